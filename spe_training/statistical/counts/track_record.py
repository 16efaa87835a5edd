"""Remembers what each kind of general edit gained when tried on held-out text, by context."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.scorer import Features
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, Keys

_CONTEXTS = (
    *("anywhere", "left", "right", "left ending", "right ending", "shapes", "source ending"),
    *("style", "first word", "last word", "own endings"),
)
_PRIOR_WEIGHT = 4
_LEAST_PROMISE = 0.03
_LEAST_FINDS = 3


@dataclass(frozen=True)
class TrackRecord:
    """`outcomes` holds times tried, total gain, and times that it helped.

    An origin is `proven` once it has found good edits that no remembered phrase offered. Until
    then the scorer has not learned to judge its guesses, and they are not made.
    """

    outcomes: Table
    proven: Flags

    @classmethod
    def learn(cls, trials: Sequence[tuple[Candidates, Floats]]) -> Self:
        # A remembered phrase is offered only because it was right in some other fold, so a
        # record of such offers would give away that fold's answers.
        keys = np.concatenate([_keys(found)[:, found.is_general] for found, _ in trials], axis=1)
        gains = np.concatenate([gains[found.is_general] for found, gains in trials])
        finds = [found.scores[~found.is_remembered & (own > 0)] for found, own in trials]
        proven = (~np.isnan(np.concatenate(finds))).sum(axis=0) >= _LEAST_FINDS
        return cls(Table.tally(keys, gains, gains > 0), proven)

    def screen(
        self, candidates: Candidates, own_gains: Floats | None = None
    ) -> tuple[Ints, Features]:
        """The candidates worth scoring, and their record. Guesses that never pay are dropped.

        If the candidates are themselves in the record, `own_gains` takes them out of it.
        """
        keys = _keys(candidates)
        outcomes = self.outcomes[keys]
        if own_gains is not None:
            outcomes = outcomes - self.learn([(candidates, own_gains)]).outcomes[keys]
        tried, gained, helped = outcomes
        promise = _smoothed(helped, tried, prior=0.25).max(axis=0)
        is_proven = (~np.isnan(candidates.scores) & self.proven).any(axis=1)
        kept = np.flatnonzero(candidates.is_remembered | (is_proven & (promise >= _LEAST_PROMISE)))
        return kept, _features(tried[:, kept], gained[:, kept])

    def describe(self, candidates: Candidates) -> Features:
        """The record of all the candidates, whether or not they are worth scoring."""
        tried, gained, _ = self.outcomes[_keys(candidates)]
        return _features(tried, gained)

    def similar(self, candidates: Candidates) -> tuple[Floats, Floats]:
        """How often edits of each candidate's kind were tried, and how often they helped."""
        tried, _, helped = self.outcomes[_keys(candidates)[0]]
        return tried, helped


def _features(tried: Floats, gained: Floats) -> Features:
    means = _smoothed(gained, tried, prior=0)
    return {
        "times tried": tried[0],
        "mean record": sum(means) / len(_CONTEXTS),
        **{f"record {name}": mean for name, mean in zip(_CONTEXTS, means, strict=True)},
    }


def _keys(candidates: Candidates) -> Keys:
    return candidates.sites.keys(candidates.kind, _CONTEXTS)


def _smoothed(totals: Floats, tried: Floats, prior: float) -> Floats:
    """Means by context, drawn towards the mean over all contexts, and that towards `prior`."""
    overall = (totals[0] + _PRIOR_WEIGHT * prior) / (tried[0] + _PRIOR_WEIGHT)
    return np.asarray((totals + _PRIOR_WEIGHT * overall) / (tried + _PRIOR_WEIGHT))
