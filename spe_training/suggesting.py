"""Writes a model's scored candidates into the raw text, as suggestions and as other options."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from spe_training.spelling import Speller
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.suggestion import Edit, Evidence, Suggestion
from spe_training.text.arrays import Floats, Ints, Rows
from spe_training.text.protection import keeps_protected
from spe_training.text.rendering import Change, render
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import MARKS, Segment, tokenise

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


class RankedEdits:
    """A segment's suggestion, and its rivals: the best few edits at each place that were not made.

    Writing a rival out is slow, and most are never looked at, so that waits until it is asked for.
    """

    def __init__(self, raw: str, segment: Segment, spacing: Spacing, opens_with_name: bool) -> None:
        self._raw, self._segment = raw, segment
        self._spacing, self._opens_with_name = spacing, opens_with_name
        self.made: list[Change] = []
        self.others: list[Change] = []

    @cached_property
    def suggestion(self) -> Suggestion:
        return self._write(self.made)

    def __iter__(self) -> Iterator[Edit]:
        """The rivals, by place and then by gain."""
        return filter(None, map(self._write_alone, self.others))

    def worded_like(self, wordings: Collection[str]) -> Iterator[Edit]:
        """The rivals that may write one of these lower-case texts."""
        text = "\n".join(wordings)
        likely = (
            change
            for change in self.others
            if all(word.lower() in text for word in change.words if word not in MARKS)
        )
        return filter(None, map(self._write_alone, likely if wordings else ()))

    def _write(self, changes: list[Change]) -> Suggestion:
        raw, segment = self._raw, self._segment
        if not (changes and segment.tokens):
            return Suggestion(raw)
        edits = render(segment, changes, self._spacing, opens_with_name=self._opens_with_name)
        suggestion = Suggestion.from_edits(raw, edits)
        is_safe = keeps_protected(suggestion.text, segment.tokens, changes)
        return suggestion if is_safe else Suggestion(raw)

    def _write_alone(self, change: Change) -> Edit | None:
        """As one edit, though moving the opening capital may take a second."""
        written = self._write([change])
        if not written.edits:
            return None
        start, end = written.edits[0].start, written.edits[-1].end
        growth = len(written.text) - len(self._raw)
        return Edit(start, end, written.text[start : end + growth], change.evidence)


def rank_edits(
    model: Backend,
    speller: Speller | None,
    raws: Sequence[str],
    sources: Sequence[str],
    *,
    with_rivals: bool,
) -> list[RankedEdits]:
    """Score one batch of segments."""
    segments = [tokenise(raw) for raw in raws]
    scored = model.score(segments, sources, speller)
    ranked = []
    for raw, segment, source in zip(raws, segments, sources, strict=True):
        is_name = bool(segment.tokens) and scored.vocabulary.is_name(segment.tokens[0], source)
        ranked.append(RankedEdits(raw, segment, model.spacing, is_name))
    indices = np.concatenate([scored.chosen, _rivals(scored)]) if with_rivals else scored.chosen
    picked = scored.candidates.select(indices)
    sites, column = picked.sites, picked.sites.inputs.raw.rows.column
    starts, ends = column[sites.start].tolist(), column[sites.end].tolist()
    changes = map(Change, starts, ends, picked.words, model.evidence(picked, scored.gains[indices]))
    for number, (row, change) in enumerate(zip(sites.row.tolist(), changes, strict=True)):
        (ranked[row].made if number < len(scored.chosen) else ranked[row].others).append(change)
    return ranked


def _rivals(scored: Scored) -> Ints:
    gains, start = scored.gains, scored.candidates.sites.start
    is_plausible = gains > _LEAST_PLAUSIBLE_GAIN
    is_plausible[scored.chosen] = False
    others = np.flatnonzero(is_plausible)
    others = others[np.lexsort((-gains[others], start[others]))]
    return others[Rows(np.bincount(start[others])).column < _OPTIONS_PER_PLACE]
