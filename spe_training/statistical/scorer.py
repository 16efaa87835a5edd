"""Gradient-boosted trees that estimate a candidate's gain from its features."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import lightgbm
import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Floats

Features = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Boosting:
    """Each of the `members` is trained without one share of the folds."""

    members: int
    trees: int
    learning_rate: float
    feature_fraction: float


@dataclass(frozen=True)
class Sample:
    """One fold's candidates, as the trees learn from them."""

    features: Features
    gains: Floats
    weights: Floats


@dataclass(frozen=True)
class Scorer:
    """The mean of several forests, each kept in LightGBM's text format."""

    features: list[str]
    forests: list[str]

    def predict(self, features: Features) -> Floats:
        matrix = _matrix(features, self.features)
        mean: Floats = np.mean([_predict(booster, matrix) for booster in self._boosters], axis=0)
        return mean

    @cached_property
    def _boosters(self) -> list[lightgbm.Booster]:
        return [lightgbm.Booster(model_str=forest) for forest in self.forests]


def cross_fit(
    samples: Sequence[Sample], boosting: Boosting, seed: int
) -> tuple[Scorer, list[Floats]]:
    """A scorer, and each sample's gains as estimated by the member that did not see it."""
    names = list(samples[0].features)

    def grow(member: int) -> lightgbm.Booster:
        seen = [sample for fold, sample in enumerate(samples) if fold % boosting.members != member]
        return _grow(seen, names, boosting, seed ^ member)

    with ThreadPoolExecutor() as pool:
        boosters = list(pool.map(grow, range(boosting.members)))
    estimates = [
        _predict(boosters[fold % boosting.members], _matrix(sample.features, names))
        for fold, sample in enumerate(samples)
    ]
    return Scorer(names, [booster.model_to_string() for booster in boosters]), estimates


def _grow(
    samples: Sequence[Sample], names: list[str], boosting: Boosting, seed: int
) -> lightgbm.Booster:
    # LightGBM needs a row, and in a tiny corpus all the candidates may lie in other folds.
    nothing = Sample(dict.fromkeys(names, np.zeros(1)), np.zeros(1), np.ones(1))
    samples = [sample for sample in samples if len(sample.gains)] or [nothing]
    gains = np.concatenate([sample.gains for sample in samples])
    data = lightgbm.Dataset(
        np.concatenate([_matrix(sample.features, names) for sample in samples]),
        gains,
        weight=np.concatenate([sample.weights for sample in samples]),
    )
    leaf = int(np.clip(len(gains) // 100, 3, 40))
    parameters = {
        "objective": "l2",
        "learning_rate": boosting.learning_rate,
        "feature_fraction": boosting.feature_fraction,
        "min_data_in_leaf": leaf,
        "lambda_l2": leaf / 2,
        "max_bin": 63,
        "bin_construct_sample_cnt": 10_000,
        "seed": seed,
        # With more threads the result depends on their number, and on a busy machine
        # OpenMP's spinning makes training many times slower.
        "num_threads": 1,
        "force_col_wise": True,
        "verbose": -1,
    }
    return lightgbm.train(parameters, data, boosting.trees)


def _predict(booster: lightgbm.Booster, matrix: Floats) -> Floats:
    return np.asarray(booster.predict(matrix, num_threads=1)) if len(matrix) else np.zeros(0)


def _matrix(features: Features, names: Sequence[str]) -> Floats:
    return np.stack([features[name] for name in names], dtype=np.float32).T
