"""Puts each candidate's words, old or new, between their neighbours, for n-gram scoring."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.search import applied
from spe_training.statistical.shortlist import Shortlist
from spe_training.text.arrays import Floats, Ints, Keys, Rows, runs
from spe_training.text.batch import Batch

_MARGIN = 3
Trait = Literal["folded", "ending"]


class Part(NamedTuple):
    """A range of one text's positions for each candidate."""

    text: Batch
    start: Ints
    end: Ints


@dataclass(frozen=True)
class Windows:
    """Positions in several texts laid end to end: a row for each old wording, then each new."""

    texts: list[Batch]
    rows: Rows
    positions: Ints

    @classmethod
    def join(cls, left: list[Part], old: Part, new: Part, right: list[Part]) -> Self:
        parts = [*left, old, new, *right]
        texts = [part.text for part in parts]
        starts = np.stack([part.start for part in parts], axis=1) + Rows.of(texts).starts
        lengths = np.stack([part.end - part.start for part in parts], axis=1)
        starts, lengths = np.tile(starts, (2, 1)), np.tile(lengths, (2, 1))
        count = len(old.start)
        lengths[:count, len(left) + 1] = lengths[count:, len(left)] = 0
        return cls(texts, Rows(lengths.sum(axis=1)), runs(starts.ravel(), lengths.ravel()))

    def halves(self, values: Floats) -> Floats:
        """The sum over each window, as a row for the old words and a row for the new."""
        return self.rows.sum(values).reshape(2, -1)

    def keys(self, trait: Trait) -> Keys:
        return np.concatenate([getattr(text, trait) for text in self.texts])[self.positions]


def around(candidates: Candidates) -> Windows:
    """The old words and the new, each amid the untouched raw text."""
    sites = candidates.sites
    raw = sites.inputs.raw
    return _between([_before(raw, sites.start)], candidates, [_after(raw, sites.end)])


def around_in_draft(shortlist: Shortlist) -> Windows:
    """The same amid the draft. Where one of its edits is in the way, the raw words return."""
    candidates, chosen = shortlist.candidates, shortlist.chosen
    sites = candidates.sites
    raw, drafted = sites.inputs.raw, Batch.of(applied(candidates, chosen))
    first, until = shortlist.clashes()
    starts, ends = np.append(sites.start[chosen], 0), np.append(sites.end[chosen], 0)
    low = np.where(until > first, np.minimum(starts[first], sites.start), sites.start)
    high = np.where(until > first, np.maximum(ends[until - 1], sites.end), sites.end)
    shift = np.append(0, np.cumsum(candidates.growth[chosen]))
    left = [_before(drafted, low + shift[first]), Part(raw, low, sites.start)]
    right = [Part(raw, sites.end, high), _after(drafted, high + shift[until])]
    return _between(left, candidates, right)


def _between(left: list[Part], candidates: Candidates, right: list[Part]) -> Windows:
    sites, new = candidates.sites, candidates.new
    old_words = Part(sites.inputs.raw, sites.start, sites.end)
    return Windows.join(left, old_words, Part(new, new.rows.starts, new.rows.ends), right)


def _before(text: Batch, positions: Ints) -> Part:
    return Part(text, text.step(positions, -_MARGIN), positions)


def _after(text: Batch, positions: Ints) -> Part:
    return Part(text, positions, text.step(positions, _MARGIN - 1) + 1)
