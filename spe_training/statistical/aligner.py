"""Learns which words of two parallel texts belong together.

It is IBM model 1 made symmetric, with priors for the diagonal and for words that look alike.
Each word considers only a band around the diagonal, which keeps the cost linear.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Ints, Rows, mix, runs
from spe_training.text.batch import Batch

_REACH = 8
_ROUNDS = 4
_UNSEEN_PAIR = 0.002
_UNALIGNED = 0.004
_ROWS_LEARNED = 6000


@dataclass(frozen=True)
class Links:
    """Possible links, grouped by `rows` under each position of the first text."""

    rows: Rows
    targets: Ints
    strengths: Floats

    def best(self, floor: float) -> Ints:
        """For each position its strongest partner, or -1 where none reaches `floor`."""
        strongest = -self.rows.minimum(-self.strengths)
        winners = (self.strengths >= strongest[self.rows.row]) & (self.strengths >= floor)
        partners = np.full(len(self.rows), -1)
        partners[self.rows.row[winners]] = self.targets[winners]
        return partners


@dataclass(frozen=True)
class WordAligner:
    affinities: Table

    @classmethod
    def learn(cls, first: Batch, second: Batch) -> Self:
        sample = np.arange(0, len(first.rows), len(first.rows) // _ROWS_LEARNED + 1)
        first, second = first.select(sample), second.select(sample)
        prior = _prior(first, second)
        here, there = first.stem[prior.rows.row], second.stem[prior.targets]
        pairs = Table.tally(keys := mix(here, there))
        pair = pairs.find(keys)
        frequencies = _frequency(first)[prior.rows.row] + _frequency(second)[prior.targets]
        affinity = np.full(len(pair), 0.1)
        for _ in range(_ROUNDS):
            strengths = _agree(prior, affinity).strengths
            # Leaving a link's own evidence out stops rare words from adopting any neighbour.
            affinity = 2 * (np.bincount(pair, strengths)[pair] - 0.8 * strengths) / frequencies
        learned = np.zeros(len(pairs.keys), np.float32)
        learned[pair] = affinity
        kept = learned > _UNSEEN_PAIR
        kept[-1] = True
        return cls(Table(pairs.keys[kept], learned[kept, None]))

    def link(self, first: Batch, second: Batch) -> Links:
        prior = _prior(first, second)
        pairs = mix(first.stem[prior.rows.row], second.stem[prior.targets])
        return _agree(prior, self.affinities.count(pairs))


def _prior(first: Batch, second: Batch) -> Links:
    row, inner = first.rows.row, second.rows.lengths - 2
    place = (first.rows.column - 0.5) / np.maximum(first.rows.lengths - 2, 1)[row]
    centre = second.rows.starts[row] + 0.5 + place * inner[row]
    low = np.maximum(np.rint(centre).astype(np.int64) - _REACH, second.rows.starts[row] + 1)
    high = np.minimum(np.rint(centre).astype(np.int64) + _REACH + 1, second.rows.ends[row] - 1)
    is_mark = (first.rows.column == 0) | (first.rows.column == first.rows.lengths[row] - 1)
    rows = Rows(np.where(is_mark, 0, np.maximum(high - low, 0)))
    targets = runs(low, rows.lengths)
    nearness = np.exp(-0.35 * np.abs(targets - centre[rows.row]))
    likeness = cpdist(
        first.lowered[first.type_at[rows.row]].tolist(),
        second.lowered[second.type_at[targets]].tolist(),
        scorer=Indel.normalized_similarity,
        score_cutoff=0.4,
    )
    return Links(rows, targets, nearness * (1 + 60 * likeness**3))


def _frequency(text: Batch) -> Floats:
    return Table.tally(text.stem).count(text.stem)


def _agree(prior: Links, affinity: Floats) -> Links:
    """The geometric mean of each link's posterior in the two directions."""
    weights = prior.strengths * (affinity + _UNSEEN_PAIR)
    forward = prior.rows.sum(weights)[prior.rows.row] + _UNALIGNED
    backward = np.bincount(prior.targets, weights)[prior.targets] + _UNALIGNED
    return Links(prior.rows, prior.targets, weights / np.sqrt(forward * backward))
