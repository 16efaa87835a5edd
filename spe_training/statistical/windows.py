"""Puts each candidate's words, old or new, between their neighbours, for n-gram scoring."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.text.arrays import Flags, Ints, Keys, Rows, runs
from spe_training.text.batch import Batch

MARGIN = 3
Trait = Literal["exact", "folded", "ending"]


@dataclass(frozen=True)
class Windows:
    """A row for each candidate, as positions in several batches laid end to end."""

    batches: tuple[Batch, ...]
    rows: Rows
    positions: Ints
    left_margin: Ints

    @classmethod
    def join(cls, *parts: tuple[Batch, Ints, Ints]) -> "Windows":
        """Each part gives a batch, and a start and end in it for each row."""
        batches = tuple({id(batch): batch for batch, _, _ in parts}.values())
        offsets = dict(zip(map(id, batches), Rows.of(batches).starts, strict=True))
        starts = np.stack([start + offsets[id(batch)] for batch, start, _ in parts], axis=1)
        lengths = np.stack([end - start for _, start, end in parts], axis=1)
        positions = runs(starts.ravel(), lengths.ravel())
        return cls(batches, Rows(lengths.sum(axis=1)), positions, lengths[:, 0])

    def keys(self, trait: Trait) -> Keys:
        return np.concatenate([getattr(batch, trait) for batch in self.batches])[self.positions]

    @property
    def past_margin(self) -> Flags:
        return self.rows.column >= self.left_margin[self.rows.row]


def before(text: Batch, positions: Ints) -> tuple[Batch, Ints, Ints]:
    return text, text.step(positions, -MARGIN), positions


def after(text: Batch, positions: Ints) -> tuple[Batch, Ints, Ints]:
    return text, positions, text.step(positions, MARGIN - 1) + 1


def in_raw(candidates: Candidates) -> tuple[Windows, Windows]:
    """The old words and the new, each amid the untouched raw text."""
    sites, new = candidates.sites, candidates.new
    raw = sites.inputs.raw
    left, right = before(raw, sites.start), after(raw, sites.end)
    return (
        Windows.join(left, (raw, sites.start, sites.end), right),
        Windows.join(left, (new, new.rows.starts, new.rows.ends), right),
    )
