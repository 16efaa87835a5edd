"""The first pass's result: a shortlist of candidates, and the best set among them."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.search import choose
from spe_training.text.arrays import Floats, Ints

_SHORTLIST_FLOOR = -0.15


@dataclass(frozen=True)
class Draft:
    """`shortlist` picked `candidates` from all that were proposed; `chosen` indexes the former."""

    shortlist: Ints
    candidates: Candidates
    margins: Floats
    chosen: Ints

    @classmethod
    def make(cls, proposed: Candidates, margins: Floats) -> Self:
        shortlist = np.flatnonzero(margins > _SHORTLIST_FLOOR)
        candidates, margins = proposed.select(shortlist), margins[shortlist]
        return cls(shortlist, candidates, margins, choose(candidates, margins))

    def clashes(self) -> tuple[Ints, Ints]:
        """For each candidate, the range of `chosen` that would have to make way for it."""
        first, last = self.candidates.sites.slots
        before = np.searchsorted(last[self.chosen], first)
        return before, np.searchsorted(first[self.chosen], last, side="right")
