"""Edits that might be made, gathered from every proposer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

import numpy as np
from rapidfuzz.distance import Prefix

from spe_training.statistical.inputs import Inputs
from spe_training.statistical.sites import Sites
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, Keys, ints, key_of, mix
from spe_training.text.batch import Batch


class Origin(StrEnum):
    """Where a candidate comes from. An edit is explained by the first that proposed it."""

    PHRASE = "phrase"
    NUMBER = "number format"
    ENDING = "ending"
    INFLECTION = "inflection"
    RESPELLING = "respelling"
    SOURCE = "source word"
    CASE = "case"
    ORDER = "word order"
    DELETION = "deletion"


class Proposal(NamedTuple):
    """Write `words` over the raw positions from `start` to `end`; `score` is the proposer's own."""

    start: int
    end: int
    words: tuple[str, ...]
    score: float = 1.0


@dataclass(frozen=True)
class Candidates:
    """Sorted by position. `scores` has a column for each origin, NaN where it was silent."""

    sites: Sites
    words: list[tuple[str, ...]]
    scores: Floats

    @classmethod
    def gather(cls, inputs: Inputs, proposals: Mapping[Origin, Iterable[Proposal]]) -> Self:
        raw = inputs.raw.words
        merged: dict[tuple[int, int, tuple[str, ...]], list[float]] = {}
        silent = [np.nan] * len(Origin)
        for column, origin in enumerate(Origin):
            for start, end, words, score in proposals.get(origin, ()):
                if list(words) != raw[start:end]:
                    scores = merged.setdefault((start, end, words), silent.copy())
                    if not scores[column] >= score:
                        scores[column] = score
        edits = sorted(merged)
        sites = Sites(inputs, ints(edit[0] for edit in edits), ints(edit[1] for edit in edits))
        table = np.array([merged[edit] for edit in edits], np.float32).reshape(-1, len(Origin))
        return cls(sites, [edit[2] for edit in edits], table)

    def __len__(self) -> int:
        return len(self.words)

    def select(self, at: Ints) -> "Candidates":
        words = [self.words[i] for i in at.tolist()]
        return Candidates(self.sites.select(at), words, self.scores[at])

    def origins(self) -> list[Origin]:
        origins = list(Origin)
        return [origins[column] for column in np.argmin(np.isnan(self.scores), axis=1)]

    def is_from(self, origin: Origin) -> Flags:
        return np.asarray(~np.isnan(self.scores[:, list(Origin).index(origin)]))

    @cached_property
    def is_general(self) -> Flags:
        """Which candidates come from something other than a remembered phrase."""
        return np.asarray(~np.isnan(self.scores[:, 1:]).all(axis=1))

    @cached_property
    def is_remembered(self) -> Flags:
        return np.asarray(~np.isnan(self.scores[:, 0]))

    @cached_property
    def old(self) -> Batch:
        return self.sites.inputs.raw.excerpts(self.sites.start, self.sites.end)

    @cached_property
    def texts(self) -> tuple[list[str], list[str]]:
        """The old words and the new, as strings."""
        return list(map(" ".join, self.old.split())), list(map(" ".join, self.words))

    @cached_property
    def is_fresh(self) -> Flags:
        """For each new word, whether it is not among the old ones."""
        old, new = self.old, self.new
        olds = Table.tally(mix(old.exact, old.rows.row))
        return np.asarray(olds.count(mix(new.exact, new.rows.row)) == 0)

    @cached_property
    def size(self) -> Floats:
        """About how many words each candidate changes."""
        return np.maximum(self.new.rows.sum(self.is_fresh) + np.maximum(-self.growth, 0), 1)

    @cached_property
    def new(self) -> Batch:
        return Batch.of(self.words)

    @cached_property
    def outcome(self) -> Keys:
        """A hash of the words that each candidate writes."""
        return self.new.rows.hash(self.new.folded)

    @cached_property
    def growth(self) -> Ints:
        return self.new.rows.lengths - self.sites.rows.lengths

    @cached_property
    def kind(self) -> Keys:
        """A hash of what each candidate does, whatever the words that it does it to."""
        return np.fromiter(map(_kind, *self.texts), np.uint64)


@lru_cache(maxsize=1 << 15)
def _kind(old_text: str, new_text: str) -> int:
    old, new = old_text.split(), new_text.split()
    if len(old) != 1 or len(new) != 1:
        return key_of(f"{len(old)} words to {len(new)}, the same: {sorted(old) == sorted(new)}")
    before, after = old_text.lower(), new_text.lower()
    stem = Prefix.similarity(before, after)
    if before == after:
        return key_of(f"case, to lower: {new[0].islower()}")
    if stem >= 3 and max(len(before), len(after)) - stem <= 4:
        return key_of(f"ending {before[stem:]} to {after[stem:]}")
    return key_of(f"word in {before[-2:]} to word in {after[-2:]}")
