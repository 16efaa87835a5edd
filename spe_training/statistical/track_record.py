"""Remembers what each kind of general edit gained when tried on held-out text, by context."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.scorer import Features
from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Keys

_CONTEXTS = (
    *("anywhere", "left", "right", "left ending", "right ending", "shapes", "source ending"),
    *("style", "first word", "last word", "own endings"),
)
_PRIOR_WEIGHT = 4


@dataclass(frozen=True)
class TrackRecord:
    """Times tried, total gain, and times that it helped."""

    outcomes: Table

    @classmethod
    def learn(cls, trials: Sequence[tuple[Candidates, Floats]]) -> Self:
        # A remembered phrase is offered only because it was right in some other fold, so a
        # record of such offers would give away that fold's answers.
        keys = np.concatenate([_keys(found)[:, found.is_general] for found, _ in trials], axis=1)
        gains = np.concatenate([gains[found.is_general] for found, gains in trials])
        return cls(Table.tally(keys, gains, gains > 0))

    def features(self, candidates: Candidates, own_gains: Floats | None = None) -> Features:
        """If the candidates are part of the record, `own_gains` takes them out of it."""
        keys = _keys(candidates)
        outcomes = self.outcomes[keys]
        if own_gains is not None:
            outcomes = outcomes - self.learn([(candidates, own_gains)]).outcomes[keys]
        tried, gained, _ = outcomes
        overall = gained[0] / (tried[0] + _PRIOR_WEIGHT)
        means = (gained[1:] + _PRIOR_WEIGHT * overall) / (tried[1:] + _PRIOR_WEIGHT)
        return {
            "record tried": tried[0],
            "record": overall,
            "record mean": means.mean(axis=0),
            **{f"record {name}": mean for name, mean in zip(_CONTEXTS[1:], means, strict=True)},
        }

    def similar(self, candidates: Candidates) -> tuple[Floats, Floats]:
        """How often edits of each candidate's kind were tried, and how often they helped."""
        tried, _, helped = self.outcomes[_keys(candidates)[0]]
        return tried, helped


def _keys(candidates: Candidates) -> Keys:
    return candidates.sites.keys(candidates.kind, _CONTEXTS)
