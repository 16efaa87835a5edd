"""Gradient-boosted trees that estimate a candidate's gain from its features."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import lightgbm
import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Floats

Features = Mapping[str, NDArray[Any]]


@dataclass(frozen=True)
class Boosting:
    trees: int
    learning_rate: float
    feature_fraction: float


@dataclass(frozen=True)
class Scorer:
    features: list[str]
    trees: str

    @classmethod
    def learn(cls, parts: Sequence[tuple[Features, Floats]], boosting: Boosting, seed: int) -> Self:
        """Learn from several sets of features, each with its true gains."""
        names = list(parts[0][0])
        matrix = np.concatenate([_matrix(features, names) for features, _ in parts])
        gains = np.concatenate([gains for _, gains in parts])
        leaf = int(np.clip(len(gains) // 100, 3, 40))
        parameters = {
            "objective": "l2",
            "learning_rate": boosting.learning_rate,
            "feature_fraction": boosting.feature_fraction,
            "min_data_in_leaf": leaf,
            "lambda_l2": leaf / 2,
            "max_bin": 63,
            "seed": seed,
            # With more threads the result depends on their number, and on a busy machine
            # OpenMP's spinning makes training many times slower.
            "num_threads": 1,
            "force_col_wise": True,
            "verbose": -1,
        }
        booster = lightgbm.train(parameters, lightgbm.Dataset(matrix, gains), boosting.trees)
        return cls(names, booster.model_to_string())

    def predict(self, features: Features) -> Floats:
        matrix = _matrix(features, self.features)
        if not len(matrix):
            return np.zeros(0)
        return np.asarray(self._booster.predict(matrix, num_threads=1))

    @cached_property
    def _booster(self) -> lightgbm.Booster:
        return lightgbm.Booster(model_str=self.trees)


def _matrix(features: Features, names: Sequence[str]) -> Floats:
    return np.stack([features[name] for name in names], dtype=np.float32, casting="unsafe").T
