"""Regression trees as plain arrays, evaluated for all trees at once.

A test that fails rules out the leaves to its left, and a row ends in the first leaf that
remains. So a feature's value selects one bit mask a tree, and the masks are ANDed together.
Applying a model thus needs neither LightGBM, which is slow to import, nor its file format.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray

from spe_training.packing import ArrayOf
from spe_training.text.arrays import Floats, Ints, Rows, ints

MOST_LEAVES = 32
_ALL_LEAVES = (1 << MOST_LEAVES) - 1
_ROWS_IN_CACHE = 512
_FEW_ROWS = 24
Masks = Annotated[NDArray[np.uint32], ArrayOf(np.uint32)]


@dataclass(frozen=True)
class Forest:
    """The first four arrays list the tests `feature <= threshold`; `leaves` has a row a tree."""

    tree: Ints
    feature: Ints
    threshold: Floats
    mask: Masks
    leaves: Floats

    @classmethod
    def of(cls, roots: Sequence[Mapping[str, Any]], scale: float) -> Self:
        """From trees as LightGBM dumps them. The result is `scale` times their sum."""
        tests: list[tuple[int, int, float, int]] = []
        leaves = np.zeros((len(roots), MOST_LEAVES), np.float32)

        def number(tree: int, node: Mapping[str, Any], first: int) -> int:
            if "leaf_value" in node:
                leaves[tree, first] = scale * node["leaf_value"]
                return first + 1
            middle = number(tree, node["left_child"], first)
            left = (1 << middle) - (1 << first)
            tests.append((tree, node["split_feature"], node["threshold"], _ALL_LEAVES - left))
            return number(tree, node["right_child"], middle)

        for tree, root in enumerate(roots):
            number(tree, root, 0)
        trees, features, thresholds, masks = np.array(tests).reshape(-1, 4).T
        return cls(ints(trees), ints(features), thresholds.copy(), masks.astype(np.uint32), leaves)

    def predict(self, columns: Floats) -> Floats:
        """`columns` has a row for each feature, and no NaN."""
        if columns.shape[1] <= _FEW_ROWS and self._tables:
            return self._sum_of_leaves(self._remaining_for_few(columns))
        failed = [(steps.searchsorted(columns[at]), masks) for at, steps, masks in self._tables]
        estimates = np.zeros(columns.shape[1])
        for start in range(0, len(estimates), _ROWS_IN_CACHE):
            rows = slice(start, start + _ROWS_IN_CACHE)
            remaining = np.full((len(estimates[rows]), len(self.leaves)), _ALL_LEAVES, np.uint32)
            own = np.empty_like(remaining)
            for counts, masks in failed:
                remaining &= masks.take(counts[rows], axis=0, out=own, mode="clip")
            estimates[rows] = self._sum_of_leaves(remaining)
        return estimates

    def _sum_of_leaves(self, remaining: Masks) -> Floats:
        _, first = np.frexp((remaining & -remaining).astype(np.float32))
        offsets = np.arange(len(self.leaves)) * MOST_LEAVES - 1
        return np.asarray(self.leaves.take(first + offsets).sum(axis=1, dtype=np.float64))

    def _remaining_for_few(self, columns: Floats) -> Masks:
        """All features at once. It does more work, but for one segment the calls cost most."""
        features, steps, firsts, masks = self._joined_tables
        failed = np.add.reduceat(columns.T[:, features] > steps, firsts, axis=1, dtype=np.int16)
        rows = (failed + firsts + np.arange(len(firsts))).T
        return np.asarray(np.bitwise_and.reduce(masks.take(rows, axis=0)))

    @cached_property
    def _joined_tables(self) -> tuple[Ints, Floats, Ints, Masks]:
        """Each threshold's feature, the thresholds, where each feature's start, and the masks."""
        features, steps, masks = zip(*self._tables, strict=True)
        rows = Rows.of(steps)
        return ints(features)[rows.row], np.concatenate(steps), rows.starts, np.concatenate(masks)

    @cached_property
    def _tables(self) -> list[tuple[int, Floats, Masks]]:
        """For each feature, its thresholds and the masks of a value above 0, 1, 2... of them."""
        tables = []
        for feature in sorted(set(self.feature.tolist())):
            own = self.feature == feature
            steps, rank = np.unique(self.threshold[own], return_inverse=True)
            masks = np.full((len(steps) + 1, len(self.leaves)), _ALL_LEAVES, np.uint32)
            np.bitwise_and.at(masks, (rank + 1, self.tree[own]), self.mask[own])
            tables.append((feature, steps, np.bitwise_and.accumulate(masks)))
        return tables
