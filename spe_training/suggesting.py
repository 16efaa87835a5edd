"""Writes a model's scored candidates into the raw text, as suggestions and as other options."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from spe_training.spelling import Speller
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.suggestion import Edit, Evidence, Suggestion
from spe_training.text.arrays import Flags, Floats, Ints, Rows
from spe_training.text.protection import keeps_protected
from spe_training.text.rendering import Change, render
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import MARKS, Segment, tokenise

# The rule of an alternative that takes an edit back.
RAW_MT = "raw MT"
_LEAST_PLAUSIBLE_GAIN = -0.6
_OPTIONS_PER_PLACE = 4


@dataclass(frozen=True)
class Scored:
    """Every candidate with its estimated gain, and the indices of those to make.

    `joined` marks those among the chosen that are one edit with the one before.
    """

    candidates: Candidates
    gains: Floats
    chosen: Ints
    vocabulary: Vocabulary
    joined: Flags | None = None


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
    `menu` is slower still, and gives all of `PostEditor.options`.
    """

    def __init__(self, raw: str, segment: Segment, spacing: Spacing, opens_with_name: bool) -> None:
        self._raw, self._segment = raw, segment
        self._spacing, self._opens_with_name = spacing, opens_with_name
        self.made: list[Change] = []
        self.others: list[Change] = []
        self.restorations: list[Edit] = []
        self.menu: Callable[[], Iterable[Edit]] = tuple

    def restore(self, start: int, end: int, evidence: Evidence) -> None:
        """Offer the raw text in place of the whole change that was made at some words."""
        for change in self.made:
            if change.start <= start and end <= change.end and (edit := self._write_alone(change)):
                raw = self._raw[edit.start : edit.end]
                self.restorations.append(Edit(edit.start, edit.end, raw, evidence))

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
    return drafts(model, scored, raws, segments, sources, with_rivals=with_rivals)


def drafts(
    model: Backend,
    scored: Scored,
    raws: Sequence[str],
    segments: Sequence[Segment],
    sources: Sequence[str],
    *,
    with_rivals: bool,
) -> list[RankedEdits]:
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
        if number >= len(scored.chosen):
            ranked[row].others.append(change)
        elif scored.joined is not None and scored.joined[number]:
            ranked[row].made[-1] = _joined(ranked[row].made[-1], change)
        else:
            ranked[row].made.append(change)
    return ranked


def _joined(first: Change, second: Change) -> Change:
    """As one change, which nothing later can take apart. The lesser evidence speaks for both."""
    weaker, stronger = sorted((first.evidence, second.evidence), key=lambda each: each.gain)
    evidence = replace(weaker, gain=round(weaker.gain + stronger.gain, 3))
    return Change(first.start, second.end, first.words + second.words, evidence)


def _rivals(scored: Scored) -> Ints:
    gains, start = scored.gains, scored.candidates.sites.start
    is_plausible = gains > _LEAST_PLAUSIBLE_GAIN
    is_plausible[scored.chosen] = False
    others = np.flatnonzero(is_plausible)
    others = others[np.lexsort((-gains[others], start[others]))]
    return others[Rows(np.bincount(start[others])).column < _OPTIONS_PER_PLACE]
