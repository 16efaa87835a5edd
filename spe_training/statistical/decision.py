"""Decides which scored candidates are made. Those that could do harm are only offered."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spe_training.caution.bonds import Bonds
from spe_training.caution.guard import Guard
from spe_training.caution.losses import loses_word
from spe_training.statistical.candidates import Candidates, Origin
from spe_training.statistical.search import choose
from spe_training.text.arrays import Flags, Floats, Ints, ints, where
from spe_training.text.quotes import has_quote, unpairs

_SECOND_THOUGHTS = 2


@dataclass(frozen=True)
class Decision:
    """An edit must gain more than `threshold`, counting `word_bonus` for each word it adds.

    A segment is left alone unless its edits together clear that by `segment_threshold`: one
    doubtful edit is what most often makes a segment worse.
    """

    threshold: float = 0.1
    word_bonus: float = 0.0
    segment_threshold: float = 0.0

    def margins(self, candidates: Candidates, gains: Floats) -> Floats:
        return gains + self.word_bonus * candidates.growth - self.threshold

    def choose(self, candidates: Candidates, gains: Floats, bonds: Bonds | None = None) -> Ints:
        margins = self.margins(candidates, gains)
        chosen = _harmless(candidates, margins, bonds)
        row = candidates.sites.row[chosen]
        return chosen[
            np.flatnonzero(np.bincount(row, margins[chosen])[row] > self.segment_threshold)
        ]

    def guarded(
        self, candidates: Candidates, gains: Floats, guard: Guard | None
    ) -> tuple[Ints, Flags | None]:
        """The candidates to make, and which of them are one edit with the one before."""
        if guard is None:
            return self.choose(candidates, gains), None
        chosen = self.choose(candidates, guard.temper(candidates, gains), guard.bonds)
        touch = candidates.sites.start[chosen[1:]] == candidates.sites.end[chosen[:-1]]
        return chosen, guard.bonds.halves(candidates.select(chosen))[1] if touch.any() else None


def _harmless(candidates: Candidates, margins: Floats, bonds: Bonds | None) -> Ints:
    """The best set that loses no word and has no half edit. Each removal may expose another."""
    sites, margins = candidates.sites, margins.copy()
    words = sites.inputs.raw.words
    is_unwanted = np.zeros(len(words) + 1, bool)
    for at in where((margins > 0) & (sites.rows.lengths > candidates.new.rows.lengths.clip(0, 1))):
        if loses_word(words[sites.start[at] : sites.end[at]], candidates.words[at]):
            margins[at], is_unwanted[sites.start[at] : sites.end[at]] = 0, True
    if is_unwanted.any():
        # Moving an unwanted word aside scores a little too, and only garbles the sentence.
        is_swap = candidates.is_from(Origin.ORDER)
        margins[is_swap & (is_unwanted[sites.start] | is_unwanted[sites.end - 1])] = 0
    settled, doubtful, rounds = [], choose(candidates, margins), 0
    while len(doubtful):
        is_harmful = _lose_together(candidates, doubtful) | _unpair_quotes(candidates, doubtful)
        if bonds:
            is_harmful |= bonds.halves(candidates.select(doubtful))[0]
        is_open = np.zeros(len(sites.inputs.raw.rows), bool)
        is_open[sites.row[doubtful[is_harmful]]] = True
        is_unsettled = is_open[sites.row[doubtful]]
        settled += doubtful[~is_unsettled].tolist()
        margins[doubtful[is_harmful]] = 0
        if (rounds := rounds + 1) <= _SECOND_THOUGHTS and is_harmful.any():
            doubtful = choose(candidates, margins * is_open[sites.row])
        else:
            doubtful = doubtful[is_unsettled & ~is_harmful]
    return ints(sorted(settled))


def _unpair_quotes(candidates: Candidates, chosen: Ints) -> Flags:
    """A pair of quotes is changed at both ends or at neither."""
    sites, raw = candidates.sites, candidates.sites.inputs.raw
    quoting: dict[int, list[int]] = {}
    places = zip(
        chosen.tolist(), sites.start[chosen].tolist(), sites.end[chosen].tolist(), strict=True
    )
    for at, start, end in places:
        if has_quote(raw.words[start:end]) or has_quote(candidates.words[at]):
            quoting.setdefault(sites.row[at], []).append(at)
    unpairing = set()
    for row, own in quoting.items():
        low = raw.rows.starts[row]
        before = raw.words[low : raw.rows.ends[row]]
        after = before.copy()
        for at in reversed(own):
            after[sites.start[at] - low : sites.end[at] - low] = candidates.words[at]
        if unpairs(before, after):
            unpairing.update(own)
    return np.array([at in unpairing for at in chosen.tolist()], bool)


def _lose_together(candidates: Candidates, chosen: Ints) -> Flags:
    """Neighbours that each replace their words may still lose one, if one writes the other's."""
    sites = candidates.sites
    start, end, words = sites.start[chosen], sites.end[chosen], sites.inputs.raw.words
    loses = np.zeros(len(chosen), bool)
    for low, high in pairwise([0, *(np.flatnonzero(start[1:] != end[:-1]) + 1), len(chosen)]):
        if high - low > 1:
            new = [word for at in chosen[low:high] for word in candidates.words[at]]
            loses[low:high] = loses_word(words[start[low] : end[high - 1]], new)
    return loses
