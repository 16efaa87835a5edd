"""The memory that all volunteers share: fuzzy matches among the collected post-edits."""

import re
import threading
from array import array
from collections import defaultdict
from dataclasses import dataclass
from functools import partial

import numpy as np
from rapidfuzz import fuzz, process

from rbmt import Pair
from wikipost.store.post_edits import Store

_LEAST_LIKENESS = 70
_STEM = re.compile(r"(\w{1,5})\w*")
_COMPARED = 5000
_MOST_POSTINGS = 200_000
_SOURCES_LOOKED_UP = 20
_SECONDS_TO_WAIT_FOR_THE_INDEX = 1


@dataclass(frozen=True)
class Match:
    source: str
    text: str
    likeness: int
    """Of the two sources without their tags, from 0 to 100."""
    article: str


class _Index:
    """Every source that was ever stored, by the first letters of its words."""

    def __init__(self) -> None:
        self.last = 0
        self.lock = threading.Lock()
        self._sources: list[str] = []
        self._known: set[str] = set()
        self._postings: defaultdict[str, array[int]] = defaultdict(partial(array, "I"))

    def add(self, source: str) -> None:
        if source not in self._known:
            self._known.add(source)
            for stem in _stems(source):
                self._postings[stem].append(len(self._sources))
            self._sources.append(source)

    def similar(self, source: str) -> list[tuple[str, float]]:
        """The most alike first, and of equals the latest."""
        found = process.extract(
            source,
            self._candidates(source)[::-1],
            scorer=fuzz.ratio,
            limit=_SOURCES_LOOKED_UP,
            score_cutoff=_LEAST_LIKENESS,
        )
        return [(text, score) for text, score, _ in found]

    def _candidates(self, source: str) -> list[str]:
        """In a large memory, those that share most of the source's rarer words."""
        if len(self._sources) <= _COMPARED:
            return self._sources
        lists, room = [np.zeros(0, np.uint32)], _MOST_POSTINGS
        for postings in sorted(
            (self._postings.get(s, array("I")) for s in _stems(source)), key=len
        ):
            if len(postings) > room and room < _MOST_POSTINGS:
                break
            lists.append(np.array(postings[-_MOST_POSTINGS:], np.uint32))
            room -= len(postings)
        numbers, shared = np.unique(np.concatenate(lists), return_counts=True)
        best = np.sort(numbers[np.argsort(shared, kind="stable")[-_COMPARED:]])
        return [self._sources[number] for number in best.tolist()]


class TranslationMemory:
    """Holds only sources. Their translations come from the store, and so are never stale."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._indexes: dict[Pair, _Index] = {}

    def matches(
        self, pair: Pair, source: str, limit: int = 5, *, patient: bool = False
    ) -> list[Match]:
        """The post-edits whose sources are most like the plain text `source`, each text once.

        While another thread is filling the index, only a `patient` caller waits to get more
        than the exact matches.
        """
        source, index = " ".join(source.split()), self._indexes.setdefault(pair, _Index())
        similar = {source: 100.0}
        if index.lock.acquire(timeout=-1 if patient else _SECONDS_TO_WAIT_FOR_THE_INDEX):
            try:
                last = self._store.mark().last
                for text in self._store.sources(str(pair), index.last, last):
                    index.add(text)
                index.last = last
                similar |= index.similar(source)
            finally:
                index.lock.release()
        distinct: dict[tuple[str, str], Match] = {}
        for text, score in similar.items():
            for edit in self._store.with_source(str(pair), text, 10 * limit):
                match = Match(edit.source, edit.text, int(score), edit.article)
                distinct.setdefault((edit.source, edit.text), match)
            if len(distinct) >= limit:
                break
        return list(distinct.values())[:limit]

    def warm(self, pair: Pair) -> None:
        self.matches(pair, "", patient=True)


def _stems(text: str) -> set[str]:
    return set(_STEM.findall(text.lower()))
