"""Fits a new cut of an article to the old one, so that its segments keep their numbers."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from difflib import SequenceMatcher

from rapidfuzz import fuzz

from wikipost.preparation.prepared import Prepared
from wikipost.wikitext import Document, Segment
from wikipost.wikitext.document import Pieces

_ALIKE = 70
"""Of 100: two sentences that differ only in how a template is written are far above this."""


def recut(old: Prepared, new: Prepared) -> tuple[Prepared, dict[int, int]]:
    """`new` with the numbers of `old`, whose other segments it keeps out of the page.

    It also gives the numbers of the segments that were cut a little differently, old to new.
    """
    same, alike = _matches(old, new)
    count = old.title_index
    moved = {
        index: same[index] if index in same else (count := count + 1) - 1 for index in new.order[1:]
    }
    segments, drafts = list(old.document.segments[:-1]), list(old.drafts[:-1])
    numbers = {index: number for number, index in old.indexes.items()}
    numbering = [numbers[index] for index in range(old.title_index)]
    for index, place in moved.items():
        segment = _renumbered(new.document.segments[index], moved)
        if index in same:
            segments[place] = segment
            drafts[place] = drafts[place] if old.engine == new.engine else new.drafts[index]
        else:
            segments.append(segment)
            drafts.append(new.drafts[index])
            numbering.append(max(numbering, default=1) + 1)
    fitted = replace(
        new,
        document=Document(
            _moved(new.document.pieces, moved), (*segments, new.document.segments[-1])
        ),
        drafts=(*drafts, old.drafts[-1]),
        model=old.model,
        numbering=(*numbering, 1),
    )
    return fitted, {numbering[before]: numbering[moved[index]] for index, before in alike.items()}


def _matches(old: Prepared, new: Prepared) -> tuple[dict[int, int], dict[int, int]]:
    """From the new indexes to the old: of the same segments, and of those that are alike."""

    def key(prepared: Prepared, index: int) -> tuple[str, str]:
        segment = prepared.document.segments[index]
        return segment.context, str(segment.source)

    ours, theirs = old.order[1:], new.order[1:]
    keys = [key(old, index) for index in ours], [key(new, index) for index in theirs]
    same = {
        theirs[block.b + step]: ours[block.a + step]
        for block in SequenceMatcher(None, *keys, autojunk=False).get_matching_blocks()
        for step in range(block.size)
    }
    # These moved, or were in an earlier cut: a choice that is taken back gets its work again.
    spare = defaultdict(list)
    for index in sorted(set(range(old.title_index)) - set(same.values())):
        spare[key(old, index)].append(index)
    for index in theirs:
        if index not in same and spare[key(new, index)]:
            same[index] = spare[key(new, index)].pop(0)
    gone, alike = set(ours) - set(same.values()), {}
    for index in (index for index in theirs if index not in same):
        text = new.document.segments[index].source.text
        scores = ((fuzz.ratio(text, old.document.segments[i].source.text), i) for i in gone)
        score, before = max(scores, default=(0, 0))
        if score >= _ALIKE:
            alike[index] = before
            gone.remove(before)
    return same, alike


def _moved(pieces: Pieces, moved: Mapping[int, int]) -> Pieces:
    return tuple(piece if isinstance(piece, str) else moved[piece] for piece in pieces)


def _renumbered(segment: Segment, moved: Mapping[int, int]) -> Segment:
    markup = {
        name: replace(each, open=_moved(each.open, moved), close=_moved(each.close, moved))
        for name, each in segment.markup.items()
    }
    return replace(segment, markup=markup, original=_moved(segment.original, moved))
