"""Counts that can be taken back exactly, and whose commonest items are found in bounded time."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)

FEW = 12
_NOTHING: Mapping[str, int] = {}


def adjust(counts: Counter[K], items: Iterable[K], step: int) -> None:
    """Count each item once more (`step` 1) or once less (-1), and keep no zero."""
    if step > 0:
        counts.update(items)
        return
    for item in items:
        if counts[item] == 1:
            del counts[item]
        else:
            counts[item] -= 1


class Tallies(Generic[K]):
    """How often each word came in each context.

    A context with more than a few words is also indexed by their first `letters` and by tier: a
    word is in tier t if its count is at least 2**t. So the index changes only when a count
    crosses a power of two, and the commonest words are the lowest tier that holds just a few.
    """

    def __init__(self, letters: int = 0) -> None:
        self._letters = letters
        self._counts: dict[K, dict[str, int]] = {}
        self._tiers: dict[K, dict[tuple[str, int], dict[str, None]]] = {}
        self.totals: Counter[K] = Counter()

    def __getitem__(self, context: K) -> Mapping[str, int]:
        return self._counts.get(context, _NOTHING)

    def adjust(self, contexts: Collection[K], words: Iterable[str], step: int) -> None:
        adjust(self.totals, contexts, step)
        if step < 0:
            for context, word in zip(contexts, words, strict=True):
                self._remove(context, word)
            return
        all_counts = self._counts
        for context, word in zip(contexts, words, strict=True):
            counts = all_counts.get(context)
            if counts is None:
                all_counts[context] = {word: 1}
                continue
            count = counts[word] = counts.get(word, 0) + 1
            if len(counts) > FEW and not count & (count - 1):
                self._promote(context, word, count)

    def commonest(self, context: K, opening: str = "") -> list[str]:
        """At most a few of the commonest words that start with `opening`, in sorted order."""
        words: Collection[str] = self[context]
        if len(words) > FEW:
            tiers, letters, tier = self._tiers[context], opening[: self._letters], 0
            # Longer openings are sifted below, so they can afford a longer list.
            limit = FEW * (4 if len(opening) > self._letters else 1)
            while len(words := tiers.get((letters, tier), ())) > limit:
                tier += 1
        return sorted([word for word in words if word.startswith(opening)] if opening else words)

    def best(self, context: K, opening: str, most: int) -> list[str]:
        words = self.commonest(context, opening)
        return sorted(words, key=self[context].__getitem__, reverse=True)[:most]

    def _promote(self, context: K, word: str, count: int) -> None:
        if context in self._tiers:
            self._enter(context, word, count.bit_length() - 1)
            return
        self._tiers[context] = {}
        for known, times in self._counts[context].items():
            for tier in range(times.bit_length()):
                self._enter(context, known, tier)

    def _enter(self, context: K, word: str, tier: int) -> None:
        tiers = self._tiers[context]
        for opening in self._openings(word):
            # A dictionary of strings is a set that the garbage collector need not look into.
            tiers.setdefault((opening, tier), {})[word] = None

    def _remove(self, context: K, word: str) -> None:
        counts = self._counts[context]
        count = counts.pop(word)
        if count > 1:
            counts[word] = count - 1
        if not counts:
            del self._counts[context]
        if len(counts) <= FEW:
            self._tiers.pop(context, None)
        elif not count & (count - 1):
            tiers = self._tiers[context]
            for opening in self._openings(word):
                key = (opening, count.bit_length() - 1)
                del tiers[key][word]
                if not tiers[key]:
                    del tiers[key]

    def _openings(self, word: str) -> list[str]:
        return [word[:length] for length in range(min(len(word), self._letters) + 1)]
