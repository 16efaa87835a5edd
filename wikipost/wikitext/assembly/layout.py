"""Finds a document's sections, paragraphs, tables and boxes, and its sentences' end references.

None of this is stored. It is read from the wikitext between the segments, so it can be had for an
article that any release has cut.
"""

import re
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Literal

import mwparserfromhell

from wikipost.wikitext.assembly import markers
from wikipost.wikitext.assembly.lines import Line, Reader, read_lines, with_inside
from wikipost.wikitext.assembly.markers import AFTER, ENDING, SEGMENT, marker
from wikipost.wikitext.assembly.tables import read_rows
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Document, Markup, Pieces
from wikipost.wikitext.extraction.bibliography import is_bibliography
from wikipost.wikitext.syntax import (
    INLINE_TAGS,
    Extension,
    Fragment,
    HtmlTag,
    Node,
    Opaque,
    Template,
    WikiLink,
)

FIRST_BLOCK = 2**30
"""Blocks are numbered from here, so that leaving one out is saved like an edit to a segment."""

_SEGMENT = re.compile(markers.pattern(SEGMENT))
_NEIGHBOURS = re.compile(
    f"\ufdd0{SEGMENT}(\\d+)\ufdd1(?:{markers.pattern(ENDING)})?"
    f"([ \\t]*\\n?)(?=\ufdd0{SEGMENT}(\\d+))"
)
_LABEL_LENGTH = 200

Kind = Literal["heading", "paragraph", "item", "table", "template", "image", "references"]


@dataclass(frozen=True)
class Cell:
    is_header: bool
    columns: int
    rows: int
    parts: Pieces
    """Its segments, and what it shows between them, as plain text."""


@dataclass(frozen=True)
class Block:
    number: int
    """Made from its wikitext, so it lasts while other blocks come and go."""
    kind: Kind
    segments: tuple[int, ...]
    """In reading order, with the notes and captions inside them."""
    level: int = 0
    label: str = ""
    """A template's or a file's name, or the text of a block that has no segments."""
    rows: tuple[tuple[Cell, ...], ...] = ()
    holds_sources: bool = False
    """Whether it heads a list of references or a bibliography."""


@dataclass
class Layout:
    reader: Reader
    skeleton: str = ""
    """The page, with markers for its segments."""
    blocks: list[Block] = field(default_factory=list)
    spans: dict[int, tuple[int, int]] = field(default_factory=dict)
    """Each block's place in the skeleton, by number."""
    endings: dict[int, str] = field(default_factory=dict)
    """The wikitext of the references that follow each segment."""
    end_markup: dict[int, dict[str, Markup]] = field(default_factory=dict)
    """The same, as the tags `r0`, `r1` and so on."""
    previous: dict[int, int] = field(default_factory=dict)
    """For a sentence that directly follows another, that one."""
    breaks: dict[int, str] = field(default_factory=dict)
    """For a segment that can have a paragraph added after its own, what starts that."""

    def sections(self) -> list[tuple[Block | None, list[int]]]:
        """Each heading of the highest rank, with its section's segments. The lead has None."""
        found: list[tuple[Block | None, list[int]]] = [(None, [])]
        for block in self.blocks:
            last = found[-1][0]
            if block.kind == "heading" and (last is None or block.level <= last.level):
                found.append((block, []))
            found[-1][1].extend(block.segments)
        return found


def lay_out(document: Document, dialects: Sequence[Dialect]) -> Layout:
    layout = Layout(Reader(dialects))
    page = _without_endings(layout, layout.reader.parse(markers.flatten(document.pieces)))
    for before, space, after in _NEIGHBOURS.findall(str(page)):
        if "\n" not in space or document.segments[int(before)].context == "paragraph":
            layout.previous[int(after)] = int(before)
    _Scanner(document, layout, page).scan()
    return layout


def _without_endings(layout: Layout, fragment: Fragment) -> Fragment:
    parts: list[str | Node] = []
    position = 0
    for found in _SEGMENT.finditer(fragment.text):
        start, end = _ending(fragment, found.end())
        if start < end:
            (index,) = markers.indexes(found[0], SEGMENT)
            ending = fragment.slice(start, end)
            layout.endings[index] = str(ending)
            layout.end_markup[index] = {
                f"r{at}": _as_markup(node) for at, node in enumerate(ending.nodes.values())
            }
            parts += [*fragment.parts(position, start), marker(ENDING, index)]
            position = end
    return Fragment.of(
        part
        if isinstance(part, str) or not markers.has(part.raw, SEGMENT)
        else with_inside(part, lambda inside: _without_endings(layout, inside))
        for part in (*parts, *fragment.parts(position))
    )


def _ending(fragment: Fragment, start: int) -> tuple[int, int]:
    """The references after a sentence, which may come after the formatting around it."""
    while fragment.text.startswith("'", start) or _closes_style(fragment.nodes.get(start)):
        start += 1
    end = position = start
    while True:
        node = fragment.nodes.get(position)
        is_reference = isinstance(node, Extension) and node.name == "ref"
        # After a space, a template is as likely to open the next sentence.
        is_attached = position == end and isinstance(node, Template) and "\n" not in node.raw
        if (
            is_reference
            or is_attached
            or (isinstance(node, Template) and "#tag:ref" in node.name.text)
        ):
            end = position + 1
        elif fragment.text[position : position + 1] != " " and not (
            isinstance(node, Opaque) and node.kind == "comment"
        ):
            return start, end
        position += 1


def _closes_style(node: Node | None) -> bool:
    return isinstance(node, HtmlTag) and node.closing and node.name in INLINE_TAGS


def _as_markup(node: Node) -> Markup:
    is_reference = isinstance(node, Extension) or node.raw.startswith("{{#tag:ref")
    hint = "reference" if is_reference else markers.MARKER.sub("…", node.raw)[:60]
    return Markup("alone", hint, markers.unflatten(node.raw))


def plain_text(wikitext: str) -> str:
    """Roughly what a little wikitext shows. A template stands as its name and unnamed values."""
    code = mwparserfromhell.parse(re.sub(r"<ref\b[^>]*?(/>|>.*?</ref>)", "", wikitext, flags=re.S))
    for link in code.filter_wikilinks(recursive=False):
        if re.search(r"\.\w{3,4}\s*$", str(link.title)) and ":" in link.title:
            code.remove(link)
    return " ".join(code.strip_code(keep_template_params=True).split())


class _Scanner:
    def __init__(self, document: Document, layout: Layout, page: Fragment) -> None:
        self.document, self.layout, self.page = document, layout, page
        self.reader = layout.reader
        self.seen: Counter[str] = Counter()
        self.afters: dict[int, str] = {}
        """The markers to put at the ends of lines."""
        self.spans: dict[int, tuple[int, int]] = {}

    def scan(self) -> None:
        paragraph: list[Line] = []
        for line in [*read_lines(self.page), Line("blank", 0, 0)]:
            if line.kind == "text" and _SEGMENT.search(self.page.text, line.start, line.end):
                paragraph.append(line)
                continue
            if paragraph:
                self.text(replace(paragraph[0], end=paragraph[-1].end))
                paragraph = []
            if line.kind == "text":
                self.text(line)
            elif line.kind != "blank":
                self.structure(line)
        self.finish()

    def text(self, line: Line) -> None:
        fragment = self.page.slice(line.start, line.end)
        is_prose = markers.has(fragment.text, SEGMENT)
        has_words = is_prose or any(isinstance(p, str) for p in self.reader.shown(fragment))
        first = found.start() if (found := _SEGMENT.search(fragment.text)) else len(fragment.text)
        boxes = {
            at: (kind, node)
            for at, node in fragment.nodes.items()
            if (kind := self.box_kind(node, has_words))
        }
        for at in sorted({*boxes, first}):
            if at in boxes:
                kind, node = boxes[at]
                start = line.start + at
                self.add(kind, start, start + 1, node.raw, label=_name(node))
            elif is_prose:
                own = "".join(
                    fragment.nodes[at].raw if at in fragment.nodes else character
                    for at, character in enumerate(fragment.text)
                    if at not in boxes
                )
                self.add("paragraph", line.start, line.end, own)
                self.allow_paragraph(line, "\n\n")
            elif not boxes and (label := self.label(fragment)):
                self.add("paragraph", line.start, line.end, str(fragment), label=label)

    def label(self, fragment: Fragment) -> str:
        shown = [part for part in self.reader.shown(fragment) if not isinstance(part, HtmlTag)]
        return plain_text(str(fragment)) or str(fragment) if shown else ""

    def box_kind(self, node: Node, among_words: bool) -> Kind | None:
        if self.reader.lists_references(node):
            return "references"
        if self.reader.is_image(node):
            return "image"
        if not isinstance(node, Template) or self.reader.is_unseen(node):
            return None
        return "template" if not among_words or "\n" in node.raw else None

    def structure(self, line: Line) -> None:
        fragment = self.page.slice(line.start, line.end)
        raw = str(fragment)
        if line.kind == "table":
            self.add("table", line.start, line.end, raw, rows=tuple(self.rows(fragment)))
            return
        kind: Kind = "heading" if line.kind == "heading" else "item"
        label = "" if markers.has(raw, SEGMENT) else plain_text(raw.strip("=*#:; "))
        self.add(kind, line.start, line.end, raw, level=line.level, label=label)
        self.allow_paragraph(line, "\n" if kind == "heading" else f"\n{raw[: line.level]} ")

    def rows(self, table: Fragment) -> Iterator[tuple[Cell, ...]]:
        for row in read_rows(table):
            if not row.is_caption:
                yield tuple(
                    Cell(c.is_header, c.span("col"), c.span("row"), tuple(self.parts(c.content)))
                    for c in row.cells
                )

    def parts(self, content: Fragment) -> Iterator[str | int]:
        raw = str(content)
        around = plain_text(markers.MARKER.sub(" ", raw)).strip("' ")
        is_worth_showing = re.search(r"\w" if markers.has(raw, SEGMENT) else r"\S", around)
        yield from [around] if is_worth_showing and "{|" not in raw else ()
        yield from self.segments_in(raw)

    def segments_in(self, raw: str) -> Iterator[int]:
        for kind, number in markers.MARKER.findall(raw):
            index = int(number)
            if kind == ENDING:
                yield from self.segments_in(self.layout.endings[index])
            else:
                yield index
                yield from self.segments_in(markers.flatten(self.document.segments[index].original))

    def allow_paragraph(self, line: Line, opening: str) -> None:
        own = markers.indexes(self.page.text[line.start : line.end], SEGMENT)
        self.layout.breaks |= dict.fromkeys(own, opening)
        self.afters[line.end] = "".join(marker(AFTER, index) for index in own)

    def add(
        self,
        kind: Kind,
        start: int,
        end: int,
        raw: str,
        *,
        level: int = 0,
        label: str = "",
        rows: tuple[tuple[Cell, ...], ...] = (),
    ) -> None:
        segments = tuple(self.segments_in(raw))
        identity = f"{kind} {segments[:1] or raw}"
        self.seen[identity] += 1
        digest = zlib.crc32(f"{self.seen[identity]} {identity}".encode(errors="replace"))
        number = FIRST_BLOCK + digest % FIRST_BLOCK
        self.spans[number] = start, end
        self.layout.blocks.append(Block(number, kind, segments, level, label[:_LABEL_LENGTH], rows))

    def finish(self) -> None:
        page, layout = self.page, self.layout
        # What is added after a paragraph lies outside its span, and stays if the paragraph goes.
        written = [
            self.afters.get(at, "") + (page.nodes[at].raw if at in page.nodes else character)
            for at, character in enumerate([*page.text, ""])
        ]
        offsets = [0, *accumulate(map(len, written))]
        layout.skeleton = "".join(written)
        layout.spans = {
            number: (offsets[start], offsets[end]) for number, (start, end) in self.spans.items()
        }
        heading = None
        for at, block in enumerate(layout.blocks):
            heading = at if block.kind == "heading" else heading
            if heading is not None and (block.kind == "references" or self.is_sources(block)):
                layout.blocks[heading] = replace(layout.blocks[heading], holds_sources=True)

    def is_sources(self, block: Block) -> bool:
        words = (self.document.segments[index].source.text for index in block.segments[:1])
        return block.kind == "heading" and is_bibliography(Fragment(next(words, block.label), {}))


def _name(node: Node) -> str:
    if isinstance(node, WikiLink):
        return node.target.text.partition(":")[2].strip()
    return node.name.text.strip(" \n\0") if isinstance(node, Template) else ""
