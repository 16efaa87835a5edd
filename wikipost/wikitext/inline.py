"""Reads a block of prose as a flat list of words, spaces and markup."""

import html
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from rbmt import code_names
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Markup, Pieces
from wikipost.wikitext.quotes import BOLD, read_quotes
from wikipost.wikitext.syntax import INLINE_TAGS, Fragment, HtmlTag, Node, WikiLink

Kind = Literal["word", "space", "open", "close", "atom", "aside", "break"]

_TOKEN = re.compile(
    r"""
      (?P<node>\0)
    | (?P<space>[^\S\xa0\u202f]+)
    | (?P<quotes>''+)
    | (?P<entity>&\#?[a-zA-Z0-9]+;)
    | (?P<switch>__[^\W\d_]+(?:_[^\W\d_]+)*__)
    | (?P<stray>
          \[\[+ | \]\]+ | \{\{+ | \}\}+ | \{?\|[-}]? | ~{3,} | ={2,} | -\{ | \}-
        | </?[a-zA-Z][^<>\n\0]{0,200}> | </?[a-zA-Z]+\d* | \b[a-z-]+="[^"\n\0]*"
        | \bISBN[ ][0-9][0-9Xx-]{9,16}\b
        | [\x01-\x1f\x7f\ufffc\ufffe\uffff]
      )
    | (?P<word>[^\W_][\w\u0300-\u036f]*+[,.]? | .)
    """,
    re.X | re.S,
)
_LINK_TRAIL_REACH = 60
DEPTH = {"open": 1, "close": -1}
_INDEX = re.compile(r"[\W\d]+|[\W\d]*[A-Zijknxy][\W\d]*")
_LANGUAGE = re.compile(r"""\s(?:xml:)?lang\s*=\s*["']?([a-z]+)""", re.I)
_NO_TRANSLATION = re.compile(r"""\stranslate\s*=\s*["']?no\b|\bnotranslate\b""", re.I)


@dataclass(frozen=True, slots=True)
class Item:
    """An `atom` is markup that reads as a word (a formula); an `aside` does not (a reference).

    A `break` is markup that no segment may span.
    """

    kind: Kind
    raw: Pieces
    text: str = ""
    markup: Markup | None = None
    key: str = ""
    """What an opening and a closing item must share to be a pair."""


def atom(raw: Pieces, hint: str, kind: Kind = "atom") -> Item:
    return Item(kind, raw, markup=Markup("alone", hint, raw))


def is_italics(markup: Markup) -> bool:
    return markup.kind == "style" and markup.hint in ("italics", "i")


ReadNode = Callable[[Node, str], Iterable[Item]]
"""Gives the items of a node. A link is also given its trail, and takes it in."""


def read_items(fragment: Fragment, dialect: Dialect, read_node: ReadNode) -> list[Item]:
    """The items of `fragment`, in which every `open` has its `close` and no pair spans a break."""
    items: list[Item] = []
    for number, line in enumerate(fragment.split("\n")):
        if number:
            items.append(Item("break", ("\n",)))
        items += _line_items(line, number, dialect, read_node)
    return list(_with_kept_spans(_pair(_join_wrapped_lines(items)), dialect.code))


def _with_kept_spans(items: list[Item], language: str) -> Iterator[Item]:
    """Make one atom of an element that is not to be translated, and of an index such as a power."""
    index = 0
    while index < len(items):
        item, end = items[index], index
        if item.kind == "open" and item.raw and item.markup and item.markup.kind == "style":
            last = closing_index(items, index)
            inside = "".join(each.text for each in items[index:last])
            is_index = item.key in ("sub", "sup") and _INDEX.fullmatch(inside)
            if is_index or _is_marked_to_stay(str(item.raw[0]), language):
                end = last
                raw = tuple(piece for each in items[index : end + 1] for piece in each.raw)
                item = atom(raw, inside[:60] or item.markup.hint)
        yield item
        index = end + 1


def _is_marked_to_stay(tag: str, language: str) -> bool:
    other = _LANGUAGE.search(tag)
    return bool(
        _NO_TRANSLATION.search(tag) or (other and other[1].lower() not in code_names(language))
    )


def closing_index(items: Sequence[Item], start: int) -> int:
    """The index of the item that closes the one at `start`. `start` if that opens nothing."""
    depth = 0
    for index in range(start, len(items)):
        depth += DEPTH.get(items[index].kind, 0)
        if not depth:
            return index
    return start


def _line_items(
    line: Fragment, number: int, dialect: Dialect, read_node: ReadNode
) -> Iterator[Item]:
    quotes = read_quotes(line.text)
    position = 0
    while match := _TOKEN.match(line.text, position):
        token, position = match[0], match.end()
        if match.lastgroup == "node":
            node, trail = line.nodes[match.start()], ""
            if isinstance(node, WikiLink):
                after = line.text[position : position + _LINK_TRAIL_REACH]
                trail = after[: dialect.trail_length(after)]
                position += len(trail)
            yield from [_html_item(node)] if isinstance(node, HtmlTag) else read_node(node, trail)
        elif match.lastgroup == "quotes" and (run := quotes.get(match.start())):
            if run.apostrophes:
                yield Item("word", ("'" * run.apostrophes,), "'" * run.apostrophes)
            for mark, opens in run.marks:
                markup = Markup("style", "bold" if mark == BOLD else "italics", (mark,), (mark,))
                yield Item("open" if opens else "close", (mark,), "", markup, f"{mark}{number}")
        elif match.lastgroup == "space":
            yield Item("space", (token,), " ")
        elif match.lastgroup == "word":
            yield text_item(token, token)
        elif match.lastgroup == "entity":
            yield _entity_item(token)
        else:
            yield atom((token,), token, "aside" if match.lastgroup == "switch" else "atom")


def text_item(raw: str, text: str) -> Item:
    return Item("space" if text.isspace() else "word", (raw,), unicodedata.normalize("NFC", text))


def _entity_item(entity: str) -> Item:
    text = html.unescape(entity)
    if text in ("&", '"', "'", "\xa0") or (len(text) == 1 and text > "~" and text.isprintable()):
        return text_item(entity, text)
    return atom((entity,), entity)


def _html_item(tag: HtmlTag) -> Item:
    if tag.name not in INLINE_TAGS:
        return Item("break", (tag.raw,))
    markup = Markup("style", tag.name, (tag.raw,), (f"</{tag.name}>",))
    return Item("close" if tag.closing else "open", (tag.raw,), "", markup, tag.name)


def _join_wrapped_lines(items: list[Item]) -> list[Item]:
    """Read a line break in mid-sentence as the space that it shows as."""
    for index, item in enumerate(items):
        if item.kind == "break" and item.raw == ("\n",):
            before = _nearest_word(items, range(index - 1, -1, -1))[-1:]
            after = _nearest_word(items, range(index + 1, len(items)))[:1]
            if (before.isalnum() or before == ",") and after.isalnum():
                spaced = items[index - 1].kind == "space"
                items[index] = Item("space", item.raw, "" if spaced else " ")
    return items


def _nearest_word(items: list[Item], indexes: range) -> str:
    found = (items[i] for i in indexes if items[i].kind not in ("space", "open", "close"))
    return next((item.text for item in found), "")


def _pair(items: list[Item]) -> list[Item]:
    """Make atoms of crossed and unclosed marks, and breaks of the pairs that span a break."""
    stack: list[int] = []
    unpaired: list[int] = []
    last_break = -1
    for index, item in enumerate(items):
        if item.kind == "break":
            last_break = index
        elif item.kind == "open":
            stack.append(index)
        elif item.kind == "close":
            keys = [items[opened].key for opened in reversed(stack)]
            if item.key not in keys:
                unpaired.append(index)
                continue
            unpaired += [stack.pop() for _ in range(keys.index(item.key))]
            opened = stack.pop()
            if last_break > opened:
                items[opened] = replace(items[opened], kind="break")
                items[index] = replace(item, kind="break")
                last_break = index
            elif all(items[inside].kind == "space" for inside in range(opened + 1, index)):
                unpaired += [opened, index]  # A pair around nothing has no word to follow.
    for index in unpaired + stack:
        items[index] = atom(items[index].raw, "".join(map(str, items[index].raw)))
    return items
