"""What the post-editor is given: raw MT, and the source word behind each of its words."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, Keys, mix
from spe_training.text.batch import Batch

_LINK_FLOOR = 0.2


@dataclass(frozen=True)
class Inputs:
    """`origin_column` is 0, the source's start mark, for a word of unknown origin."""

    raw: Batch
    source: Batch
    origin_column: Ints

    @classmethod
    def align(cls, raw: Batch, source: Batch, aligner: WordAligner | None) -> Self:
        """With no aligner, the source is ignored."""
        if aligner is None:
            return cls(raw, Batch.of_texts([""] * len(raw.rows)), np.zeros(len(raw), np.int64))
        partners = aligner.link(raw, source).best(_LINK_FLOOR)
        return cls(raw, source, np.where(partners < 0, 0, source.rows.column[partners]))

    def select(self, rows: Ints) -> "Inputs":
        columns = self.origin_column[self.raw.rows.items(rows)]
        return Inputs(self.raw.select(rows), self.source.select(rows), columns)

    @cached_property
    def origin(self) -> Ints:
        """For each raw position, a position in the source."""
        return self.source.rows.starts[self.raw.rows.row] + self.origin_column

    @cached_property
    def origin_word(self) -> Keys:
        return self.source.folded[self.origin] * (self.origin_column > 0)

    @cached_property
    def origin_ending(self) -> Keys:
        return self.source.ending[self.origin] * (self.origin_column > 0)

    @cached_property
    def has_source(self) -> Flags:
        return self.source.rows.lengths > 2

    @cached_property
    def copied(self) -> Flags:
        """Where the engine passed a source word through, as it does with unknown words."""
        return self.in_source(self.raw.folded, self.raw.rows.row) > 0

    def in_source(self, folded: Keys, rows: Ints) -> Floats:
        """How often each word occurs in the source of its row."""
        return self._source_words.count(mix(folded, rows))

    @cached_property
    def _source_words(self) -> Table:
        return Table.tally(mix(self.source.folded, self.source.rows.row))
