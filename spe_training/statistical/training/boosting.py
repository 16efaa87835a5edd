"""Grows a scorer's trees with LightGBM, so that every fold also gets an unbiased estimate."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import lightgbm
import numpy as np

from spe_training.statistical.forest import MOST_LEAVES, Forest
from spe_training.statistical.scorer import Features, Scorer, as_columns
from spe_training.text.arrays import Floats


@dataclass(frozen=True)
class Boosting:
    """Each of the `members` is trained without one share of the folds.

    `trees` suits a sample of up to `rows` candidates. A larger one bears up to twice as many.
    """

    members: int
    trees: int
    learning_rate: float
    feature_fraction: float
    rows: int


@dataclass(frozen=True)
class Sample:
    """One fold's candidates, as the trees learn from them."""

    features: Features
    gains: Floats
    weights: Floats


def cross_fit(
    samples: Sequence[Sample], boosting: Boosting, seed: int
) -> tuple[Scorer, list[Floats]]:
    """The members' mean, and each sample's gains as estimated by the one that did not see it."""
    names = list(samples[0].features)
    rows = sum(len(sample.gains) for sample in samples)
    count = round(boosting.trees * np.clip(np.sqrt(rows / boosting.rows), 1, 2))

    def grow(member: int) -> list[dict[str, Any]]:
        seen = [sample for fold, sample in enumerate(samples) if fold % boosting.members != member]
        return _grow(seen, names, boosting, count, seed ^ member)

    with ThreadPoolExecutor() as pool:
        members = list(pool.map(grow, range(boosting.members)))
    scorers = [Scorer(names, Forest.of(trees, 1)) for trees in members]
    estimates = [
        scorers[fold % len(scorers)].predict(sample.features) for fold, sample in enumerate(samples)
    ]
    together = Forest.of([tree for trees in members for tree in trees], 1 / len(members))
    return Scorer(names, together), estimates


def _grow(
    samples: Sequence[Sample], names: list[str], boosting: Boosting, trees: int, seed: int
) -> list[dict[str, Any]]:
    # LightGBM needs a row, and in a tiny corpus all the candidates may lie in other folds.
    nothing = Sample(dict.fromkeys(names, np.zeros(1)), np.zeros(1), np.ones(1))
    samples = [sample for sample in samples if len(sample.gains)] or [nothing]
    gains = np.concatenate([sample.gains for sample in samples])
    data = lightgbm.Dataset(
        np.concatenate([as_columns(sample.features, names).T for sample in samples]),
        gains,
        weight=np.concatenate([sample.weights for sample in samples]),
    )
    leaf = int(np.clip(len(gains) // 100, 3, 12))
    parameters = {
        "objective": "l2",
        "learning_rate": boosting.learning_rate,
        "feature_fraction": boosting.feature_fraction,
        "num_leaves": MOST_LEAVES - 1,
        "min_data_in_leaf": leaf,
        "lambda_l2": leaf / 3,
        "max_bin": 63,
        "bin_construct_sample_cnt": 10_000,
        "seed": seed,
        # With more threads the result depends on their number, and on a busy machine
        # OpenMP's spinning makes training many times slower.
        "num_threads": 1,
        "force_col_wise": True,
        "verbose": -1,
    }
    booster = lightgbm.train(parameters, data, trees)
    return [tree["tree_structure"] for tree in booster.dump_model()["tree_info"]]
