"""Cuts the text that a person left alone into the same words as the engine's.

Raw words come from transfer, and final words from an analyser, and the two often disagree: over a
contraction, a multiword or a hyphen. Each such disagreement would pass for a correction.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rapidfuzz.distance import Indel

from rbmt.mending.readings import Reading
from rbmt.mending.study.records import FinalWord, RawWord, TracedTranslation
from rbmt.translation import Range

_TOKEN = re.compile(r"\w+|\S")

Contractions = dict[str, tuple[Reading, ...]]
_Placed = tuple[Range, RawWord | FinalWord]


def contractions_in(drafts: Iterable[TracedTranslation]) -> Contractions:
    """The words that the engine has written as one, by their spelling."""
    found: Contractions = {}
    for draft in drafts:
        sharing: defaultdict[Range, list[Reading]] = defaultdict(list)
        for word in draft.raw:
            sharing[word.place].append(word.reading)
        for (start, end), readings in sharing.items():
            if len(readings) > 1 and not any(each.is_open for each in readings):
                found.setdefault(draft.translation.text[start:end].lower(), tuple(readings))
    return found


def reconcile(
    draft: TracedTranslation, text: str, final: Sequence[FinalWord], contractions: Contractions
) -> tuple[FinalWord, ...]:
    """The words of `text`. Only where it differs from the engine's does `final` divide it."""
    starts, ends, kept = _unchanged(draft.translation.text, text)
    placed: list[_Placed] = [(word.place, word) for word in final]
    for word in draft.raw:
        start, end = word.place
        if start in starts and end in ends and starts[start][0] == ends[end][0]:
            placed.append(((starts[start][1], ends[end][1]), word))
    words: list[FinalWord] = []
    for group in _overlapping(placed):
        analysed = [word for _, word in group if isinstance(word, FinalWord)]
        raws = [(place, word) for place, word in group if isinstance(word, RawWord)]
        # Unchanged text with no raw word is a rule's own, or part of a multiword that changed.
        if all(kept.issuperset(range(*word.place)) for word in analysed) and (
            raws or not _is_of_raw_word(analysed, draft, starts)
        ):
            words += _as_raw(raws, analysed, text)
        else:
            words += _split(analysed, contractions)
    return tuple(words)


_Edges = dict[int, tuple[int, int]]
"""From a place in the raw text to the number of its unchanged stretch, and its final place."""


def _unchanged(raw: str, final: str) -> tuple[_Edges, _Edges, set[int]]:
    """Where kept characters start and end, and the places of those in the final text."""
    old, new = (list(_TOKEN.finditer(text.replace("’", "'"))) for text in (raw, final))
    starts: _Edges = {}
    ends: _Edges = {}
    kept: set[int] = set()
    blocks = Indel.opcodes(*([token[0].lower() for token in each] for each in (old, new)))
    for stretch, block in enumerate(blocks.as_matching_blocks()):
        at, new_at, size = block.a, block.b, block.size
        for one, other in zip(old[at : at + size], new[new_at : new_at + size], strict=True):
            for before, after in zip(range(*one.span()), range(*other.span()), strict=False):
                starts[before], ends[before + 1] = (stretch, after), (stretch, after + 1)
        if size:
            kept.update(range(new[new_at].start(), new[new_at + size - 1].end()))
    return starts, ends, kept


def _is_of_raw_word(
    analysed: Sequence[FinalWord], draft: TracedTranslation, starts: _Edges
) -> bool:
    own = {at for word in analysed for at in range(*word.place)}
    return any(
        at in starts and starts[at][1] in own for word in draft.raw for at in range(*word.place)
    )


def _overlapping(placed: Sequence[_Placed]) -> Iterator[list[_Placed]]:
    """Raw words keep their order among themselves, even where they share a place."""
    group: list[int] = []
    reach = 0
    for n in sorted(range(len(placed)), key=lambda n: placed[n][0]):
        start, end = placed[n][0]
        if group and start >= reach:
            yield [placed[each] for each in sorted(group)]
            group = []
        group.append(n)
        reach = max(reach, end)
    if group:
        yield [placed[each] for each in sorted(group)]


def _as_raw(
    raws: Sequence[tuple[Range, RawWord]], analysed: Sequence[FinalWord], text: str
) -> Iterator[FinalWord]:
    """The analyser's readings stay where it found the same word, as a tagger may have erred."""
    for place, raw in raws:
        surface = text[slice(*place)].replace("’", "'")
        same = next((word for word in analysed if word.place == place), None)
        if same and surface.lower() == raw.surface.lower():
            yield same
        else:
            yield FinalWord(place, surface, (raw.reading,))


def _split(analysed: Sequence[FinalWord], contractions: Contractions) -> Iterator[FinalWord]:
    """A contraction that the person wrote, and that the analyser does not know."""
    for word in analysed:
        parts = () if word.known else contractions.get(word.surface.lower(), ())
        yield from [replace(word, readings=(part,)) for part in parts] or [word]
