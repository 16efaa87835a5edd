"""Regression trees as plain arrays, evaluated for all trees at once.

A test that fails rules out the leaves to its left, and a row ends in the first leaf that
remains. So a feature's value selects one bit mask a tree, and the masks are ANDed together.
Applying a model thus needs neither LightGBM, which is slow to import, nor its file format.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Floats, Ints, ints

MOST_LEAVES = 32
_ALL_LEAVES = (1 << MOST_LEAVES) - 1
_ROWS_IN_CACHE = 512
Masks = NDArray[np.uint32]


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
        failed = [(steps.searchsorted(columns[at]), masks) for at, steps, masks in self._tables]
        offsets = np.arange(len(self.leaves)) * MOST_LEAVES - 1
        estimates = np.zeros(columns.shape[1])
        for start in range(0, len(estimates), _ROWS_IN_CACHE):
            rows = slice(start, start + _ROWS_IN_CACHE)
            remaining = np.full((len(estimates[rows]), len(offsets)), _ALL_LEAVES, np.uint32)
            for counts, masks in failed:
                remaining &= masks.take(counts[rows], axis=0)
            _, first = np.frexp((remaining & -remaining).astype(np.float32))
            estimates[rows] = self.leaves.take(first + offsets).sum(axis=1, dtype=np.float64)
        return estimates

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
