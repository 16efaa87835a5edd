"""Finds the places in studied segments where a change can make a difference."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rbmt.mending.changes import (
    Agreement,
    Change,
    Clue,
    Entry,
    SelectionModel,
    SelectionRule,
    Slot,
    StructuralChange,
    pattern_of,
)
from rbmt.mending.readings import Reading
from rbmt.mending.study.records import RawWord, SourceWord, Study
from rbmt.mending.tags import FEATURES

_LETTERS = re.compile(r"\w+")

_Index = defaultdict[object, list[tuple[int, int]]]


class Place(NamedTuple):
    """A run of source words in one of the studies."""

    study: int
    first: int
    last: int


class Concordance:
    def __init__(self, studies: Sequence[Study]) -> None:
        self.studies = studies
        self._source: _Index = defaultdict(list)
        self._raw: _Index = defaultdict(list)
        self._spelt: _Index = defaultdict(list)
        for at, study in enumerate(studies):
            for n, word in enumerate(study.draft.source):
                self._source[word.reading.key].append((at, n))
            for n, raw in enumerate(study.draft.raw):
                self._raw[raw.reading.key].append((at, n))
                self._raw[raw.reading.pos].append((at, n))
            for found in _LETTERS.finditer(study.segment.source):
                self._spelt[found[0].lower()].append((at, found.start()))

    def places(self, change: Change) -> list[Place]:
        if isinstance(change, Entry):
            spellings = {form.surface.lower() for form in change.source.forms}
            found = [place for each in spellings for place in self._spelt_as(each)]
            return sorted({*found, *(self._of_word(change.source.key) if change.default else ())})
        if isinstance(change, SelectionModel):
            return self._of_word(change.source.key)
        if isinstance(change, SelectionRule):
            return [
                place
                for place in self._of_word(change.source.key)
                if count_clues(change.clue, self.studies[place.study].draft.source, place.first)
            ]
        return list(self._matching(change))

    def _of_word(self, key: tuple[str, str]) -> list[Place]:
        return [Place(at, n, n) for at, n in self._source.get(key, ())]

    def _spelt_as(self, surface: str) -> Iterator[Place]:
        if (letters := _LETTERS.search(surface)) is None:
            return
        for at, start in self._spelt.get(letters[0], ()):
            study, start = self.studies[at], start - letters.start()
            text, end = study.segment.source, start + len(surface)
            if text[start:end].lower() == surface and not text[end : end + 1].isalnum():
                places = (word.place for word in study.draft.source)
                if words := [n for n, (a, b) in enumerate(places) if a < end and start < b]:
                    yield Place(at, words[0], words[-1])

    def _matching(self, change: StructuralChange) -> Iterator[Place]:
        pattern = pattern_of(change)
        starts = [
            self._raw.get((slot.lemma.lower(), slot.pos) if slot.lemma else slot.pos, [])
            for slot in pattern
        ]
        rarest = min(range(len(pattern)), key=lambda n: len(starts[n]))
        for at, n in starts[rarest]:
            run = self.studies[at].draft.raw[max(n - rarest, 0) : n - rarest + len(pattern)]
            if len(run) < len(pattern) or not all(map(_fits, pattern, run)):
                continue
            if not isinstance(change, Agreement) or _disagree(change, run):
                sources = [word.source for word in run if word.source is not None]
                yield Place(at, min(sources, default=0), max(sources, default=0))


def count_clues(clue: Clue, words: Sequence[SourceWord], at: int) -> int:
    near = words[max(at + clue.first, 0) : max(at + clue.last + 1, 0)]
    return sum(_is_clue(clue, word.reading) for word in near)


def _is_clue(clue: Clue, reading: Reading) -> bool:
    if clue.tags:
        return reading.pos == clue.tags[0] and set(clue.tags) <= set(reading.tags)
    return bool(reading.tags) and not {reading.lemma, reading.lemma.lower()}.isdisjoint(clue.lemmas)


def _fits(slot: Slot, word: RawWord) -> bool:
    lemma, pos = word.reading.key
    return pos == slot.pos and (slot.lemma is None or lemma == slot.lemma.lower())


def _disagree(change: Agreement, run: Sequence[RawWord]) -> bool:
    feature = FEATURES[change.feature]
    values = {feature.of(word.reading.tags) for word in (run[0], run[-1])}
    return len(values) == 2 and values <= set(feature.values)
