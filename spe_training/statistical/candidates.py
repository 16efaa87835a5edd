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
from spe_training.text.arrays import Flags, Floats, Ints, Keys, ints, key_of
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

    def origin(self, index: int) -> Origin:
        return list(Origin)[int(np.argmax(~np.isnan(self.scores[index])))]

    @cached_property
    def is_general(self) -> Flags:
        """Which candidates come from something other than a remembered phrase."""
        return np.asarray(~np.isnan(self.scores[:, 1:]).all(axis=1))

    @cached_property
    def old_words(self) -> list[tuple[str, ...]]:
        raw = self.sites.inputs.raw.words
        spans = zip(self.sites.start.tolist(), self.sites.end.tolist(), strict=True)
        return [tuple(raw[start:end]) for start, end in spans]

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
        return np.fromiter(map(_kind, self.old_words, self.words), np.uint64)


@lru_cache(maxsize=1 << 17)
def _kind(old: tuple[str, ...], new: tuple[str, ...]) -> int:
    if len(old) != 1 or len(new) != 1:
        return key_of(f"{len(old)} words to {len(new)}, the same: {sorted(old) == sorted(new)}")
    before, after = old[0].lower(), new[0].lower()
    stem = Prefix.similarity(before, after)
    if before == after:
        return key_of(f"case, to lower: {new[0].islower()}")
    if stem >= 3 and max(len(before), len(after)) - stem <= 4:
        return key_of(f"ending {before[stem:]} to {after[stem:]}")
    return key_of(f"word in {before[-2:]} to word in {after[-2:]}")
