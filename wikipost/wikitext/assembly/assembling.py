"""Writes the page that a volunteer's passages make."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from omegat_bridge import TaggedText
from wikipost.wikitext.assembly import markers
from wikipost.wikitext.assembly.categories import read_categories, with_categories
from wikipost.wikitext.assembly.layout import Layout
from wikipost.wikitext.assembly.markers import AFTER, ENDING, GONE, KEPT, OUT, QUIET, has, marker
from wikipost.wikitext.assembly.pruning import prune
from wikipost.wikitext.assembly.references import definitions, mend_references
from wikipost.wikitext.document import Document, Markup
from wikipost.wikitext.links import visible_text
from wikipost.wikitext.writing import write_marked_up, write_segment


@dataclass(frozen=True)
class Passage:
    """Text that stands in a segment's place, or follows it."""

    text: TaggedText
    markup: Mapping[str, Markup] | None = None
    """By tag name. With None the tags are the segment's own, and its end references follow."""
    is_quiet: bool = False
    """Whether it needed no translating. It is then no reason to keep what is around it."""
    starts_paragraph: bool = False


@dataclass(frozen=True)
class Manuscript:
    passages: Mapping[int, Sequence[Passage]]
    """By segment index. A segment with none is left out."""
    merged: Collection[int] = ()
    """The segments whose translation is part of the one before."""
    blocks_left_out: Collection[int] = ()
    categories: Sequence[str] | None = None
    """Their names, if they are not the article's own."""


@dataclass(frozen=True)
class Assembled:
    wikitext: str
    shown: frozenset[int]
    """The segments that are on the page. A note is not, if its sentence is left out."""
    categories: list[str] = field(default_factory=list)


def assemble(document: Document, layout: Layout, manuscript: Manuscript) -> Assembled:
    reader = layout.reader
    text = _Writer(document, layout, manuscript).expand(_without_blocks(layout, manuscript))
    page = reader.parse(text)
    whole = reader.parse(_Writer(document, layout, _whole(document, manuscript)).expand())
    is_cut = has(text, OUT + GONE)
    if is_cut or any(p.markup is not None for each in manuscript.passages.values() for p in each):
        page = reader.parse(prune(page, reader)) if is_cut else page
        defined = definitions(whole, reader)
        known = {key: each for key, each in defined.items() if not has(each.raw, OUT)}
        page = mend_references(page, known, reader)
        page = reader.parse(prune(page, reader) if has(page, GONE) else str(page))
    own = read_categories(whole, reader)
    names = list(own if manuscript.categories is None else manuscript.categories)
    text = with_categories(page, {name: own.get(name, "") for name in names}, reader)
    shown = frozenset(markers.indexes(text, KEPT + QUIET))
    return Assembled(markers.MARKER.sub("", text), shown, names)


def _whole(document: Document, manuscript: Manuscript) -> Manuscript:
    """Every reference in its first place. A note that has no translation is left out of it."""
    return Manuscript(
        {
            index: manuscript.passages.get(index, ())
            if segment.context == "note"
            else [Passage(segment.source)]
            for index, segment in enumerate(document.segments)
        }
    )


def _without_blocks(layout: Layout, manuscript: Manuscript) -> str:
    text = layout.skeleton
    gone = (block for block in layout.blocks if block.number in manuscript.blocks_left_out)
    # A paragraph goes with its sentences, since a picture may stand in the midst of them.
    whole = (block for block in gone if block.kind != "paragraph" or not block.segments)
    for block in sorted(whole, key=lambda each: layout.spans[each.number], reverse=True):
        start, end = layout.spans[block.number]
        edge = "=" * block.level
        left = f"{edge}{marker(OUT)}{edge}" if block.kind == "heading" else marker(GONE)
        text = text[:start] + left + text[end:]
    return text


class _Writer:
    def __init__(self, document: Document, layout: Layout, manuscript: Manuscript) -> None:
        self.document, self.layout, self.manuscript = document, layout, manuscript
        self.dialect = layout.reader.dialects[0]
        self.writing: list[int] = []
        self.ends_as_source: set[int] = set()
        """The segments whose end references go where they were: outside any italics, say."""
        self.anchors = {
            f"#{document.segments[index].source.text}": f"#{visible_text(passages[0].text).strip()}"
            for index, passages in manuscript.passages.items()
            if passages and document.segments[index].context == "heading"
        }

    def expand(self, text: str | None = None) -> str:
        text = self.layout.skeleton if text is None else text
        return re.sub(rf"([ \t]*\n?){markers.MARKER.pattern}", self.fill, text)

    def fill(self, found: re.Match[str]) -> str:
        space, kind, index = found[1], found[2], int(found[3])
        if kind in (OUT, GONE):
            return found[0]
        if index in self.writing:  # A note's mark was pasted into the note.
            return space
        passages = self.manuscript.passages.get(index, ())
        own = next((at for at, p in enumerate(passages) if p.starts_paragraph), len(passages))
        own = own if index in self.layout.breaks else len(passages)
        self.writing.append(index)
        if kind == AFTER:
            text = "".join(self.following(index, passage) for passage in passages[own:])
        elif kind == ENDING:
            follows = own == 1 and (passages[0].markup is None or index in self.ends_as_source)
            text = self.expand(self.layout.endings[index]) if follows else ""
        elif own:
            text = " ".join(self.passage(index, each, own > 1) for each in passages[:own])
        elif index in self.manuscript.merged:
            space = text = ""
        else:
            text = marker(OUT, index)
        self.writing.pop()
        return space + text

    def following(self, index: int, passage: Passage) -> str:
        opening = self.layout.breaks[index] if passage.starts_paragraph else " "
        return opening + self.passage(index, passage, None)

    def passage(self, index: int, passage: Passage, is_followed: bool | None) -> str:
        """`is_followed` is None for a passage that is not in the segment's own place."""
        segment = self.document.segments[index]
        if passage.markup is not None:
            segment = replace(segment, markup=dict(passage.markup))
            pieces = tuple(write_marked_up(segment, passage.text, self.anchors, self.dialect))
        elif passage.text == segment.source:
            pieces = segment.original
        else:
            pieces = tuple(write_segment(segment, passage.text, self.anchors, self.dialect))
        text = markers.flatten(pieces)
        ending = self.layout.endings.get(index, "")
        if is_followed and passage.markup is None:  # The references stay with their claim.
            text += ending
        elif is_followed is False and passage.markup is not None and text.endswith(ending):
            text = text.removesuffix(ending)
            self.ends_as_source.add(index)
        # A sentence of the source may run over lines, and each of them must be seen to hold it.
        edge = marker(QUIET if passage.is_quiet else KEPT, index)
        return edge + self.expand(text) + edge
