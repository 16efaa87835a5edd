"""Parses wikitext into text with nodes in it, losing no character.

MediaWiki finds comments and extension tags first, then templates and links, and only then lines
and quotes. Parsing in that order keeps a stray `''` or `<small>` from swallowing a template, so
mwparserfromhell is shown the text with all else blanked out.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, Self

import mwparserfromhell
from mwparserfromhell import nodes as mw

from wikipost.wikitext.bounds import check_depth, check_size

NODE = "\0"
"""Stands for a node in a fragment's text."""

_INLINE = """
    abbr b bdi bdo big cite data del dfn em font i ins mark q rb rp rt rtc ruby s small span
    strike strong sub sup time u wbr
"""
_BLOCK = """
    blockquote br caption center dd div dl dt h1 h2 h3 h4 h5 h6 hr li noinclude ol onlyinclude p
    table tbody td th thead tr ul
"""
INLINE_TAGS = frozenset(_INLINE.split())
_HTML_TAGS = INLINE_TAGS.union(_BLOCK.split())
_CODE_TAGS = {"code", "kbd", "samp", "tt", "var"}
_WIKITEXT_BODIES = {"gallery", "imagemap", "poem", "ref", "references"}
_TAG_OR_COMMENT = re.compile(r"<!--|<(/?)([a-zA-Z][a-zA-Z0-9]*)(?=[\s/>])[^<>]*>|\0")
_TABLE_OR_TAG = re.compile(r"^([ \t:]*)\{(?=\|)|<", re.M)


@dataclass(frozen=True)
class Fragment:
    """Wikitext in which each node is the one character `NODE`, with the nodes by position."""

    text: str
    nodes: dict[int, "Node"]

    @classmethod
    def of(cls, parts: Iterable["str | Node"]) -> Self:
        texts, nodes, length = [], {}, 0
        for part in parts:
            if not isinstance(part, str):
                nodes[length], part = part, NODE
            texts.append(part)
            length += len(part)
        return cls("".join(texts), nodes)

    def parts(self, start: int = 0, end: int | None = None) -> Iterator["str | Node"]:
        for index, text in enumerate(self.text[start:end].split(NODE)):
            if index:
                yield self.nodes[start]
                start += 1
            if text:
                yield text
                start += len(text)

    def slice(self, start: int, end: int | None = None) -> Self:
        return self.of(self.parts(start, end))

    def split(self, separator: str) -> list[Self]:
        fragments, start = [], 0
        for text in self.text.split(separator):
            fragments.append(self.slice(start, start + len(text)))
            start += len(text) + len(separator)
        return fragments

    def literal(self) -> str | None:
        """The text without its comments, or None if it holds any other node."""
        if all(isinstance(node, Opaque) and node.kind == "comment" for node in self.nodes.values()):
            return self.text.replace(NODE, "")
        return None

    def __str__(self) -> str:
        return "".join(part if isinstance(part, str) else part.raw for part in self.parts())


@dataclass(frozen=True)
class Opaque:
    """Markup with nothing inside to translate or adapt."""

    raw: str
    kind: Literal["comment", "address", "code"]


@dataclass(frozen=True)
class HtmlTag:
    """One opening or closing HTML tag."""

    raw: str
    name: str
    closing: bool


@dataclass(frozen=True)
class Extension:
    """An extension tag whose body is wikitext, such as `<ref>` or `<gallery>`."""

    raw: str
    name: str
    open: str
    body: Fragment
    close: str


@dataclass(frozen=True)
class Parameter:
    """A template parameter. `name` is None where only its position names it."""

    name: Fragment | None
    value: Fragment


@dataclass(frozen=True)
class Template:
    raw: str
    name: Fragment
    parameters: tuple[Parameter, ...]


@dataclass(frozen=True)
class WikiLink:
    """Anything in double brackets: a link, an image or a category."""

    raw: str
    target: Fragment
    label: Fragment | None


@dataclass(frozen=True)
class ExternalLink:
    """`[address label]`, where `open` runs to the end of the address."""

    raw: str
    open: str
    label: Fragment


Node = Opaque | HtmlTag | Extension | Template | WikiLink | ExternalLink
_Placed = tuple[int, Node]


def parse(text: str, extension_tags: frozenset[str]) -> Fragment:
    """Parse `text`. `str()` of the result gives it back. Raises TooLarge past a limit."""
    check_size(text)
    tags = list(_tags(text, extension_tags))
    blanked, position = [], 0
    for start, node in tags:
        blanked += [text[position:start], " " * len(node.raw)]
        position = start + len(node.raw)
    visible = _TABLE_OR_TAG.sub(lambda m: (m[1] or "") + " ", "".join(blanked) + text[position:])
    check_depth(visible, text)
    return _Reader(text, tags).fragment(mwparserfromhell.parse(visible, skip_style_tags=True), 0)


def walk(fragment: Fragment) -> Iterator[Node]:
    """Every node of a fragment, at any depth."""
    for node in fragment.nodes.values():
        yield node
        if isinstance(node, Template):
            for parameter in node.parameters:
                yield from walk(parameter.value)
        elif isinstance(node, Extension):
            yield from walk(node.body)
        elif isinstance(node, WikiLink | ExternalLink) and node.label:
            yield from walk(node.label)


def _tags(text: str, extension_tags: frozenset[str]) -> Iterator[_Placed]:
    """The comments and tags of `text`, each with its position."""
    never_closed: set[str] = set()
    position = 0
    while match := _TAG_OR_COMMENT.search(text, position):
        start, name = match.start(), (match[2] or "").lower()
        node: Node | None = None
        if match[0] == "<!--":
            end = text.find("-->", match.end())
            node = Opaque(text[start:] if end < 0 else text[start : end + 3], "comment")
        elif match[0] == NODE:
            node = Opaque(NODE, "code")
        elif name in extension_tags or name in _CODE_TAGS:
            close = None
            if not (match[1] or match[0].endswith("/>") or name in never_closed):
                close = re.compile(rf"</{name}\s*>", re.I).search(text, match.end())
                never_closed.update([] if close else [name])
            node = _element(name, match, close, extension_tags)
        elif name in _HTML_TAGS:
            node = HtmlTag(match[0], name, closing=bool(match[1]))
        if node:
            yield start, node
        position = start + (len(node.raw) if node else 1)


def _element(
    name: str, tag: re.Match[str], close: re.Match[str] | None, extension_tags: frozenset[str]
) -> Node:
    body, ending = (tag.string[tag.end() : close.start()], close[0]) if close else ("", "")
    raw = tag[0] + body + ending
    if name in _WIKITEXT_BODIES:
        return Extension(raw, name, tag[0], parse(body, extension_tags), ending)
    return Opaque(raw, "code")


class _Reader:
    """Joins the parser's tree of the blanked text to the tags that were blanked out."""

    def __init__(self, text: str, tags: list[_Placed]) -> None:
        self.text = text
        self.tags = tags

    def fragment(self, code: Any, start: int) -> Fragment:
        parts: list[str | Node] = []
        end = start + len(str(code))
        for position, node in self._nodes(code, start):
            parts += [*self._between(start, position), node]
            start = position + len(node.raw)
        return Fragment.of([*parts, *self._between(start, end)])

    def _between(self, start: int, end: int) -> Iterator[str | Node]:
        first, last = (bisect_left(self.tags, at, key=lambda tag: tag[0]) for at in (start, end))
        for position, node in self.tags[first:last]:
            yield from (self.text[start:position], node)
            start = position + len(node.raw)
        yield self.text[start:end]

    def _nodes(self, code: Any, start: int) -> Iterator[_Placed]:
        for node in code.nodes:
            raw = self.text[start : start + len(str(node))]
            if isinstance(node, mw.Heading):
                yield from self._nodes(node.title, start + node.level)
            elif isinstance(node, mw.Template):
                yield start, self._template(node, raw, start)
            elif isinstance(node, mw.Wikilink):
                after = start + len(f"[[{node.title}|")
                label = None if node.text is None else self.fragment(node.text, after)
                yield start, WikiLink(raw, self.fragment(node.title, start + 2), label)
            elif isinstance(node, mw.ExternalLink):
                yield start, self._external_link(node, raw, start)
            elif isinstance(node, mw.Argument):
                yield start, Opaque(raw, "code")
            start += len(raw)

    def _template(self, node: Any, raw: str, start: int) -> Template:
        parameters = []
        position = start + len(f"{{{{{node.name}|")
        for parameter in node.params:
            name = self.fragment(parameter.name, position) if parameter.showkey else None
            value_start = position + len(str(parameter)) - len(str(parameter.value))
            parameters.append(Parameter(name, self.fragment(parameter.value, value_start)))
            position += len(f"{parameter}|")
        return Template(raw, self.fragment(node.name, start + 2), tuple(parameters))

    def _external_link(self, node: Any, raw: str, start: int) -> Node:
        if not node.brackets or not node.title:
            return Opaque(raw, "address")
        opening = raw[: len(f"[{node.url}")]
        title_start = start + len(raw) - 1 - len(str(node.title))
        # The separating space may be the first character of a blanked tag.
        if self.text[title_start - 1] == "<":
            return Opaque(raw, "address")
        gap = self.text[start + len(opening) : title_start]
        return ExternalLink(raw, opening + gap, self.fragment(node.title, title_start))
