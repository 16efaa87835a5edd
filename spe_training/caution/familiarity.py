"""Judges whether a segment is the kind of text that was learned from, by what is new in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from math import exp, lgamma, sqrt
from typing import Self

import numpy as np

from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, Keys, mix, previous
from spe_training.text.batch import Batch

# Text of another kind is taken to have this many times the odds of an unseen word or pair.
_STRANGER_ODDS = 4
_STRANGERS_EXPECTED = 0.06
# Segments of one kind differ too, as much as samples of this many words would.
_STEADINESS = 25
_FEWEST_WORDS = 150
_LEAST_NOVELTY = 8


@dataclass(frozen=True)
class Familiarity:
    """`seen` has the raw MT's words and word pairs. `usual` is the share of each that is new in
    more text of the same kind.
    """

    seen: Table
    usual: list[float]

    @classmethod
    def learn(cls, raw: Batch, parts: Ints, kinds: Sequence[Flags]) -> Self:
        """`parts` numbers each row's fold. Of the `kinds` of row, the most varied one counts."""
        (keys, is_counted), row = _units(raw), raw.rows.row
        seen, in_part = Table.tally(keys), mix(keys, parts[row])
        is_new = seen.count(keys) == Table.tally(in_part).count(in_part)
        usual = []
        for new, counted in zip(is_new, is_counted, strict=True):
            samples = [new[counted & kind[row]] for kind in kinds]
            samples = [own for own in samples if len(own) >= _FEWEST_WORDS] or [new[counted]]
            usual.append(max(usual_share(int(own.sum()), len(own)) for own in samples))
        return cls(seen, usual)

    def trust(self, raw: Batch) -> Floats:
        """For each row, the chance that it is of the kind that was learned from."""
        keys, is_counted = _units(raw)
        is_new = is_counted & (self.seen.count(keys) == 0)
        evidence = [
            map(
                strangeness,
                raw.rows.sum(new).tolist(),
                raw.rows.sum(counted).tolist(),
                repeat(usual),
            )
            for new, counted, usual in zip(is_new, is_counted, self.usual, strict=True)
        ]
        return np.array([chance_of_kinship(sum(each)) for each in zip(*evidence, strict=True)])


def usual_share(unseen: int, count: int) -> float:
    """A little text cannot show what kind it is, however much it repeats itself."""
    return min(max(unseen / (count + 1), _LEAST_NOVELTY / sqrt(count + 1)), 0.98)


@lru_cache(maxsize=1 << 12)
def strangeness(unseen: float, count: float, usual: float) -> float:
    """The log odds, by two beta-binomial accounts, that `unseen` in `count` is not the usual."""
    odds = _STRANGER_ODDS * usual / (1 - usual)
    return _log_chance(unseen, count, odds / (1 + odds)) - _log_chance(unseen, count, usual)


def chance_of_kinship(log_odds_against: float) -> float:
    return 1 / (1 + _STRANGERS_EXPECTED * exp(min(log_odds_against, 50)))


def _log_chance(unseen: float, count: float, share: float) -> float:
    """Up to a term that does not depend on `share`."""
    new, old = _STEADINESS * share, _STEADINESS * (1 - share)
    return lgamma(unseen + new) + lgamma(count - unseen + old) - lgamma(new) - lgamma(old)


def _units(raw: Batch) -> tuple[Keys, Flags]:
    """A row of words and one of pairs, and which count. Names are new in text of any kind."""
    is_plain = raw.is_word & (raw.measure(str.islower) > 0)
    keys = np.stack([raw.folded, mix(previous(raw.folded), raw.folded)])
    return keys, np.stack([is_plain, is_plain & previous(is_plain)])
