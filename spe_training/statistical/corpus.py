"""Aligns raw MT with its post-edits, and lists the edits that people made."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from spe_training.statistical.aligner import Links, WordAligner
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.rewrite import Rewrite, generalise
from spe_training.statistical.sites import Sites
from spe_training.text.arrays import Floats, Ints, Keys, Rows
from spe_training.text.batch import Batch

LONGEST_PHRASE = 7
_LINK_FLOOR = 0.12
_MOVED_FLOOR = 0.5


@dataclass(frozen=True)
class Observed:
    """Edits by segment: the columns they replace, their rewrite, and a hash of what they wrote."""

    rows: Rows
    start: Ints
    end: Ints
    rewrite: Ints
    outcome: Keys

    def select(self, rows: Ints) -> "Observed":
        at = self.rows.items(rows)
        chosen = Rows(self.rows.lengths[rows])
        return Observed(chosen, self.start[at], self.end[at], self.rewrite[at], self.outcome[at])


@dataclass(frozen=True)
class Corpus:
    """`partner_column` gives each raw word's place in the post-edit, or -1."""

    inputs: Inputs
    post_edit: Batch
    partner_column: Ints
    edits: Observed
    rewrites: list[Rewrite]
    weights: Floats

    @classmethod
    def align(
        cls,
        inputs: Inputs,
        post_edit: Batch,
        longest: int = LONGEST_PHRASE,
        weights: Floats | None = None,
    ) -> Self:
        raw = inputs.raw
        links = WordAligner.learn(raw, post_edit).link(raw, post_edit)
        best = links.best(_MOVED_FLOOR)
        partners = np.where(best < 0, -1, post_edit.rows.column[best])
        numbers: dict[Rewrite, int] = {}
        edits: list[tuple[int, int, int, int]] = []
        written: list[list[str]] = []
        for row, (old, new) in enumerate(zip(raw.split(), post_edit.split(), strict=True)):
            own = partners[raw.rows.starts[row] : raw.rows.ends[row]]
            if old[1:] == new[1:]:
                own[:] = np.arange(len(old))
                continue
            cuts = _cuts(_monotone_path(_affinities(raw, post_edit, links, row)))
            for (i, j), (i_next, j_next) in pairwise(cuts):
                if i_next - i == j_next - j == 1:
                    own[i] = j
            own[0], own[-1] = 0, len(new) - 1
            moved = {(i, i + 1, j, j + 1) for i, j in enumerate(own.tolist()) if i and j > 0}
            for start, end, first, last in sorted({*_phrases(old, new, cuts, longest), *moved}):
                before, after = old[start:end], new[first:last]
                if before != after and (rewrite := generalise(before, after)) is not None:
                    edits.append((row, start, end, numbers.setdefault(rewrite, len(numbers))))
                    written.append(after)
        rows, starts, ends, rewrites = np.array(edits, np.int64).reshape(-1, 4).T
        outcomes = Batch.of(written)
        by_segment = Rows(np.bincount(rows, minlength=len(raw.rows)))
        observed = Observed(by_segment, starts, ends, rewrites, outcomes.rows.hash(outcomes.folded))
        weights = np.ones(len(raw.rows)) if weights is None else weights
        return cls(inputs, post_edit, partners, observed, list(numbers), weights)

    def select(self, rows: Ints) -> "Corpus":
        return Corpus(
            self.inputs.select(rows),
            self.post_edit.select(rows),
            self.partner_column[self.inputs.raw.rows.items(rows)],
            self.edits.select(rows),
            self.rewrites,
            self.weights[rows],
        )

    @cached_property
    def edited(self) -> Sites:
        """The site of each edit."""
        offsets = self.inputs.raw.rows.starts[self.edits.rows.row]
        return Sites(self.inputs, offsets + self.edits.start, offsets + self.edits.end)

    @cached_property
    def partner(self) -> Ints:
        """For each raw position, one in the post-edit; its start mark for a word with none."""
        starts = self.post_edit.rows.starts[self.inputs.raw.rows.row]
        return starts + np.maximum(self.partner_column, 0)


def _affinities(raw: Batch, post_edit: Batch, links: Links, row: int) -> Floats:
    """How well each raw word of one segment matches each post-edited one, marks left out."""
    start, end = raw.rows.starts[row] + 1, raw.rows.ends[row] - 1
    first, last = post_edit.rows.starts[row] + 1, post_edit.rows.ends[row] - 1
    affinities = np.zeros((end - start, last - first))
    span = slice(links.rows.starts[start], links.rows.starts[end])
    affinities[links.rows.row[span] - start, links.targets[span] - first] = links.strengths[span]
    affinities += 0.6 * (raw.folded[start:end, None] == post_edit.folded[first:last])
    return affinities - _LINK_FLOOR


def _monotone_path(affinities: Floats) -> list[tuple[int, int]]:
    """The heaviest links that do not cross, as columns, between those of the two marks."""
    i, j = affinities.shape
    best = np.zeros((i + 1, j + 1))
    for row, weights in enumerate(affinities):
        np.maximum.accumulate(
            np.maximum(best[row, 1:], best[row, :-1] + weights), out=best[row + 1, 1:]
        )
    path = [(i + 1, j + 1)]
    while i and j:
        if best[i, j] == best[i - 1, j]:
            i -= 1
        elif best[i, j] == best[i, j - 1]:
            j -= 1
        else:
            path.append((i, j))
            i, j = i - 1, j - 1
    return [(0, 0), *reversed(path)]


def _cuts(path: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The places where both sides can be cut: before and after each link."""
    cuts = []
    for (i, j), (i_next, j_next) in pairwise(path):
        cuts.append((i + 1, j + 1))
        if (i_next, j_next) != cuts[-1]:
            cuts.append((i_next, j_next))
    return cuts


def _phrases(
    old: list[str], new: list[str], cuts: list[tuple[int, int]], longest: int
) -> Iterator[tuple[int, int, int, int]]:
    """Every stretch between cuts that opens and closes with a change."""
    changes = [(i, k, j, m) for (i, j), (k, m) in pairwise(cuts) if old[i:k] != new[j:m]]
    for index, (start, _, first, _) in enumerate(changes):
        for _, end, _, last in changes[index : index + 2 * longest]:
            if max(end - start, last - first) <= longest:
                yield start, end, first, last
