"""The first pass's result: a shortlist of candidates, and the best set among them."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.search import choose
from spe_training.text.arrays import Floats, Ints

_WIDEST_FLOOR = -0.4
_NARROWEST_FLOOR = -0.15
_ENOUGH_SHORTLISTED = 12_000


@dataclass(frozen=True)
class Shortlist:
    """`kept` picked `candidates` from all that were proposed; `chosen` indexes the former.

    The draft, after which some stored features are named, is the raw text with `chosen` made.
    """

    kept: Ints
    candidates: Candidates
    margins: Floats
    chosen: Ints

    @classmethod
    def make(cls, proposed: Candidates, margins: Floats, floor: float) -> Self:
        kept = np.flatnonzero(margins > floor)
        candidates, margins = proposed.select(kept), margins[kept]
        return cls(kept, candidates, margins, choose(candidates, margins))

    def clashes(self) -> tuple[Ints, Ints]:
        """For each candidate, the range of `chosen` that would have to make way for it."""
        first, last = self.candidates.sites.slots
        before = np.searchsorted(last[self.chosen], first)
        return before, np.searchsorted(first[self.chosen], last, side="right")


def shortlist_floor(margins: Floats) -> float:
    """The margin that earns a second look: lower where the second pass has little to learn from."""
    best = np.sort(margins)[-_ENOUGH_SHORTLISTED:]
    return float(np.clip(best.min(initial=0), _WIDEST_FLOOR, _NARROWEST_FLOOR))
