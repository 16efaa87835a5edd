"""Writes a model's scored candidates into the raw text, as suggestions and as other options."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from spe_training.spelling import Speller
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.vocabulary import Vocabulary
from spe_training.suggestion import Edit, Evidence, Suggestion
from spe_training.text.arrays import Floats, Ints, Rows
from spe_training.text.protection import keeps_protected
from spe_training.text.rendering import Change, render
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment, tokenise

_LEAST_PLAUSIBLE_GAIN = -0.6
_OPTIONS_PER_PLACE = 4


@dataclass(frozen=True)
class Scored:
    """Every candidate with its estimated gain, and the indices of those to make."""

    candidates: Candidates
    gains: Floats
    chosen: Ints
    vocabulary: Vocabulary


class Backend(Protocol):
    """A trained model. It only scores edits, so every kind gets the same protections."""

    @property
    def spacing(self) -> Spacing: ...

    def score(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> Scored: ...

    def evidence(self, candidates: Candidates, gains: Floats) -> list[Evidence]: ...


class Suggester:
    """One batch of segments, scored once."""

    def __init__(
        self, model: Backend, speller: Speller | None, raws: Sequence[str], sources: Sequence[str]
    ) -> None:
        self._model, self._raws, self._sources = model, raws, sources
        self._segments = [tokenise(raw) for raw in raws]
        self._scored = model.score(self._segments, sources, speller)

    def suggestions(self) -> list[Suggestion]:
        by_segment = enumerate(self._changes(self._scored.chosen))
        return [self._write(row, changes) for row, changes in by_segment]

    def alternatives(self) -> list[tuple[Edit, ...]]:
        """For each segment the best edits that were not made, by place and then by gain."""
        gains, start = self._scored.gains, self._scored.candidates.sites.start
        others = np.setdiff1d(np.flatnonzero(gains > _LEAST_PLAUSIBLE_GAIN), self._scored.chosen)
        others = others[np.lexsort((-gains[others], start[others]))]
        best = others[Rows(np.bincount(start[others])).column < _OPTIONS_PER_PLACE]
        return [
            tuple(edit for change in changes if (edit := self._write_alone(row, change)))
            for row, changes in enumerate(self._changes(best))
        ]

    def _changes(self, indices: Ints) -> list[list[Change]]:
        picked = self._scored.candidates.select(indices)
        sites, column = picked.sites, picked.sites.inputs.raw.rows.column
        evidence = self._model.evidence(picked, self._scored.gains[indices])
        starts, ends = column[sites.start].tolist(), column[sites.end].tolist()
        by_segment: list[list[Change]] = [[] for _ in self._raws]
        changes = map(Change, starts, ends, picked.words, evidence)
        for row, change in zip(sites.row.tolist(), changes, strict=True):
            by_segment[row].append(change)
        return by_segment

    def _write(self, row: int, changes: list[Change]) -> Suggestion:
        raw, segment = self._raws[row], self._segments[row]
        if not (changes and segment.tokens):
            return Suggestion(raw)
        is_name = self._scored.vocabulary.is_name(segment.tokens[0], self._sources[row])
        edits = render(segment, changes, self._model.spacing, opens_with_name=is_name)
        suggestion = Suggestion.from_edits(raw, edits)
        is_safe = keeps_protected(suggestion.text, segment.tokens, changes)
        return suggestion if is_safe else Suggestion(raw)

    def _write_alone(self, row: int, change: Change) -> Edit | None:
        """As one edit, though moving the opening capital may take a second."""
        written = self._write(row, [change])
        if not written.edits:
            return None
        start, end = written.edits[0].start, written.edits[-1].end
        growth = len(written.text) - len(self._raws[row])
        return Edit(start, end, written.text[start : end + growth], change.evidence)
