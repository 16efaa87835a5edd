"""Finds the changes that an imported corpus teaches, and that people's own work speaks against."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.caution.bonds import word_changes
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Rows, mix
from spe_training.text.batch import Batch

# Own work overrules a change if, given one more, it has under this share of the corpus's rate.
_SHUNNED = 0.5


@dataclass(frozen=True)
class Overruled:
    """Pairs of an old word and a new one, which may be none. No size of corpus outvotes them."""

    changes: Table

    @classmethod
    def learn(cls, raw: Batch, post_edit: Batch, is_own: Flags) -> Self:
        own, imported = np.flatnonzero(is_own), np.flatnonzero(~is_own)
        (old, new), (own_old, own_new) = (
            word_changes(raw.select(rows), post_edit.select(rows)) for rows in (imported, own)
        )
        seen, own_seen = (
            Table.tally(raw.select(rows).folded).count(old) for rows in (imported, own)
        )
        keys = mix(old, new)
        expected = own_seen * Table.tally(keys).count(keys) / np.maximum(seen, 1)
        made = Table.tally(mix(own_old, own_new)).count(keys)
        return cls(Table.tally(keys[made + 1 < _SHUNNED * expected]))

    def among(self, candidates: Candidates) -> Flags:
        sites, new = candidates.sites, candidates.new
        width = np.maximum(new.rows.lengths, 1)
        cells = Rows(sites.rows.lengths * width)
        down, across = np.divmod(cells.column, width[cells.row])
        old = sites.inputs.raw.folded[sites.start[cells.row] + down]
        has_new = new.rows.lengths[cells.row] > 0
        written = np.zeros(len(old), np.uint64)
        written[has_new] = new.folded[(new.rows.starts[cells.row] + across)[has_new]]
        is_shunned = (self.changes.count(mix(old, written)) > 0) & (old != written)
        return np.asarray(cells.sum(is_shunned) > 0)
