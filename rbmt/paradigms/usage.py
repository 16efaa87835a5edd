"""What a word list says about a candidate: are its forms there, in the usual proportions?"""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

from rbmt.paradigms.dix.monodix import Paradigm, Tags
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon, Word

_WORDS_PER_PARADIGM = 150
_NEVER_SURE = 0.97
_NONSTANDARD = 0.1


class Evidence(NamedTuple):
    """What was found of a candidate's forms, other than the one that was given."""

    found: int
    """Forms in the list that no word of the dictionary accounts for."""
    taken: int
    """Forms in the list that one does account for."""
    missing: float
    """The surprise, in nats, at the forms that the list lacks."""
    coverage: float
    """The share of the word's expected use that the forms in the list make up."""
    misfit: float
    """How far their counts are from the expected proportions, as a mean log ratio."""


class Usage:
    """Learns from the dictionary's words how their use is shared among their inflections."""

    def __init__(self, lexicon: Lexicon, frequencies: Frequencies) -> None:
        self._lexicon = lexicon
        self._frequencies = frequencies
        by_tags = _shares_by_tags(lexicon, frequencies)
        self.shares = {paradigm: _shares(paradigm, by_tags) for paradigm in lexicon.paradigms}
        """For each plain suffix of each paradigm, its expected share of a word's occurrences."""

    def weigh(self, word: Word, given: str) -> Evidence:
        shares, floor = self.shares[word.paradigm], self._frequencies.floor
        given_suffix = given[len(word.stem) :]
        given_share = shares.get(given_suffix, min(shares.values()))
        level = max(self._frequencies(given), floor / 2) / given_share
        found = taken = 0
        missing = coverage = misfit = 0.0
        for suffix, share in shares.items() if self._frequencies else ():
            if suffix == given_suffix:
                continue
            form, expected = word.stem + suffix, level * share
            if not (count := self._frequencies(form)):
                missing -= math.log1p(-_NEVER_SURE * expected / (expected + 2 * floor))
                continue
            coverage += share
            misfit += share * abs(math.log(count / max(expected, floor)))
            if self._lexicon.knows(form):
                taken += 1
            else:
                found += 1
        return Evidence(found, taken, missing, coverage, misfit / coverage if coverage else 0.0)


def _shares_by_tags(lexicon: Lexicon, frequencies: Frequencies) -> dict[Tags, float]:
    sums: defaultdict[Tags, float] = defaultdict(float)
    samples: Counter[Tags] = Counter()
    seen: Counter[Paradigm] = Counter()
    for stem, paradigm in lexicon.words:
        seen[paradigm] += 1
        if seen[paradigm] > _WORDS_PER_PARADIGM:
            continue
        counts = {suffix: frequencies(stem + suffix) for suffix in paradigm.standard}
        if not (total := sum(counts.values())):
            continue
        for suffix, count in counts.items():
            readings = paradigm.readings[suffix]
            for tags in readings:
                sums[tags] += count / total / len(readings)
                samples[tags] += 1
    return {tags: (sums[tags] + 0.05) / (count + 1) for tags, count in samples.items()}


def _shares(paradigm: Paradigm, by_tags: dict[Tags, float]) -> dict[str, float]:
    even = 1 / len(paradigm.readings)
    weights = {
        suffix: sum(by_tags.get(tags, even / len(readings)) for tags in readings)
        * (1 if suffix in paradigm.standard else _NONSTANDARD)
        for suffix, readings in paradigm.readings.items()
    }
    total = sum(weights.values())
    return {suffix: weight / total for suffix, weight in weights.items()}
