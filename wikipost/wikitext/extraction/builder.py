"""Walks parsed wikitext and builds the document of segments."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from wikipost.wikitext.adapter import Adapter
from wikipost.wikitext.blocks import find_blocks
from wikipost.wikitext.dialect import CATEGORY, FILE, MAIN
from wikipost.wikitext.document import Document, Markup, Piece, Pieces, Segment
from wikipost.wikitext.extraction import bibliography, images, transclusions
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.handwritten import TITLE
from wikipost.wikitext.inline import Item, atom, read_items, text_item
from wikipost.wikitext.links import write_link
from wikipost.wikitext.segmenting import cut_segments, join_pieces, raw_pieces
from wikipost.wikitext.syntax import (
    NODE,
    Extension,
    ExternalLink,
    Fragment,
    Node,
    Opaque,
    Template,
    WikiLink,
)

_HINT_LENGTH = 60
_FILE_TITLE = re.compile(r"\w+:.+\.(jpe?g|png|svg|gif)", re.I)
_BLANK_TO_LINE_END = re.compile(r"[ \t\r]+\n?|\n")
_REFERENCE_GROUP = re.compile(r"\b(group|grupo)\s*=", re.I)


def build_document(page: Fragment, adapter: Adapter) -> Document:
    builder = Builder(adapter)
    pieces = join_pieces(builder.blocks(page, "paragraph"))
    return Document(pieces, tuple(builder.segments))


def _hint(node: Node) -> str:
    text = " ".join(node.raw[: 2 * _HINT_LENGTH].split())
    return text if len(text) <= _HINT_LENGTH else text[:_HINT_LENGTH] + "…"


def _looks_like_image(node: WikiLink) -> bool:
    """For an edition whose name for the file namespace is not known. Only images hold links."""
    inside = node.label.nodes.values() if node.label else ()
    is_file = _FILE_TITLE.fullmatch(node.target.text.strip())
    return bool(is_file) or any(isinstance(inner, WikiLink) for inner in inside)


class Builder:
    def __init__(self, adapter: Adapter) -> None:
        self.adapter = adapter
        self.dialect = adapter.source
        self.segments: list[Segment] = []
        self.in_citation = False
        self.is_converted = False
        """Whether the citation was made from a template, whose names are to stay as they are."""

    @contextmanager
    def citation(self, is_one: bool) -> Iterator[None]:
        """Inside a citation, links and templates are adapted but nothing is translated."""
        before = self.in_citation
        self.in_citation = before or is_one
        yield
        self.in_citation = before

    def blocks(self, fragment: Fragment, context: str, reserved: str = "") -> list[Piece]:
        """Wikitext that may hold lists, tables and headings."""
        fragment = self.without_dropped(fragment)
        pieces: list[Piece] = []
        position = 0
        bibliography_level = 0
        for block in find_blocks(fragment, context):
            pieces += self.data(fragment.slice(position, block.start))
            prose = fragment.slice(block.start, block.end)
            if block.level and not 0 < bibliography_level < block.level:
                bibliography_level = block.level * bibliography.is_bibliography(prose)
            is_item = block.context == "list item"
            with self.citation(is_item and bibliography.is_entry(prose, bool(bibliography_level))):
                pieces += self.prose(prose, block.context, reserved + block.reserved)
            position = block.end
        return pieces + self.data(fragment.slice(position))

    def prose(self, fragment: Fragment, context: str, reserved: str = "") -> list[Piece]:
        if self.in_citation:
            first, *others = self.adapter.citation_text(fragment.text).split(NODE)
            pairs = zip(self.relabelled(fragment), others, strict=True)
            return self.data(Fragment.of([first, *(part for pair in pairs for part in pair)]))
        pieces: list[Piece] = []
        items = self.items(fragment)
        if any(item.key.endswith(transclusions.WRAPPER) for item in items):
            reserved += "="  # The words may be a template's unnamed parameter.
        for part in cut_segments(items, self.dialect.code, context, reserved):
            if isinstance(part, Segment):
                pieces.append(len(self.segments))
                self.segments.append(part)
            else:
                pieces += part
        return pieces

    def relabelled(self, reference: Fragment) -> Iterator[Node]:
        """Its nodes, with the target wiki's names on the links that are not in a work's title."""
        titles = [range(*title.span()) for title in TITLE.finditer(reference.text)]
        for at, node in reference.nodes.items():
            has_trail = reference.text[at + 1 : at + 2].isalpha()
            stays = self.is_converted or has_trail or any(at in title for title in titles)
            if isinstance(node, WikiLink) and not stays:
                label = ((node.label or node.target).literal() or "").strip()
                if (new := self.adapter.cited_label(node.target.text, label)) != label:
                    node = tree.link(node.target, tree.text(new))
            yield node

    def data(self, fragment: Fragment) -> list[Piece]:
        """Text that is kept as it is, around nodes that may still hold prose."""
        return [
            piece
            for part in self.without_dropped(fragment).parts()
            for piece in ([part] if isinstance(part, str) else raw_pieces(self.node(part, "")))
        ]

    def without_dropped(self, fragment: Fragment) -> Fragment:
        """Take out what the adapter drops, with its line if it had one to itself."""
        parts: list[str | Node] = []
        position, text = 0, fragment.text
        for at, node in fragment.nodes.items():
            if self.adapter.drops(node):
                parts += fragment.parts(position, at)
                position = at + 1
                if not parts or (isinstance(parts[-1], str) and parts[-1].endswith("\n")):
                    rest_of_line = _BLANK_TO_LINE_END.match(text, position)
                    position = rest_of_line.end() if rest_of_line else position
        return Fragment.of([*parts, *fragment.parts(position)]) if position else fragment

    def items(self, fragment: Fragment) -> list[Item]:
        fragment = self.without_dropped(fragment)
        is_sentence = bool(fragment.text.replace(NODE, "").strip()) and not self.in_citation
        items = read_items(fragment, self.dialect, self.in_sentence if is_sentence else self.node)
        return [self.switch(item) if item.kind == "aside" else item for item in items]

    def switch(self, item: Item) -> Item:
        word = str(item.raw[0])
        if not word.startswith("__"):
            return item
        return atom((self.adapter.magic_word(word),), word, "aside")

    def in_sentence(self, node: Node, trail: str) -> list[Item]:
        wrapped = transclusions.wrapped_words(self, node) if isinstance(node, Template) else None
        return wrapped or self.node(node, trail)

    def node(self, node: Node, trail: str) -> list[Item]:
        if isinstance(node, WikiLink):
            return self.brackets(node, trail)
        if isinstance(node, ExternalLink):
            label = self.label(node.label)
            markup = Markup("external", "external link", (node.open,), ("]",))
            return self.pair(markup, label, (node.open, *raw_pieces(label), "]"))
        if isinstance(node, Template):
            pieces = join_pieces(transclusions.template(self, node))
            return [atom(pieces, _hint(node), "aside" if "\n" in node.raw else "atom")]
        if isinstance(node, Extension):
            pieces = join_pieces(self.extension(node))
            return [atom(pieces, "reference" if node.name == "ref" else node.name, "aside")]
        is_comment = isinstance(node, Opaque) and node.kind == "comment"
        return [atom((node.raw,), _hint(node), "aside" if is_comment else "atom")]

    def label(self, fragment: Fragment) -> list[Item]:
        return [
            atom(item.raw, "line break") if item.kind == "break" else item
            for item in self.items(fragment)
        ]

    def pair(self, markup: Markup, inside: list[Item], original: Pieces) -> list[Item]:
        """A link's items. No segment ends inside one, so its opening can hold all its wikitext."""
        if not any(item.kind == "word" for item in inside):
            return [atom(original, markup.hint)]
        return [
            Item("open", original, markup=markup, key="link"),
            *(replace(item, raw=(), key=f"link {item.key}") for item in inside),
            Item("close", (), markup=markup, key="link"),
        ]

    def brackets(self, node: WikiLink, trail: str) -> list[Item]:
        target = node.target.literal() or ""
        namespace = self.dialect.split_title(target)[0]
        if namespace == MAIN and _looks_like_image(node):
            namespace = FILE
        tail = [text_item(trail, trail)] if trail else []
        if namespace in (FILE, CATEGORY):
            pieces: list[Piece] = ["[[", images.embed(self, node.target)]
            if node.label is not None:
                is_file = namespace == FILE
                rest = images.options(self, node.label) if is_file else self.data(node.label)
                pieces += ["|", *rest]
            return [atom(join_pieces([*pieces, "]]"]), _hint(node), "aside"), *tail]
        if self.dialect.is_language_link(target):
            return [atom((node.raw,), _hint(node), "aside"), *tail]
        if not target.strip() or (
            node.label is None and self.dialect.is_interwiki(target.lstrip(":"))
        ):
            return [atom((node.raw,), _hint(node)), *tail]
        return self.link(node, target, tail)

    def link(self, node: WikiLink, target: str, tail: list[Item]) -> list[Item]:
        piped = node.label is not None and bool(node.label.text.strip())
        label = self.label(
            node.label if node.label and piped else Fragment(target.lstrip(" :"), {})
        )
        text = "".join(item.text for item in label + tail)
        markup = self.adapter.link(target, text, piped)
        shown = raw_pieces(label + tail)
        if markup is None:
            return label + tail
        if markup.kind == "template":
            original = [*markup.open, *shown, *markup.close]
        elif markup.target != target:
            original = write_link(markup.target, shown, text, self.adapter.target)
        elif piped:
            original = [f"[[{node.target}|", *raw_pieces(label), "]]", *raw_pieces(tail)]
        else:
            original = [node.raw, *raw_pieces(tail)]
        return self.pair(markup, label + tail, join_pieces(original))

    def extension(self, node: Extension) -> list[Piece]:
        if node.name in ("gallery", "imagemap"):
            return images.extension(self, node)
        # A reference in a group of its own is an explanatory note, not a citation.
        is_note = node.name == "ref" and bool(_REFERENCE_GROUP.search(node.open))
        before, self.is_converted = self.is_converted, self.is_converted or not node.open
        with self.citation(not is_note and node.name != "poem"):
            body = self.blocks(node.body, "note" if is_note else "verse")
        self.is_converted = before
        return [node.open, *body, node.close]
