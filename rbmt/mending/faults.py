"""Finds what a change broke in a segment, where a count of word edits would miss or reward it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import pairwise, product
from typing import NamedTuple

from rapidfuzz.distance import Indel

from rbmt.mending.study.records import RawWord, Study, TracedTranslation
from rbmt.mending.tags import ADJECTIVE, DETERMINER, FEATURES, NOUN, Tags
from rbmt.translation import Range

_WORD = re.compile(r"\w+'?")
_MODIFYING = {((DETERMINER,), (NOUN,)), ((ADJECTIVE,), (NOUN,)), ((NOUN,), (ADJECTIVE,))}
# How many words a replacement may stand from the word that it replaced.
_MOVE = 3


class Fault(StrEnum):
    """Harm that replay counts apart from word edits."""

    LOST_WORD = "lost word"
    GENERATION = "generation failure"
    AGREEMENT = "lost agreement"
    ELISION = "lost elision"


class Found(NamedTuple):
    fault: Fault
    place: Range
    """In the source."""


class Inspector:
    """Learns from the studies which words agree, and which the post-generator joins."""

    def __init__(self, studies: Sequence[Study]) -> None:
        self._readings: defaultdict[str, set[Tags]] = defaultdict(set)
        self._joined: set[tuple[str, str]] = set()
        for study in studies:
            for final in study.final:
                self._readings[final.surface.lower()].update(each.tags for each in final.readings)
            for word, following in pairwise(study.draft.raw):
                touching = following.place[0] <= word.place[1]
                if touching and _written(study.draft, word) != word.surface.lower():
                    self._joined.add(_meeting(word, following))
            for word in study.draft.raw:
                self._readings[word.surface.lower()].add(word.reading.tags)

    def new_faults(
        self, before: TracedTranslation, after: TracedTranslation, final: str
    ) -> list[Found]:
        """Those that `after` has and `before` had not. What the person also wrote is no slip."""
        if before.translation == after.translation and before.raw == after.raw:
            return []
        found = [Found(Fault.LOST_WORD, place) for place in _lost_words(before, after)]
        failed = {_source(before, word) for word in before.raw if word.failed}
        places = (_source(after, word) for word in after.raw if word.failed)
        found += [Found(Fault.GENERATION, place) for place in places if place not in failed]
        allowed = {pair for text in (final, before.translation.text) for pair in _neighbours(text)}
        unsure = [
            _source(before, word)
            for pair in pairwise(before.raw)
            if self._clash(*pair) or not all(word.reading.tags for word in pair)
            for word in pair
        ]
        for one, other in pairwise(after.raw):
            written = _edges(_written(after, one), _written(after, other))
            if written in allowed or after.translation.text[one.place[1] : other.place[0]] != " ":
                continue
            place = _source(after, one)[0], _source(after, other)[1]
            if written in self._joined:
                found.append(Found(Fault.ELISION, place))
            elif self._clash(one, other) and not all(
                _source(after, w) in unsure for w in (one, other)
            ):
                found.append(Found(Fault.AGREEMENT, place))
        return found

    def _clash(self, one: RawWord, other: RawWord) -> bool:
        """Whether a noun and its modifier differ in gender or number, however they are read.

        The outer words of a set phrase are looked up, since its own tags hide theirs.
        """
        first, second = (
            {word.reading.tags, *self._readings.get(spelt, ())}
            if spelt == word.surface.lower()
            else self._readings.get(spelt, set())
            for word, spelt in zip((one, other), _meeting(one, other), strict=True)
        )
        pairs = [(a, b) for a, b in product(first, second) if (a[:1], b[:1]) in _MODIFYING]
        roles = {word.reading.pos for word in (one, other) if " " not in word.surface}
        is_nominal = roles <= {NOUN, ADJECTIVE, DETERMINER}
        return is_nominal and bool(pairs) and all(_disagree(*pair) for pair in pairs)


def _lost_words(before: TracedTranslation, after: TracedTranslation) -> Iterator[Range]:
    """The source of each content word that is gone, with nothing in its place."""
    deleted = _deleted(*(_WORD.findall(each.translation.text.lower()) for each in (before, after)))
    kept = {(_source(after, word), word.surface.lower()) for word in after.raw}
    for word in before.raw:
        place, spelt = _source(before, word), word.surface.lower()
        is_gone = not deleted.isdisjoint(_WORD.findall(spelt)) and (place, spelt) not in kept
        if word.is_content and is_gone:
            yield place


def _deleted(old: Sequence[str], new: Sequence[str]) -> set[str]:
    """A replacement shows as an insertion beside a deletion, or near it if the word also moved."""
    blocks = Indel.opcodes(old, new).as_list()
    deletions = [(start, end) for kind, start, end, *_ in blocks if kind == "delete"]
    inserted = {start for kind, start, *_ in blocks if kind == "insert"}
    apart = inserted.difference(*deletions)
    fewer = Counter(old) - Counter(new)
    return {
        word
        for start, end in deletions
        if inserted.isdisjoint((start, end))
        and apart.isdisjoint(range(start - _MOVE, end + _MOVE + 1))
        for word in old[start:end]
        if word in fewer
    }


def _disagree(one: Tags, other: Tags) -> bool:
    return any(
        len(values := {feature.of(one), feature.of(other)}) == 2 and values <= set(feature.values)
        for feature in FEATURES.values()
    )


def _source(draft: TracedTranslation, word: RawWord) -> Range:
    """For a word that a rule wrote, the source of the nearest that has one."""
    traced = [each for each in draft.raw if each.source is not None] if word.source is None else []
    source = min(traced, key=lambda e: abs(e.place[0] - word.place[0]), default=word).source
    return (0, 0) if source is None else draft.source[source].place


def _written(draft: TracedTranslation, word: RawWord) -> str:
    return draft.translation.text[slice(*word.place)].lower()


def _meeting(one: RawWord, other: RawWord) -> tuple[str, str]:
    return _edges(one.surface.lower(), other.surface.lower())


def _edges(one: str, other: str) -> tuple[str, str]:
    """The two words that meet, where either side may be a multiword."""
    return one.rpartition(" ")[2], other.partition(" ")[0]


def _neighbours(text: str) -> Iterator[tuple[str, str]]:
    return pairwise(_WORD.findall(text.lower().replace("’", "'")))
