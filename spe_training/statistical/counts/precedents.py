"""Keeps the training examples, to show where people made an edit."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.examples import Example
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.table import Table
from spe_training.text.arrays import Ints, mix

_SHOWN = 2


@dataclass(frozen=True)
class Precedents:
    """`segments` lists a few examples for each edit in `edits`, the shortest first."""

    examples: list[Example]
    edits: Table
    segments: Ints

    @classmethod
    def learn(cls, examples: list[Example], corpus: Corpus) -> Self:
        edited = corpus.edited
        keys = mix(edited.pattern, corpus.edits.outcome)
        edits = Table.tally(keys)
        order = np.lexsort((corpus.inputs.raw.rows.lengths[edited.row], edits.find(keys)))
        segments = np.full((len(edits.keys), _SHOWN), -1)
        by_edit = edits.rows
        shown = by_edit.column < _SHOWN
        segments[by_edit.row[shown], by_edit.column[shown]] = edited.row[order][shown]
        return cls(examples, edits, segments)

    def find(self, candidates: Candidates) -> list[tuple[Example, ...]]:
        found = self.segments[self.edits.find(mix(candidates.sites.pattern, candidates.outcome))]
        return [
            tuple(self.examples[i] for i in dict.fromkeys(row) if i >= 0) for row in found.tolist()
        ]
