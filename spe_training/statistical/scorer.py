"""Estimates a candidate's gain from its features."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spe_training.statistical.forest import Forest
from spe_training.text.arrays import Floats

Features = dict[str, NDArray[Any]]
_MISSING = -1e6


@dataclass(frozen=True)
class Scorer:
    features: list[str]
    forest: Forest

    def predict(self, features: Features) -> Floats:
        return self.forest.predict(as_columns(features, self.features))


def as_columns(features: Features, names: Sequence[str]) -> Floats:
    """A row for each named feature. A missing value ranks below every other."""
    columns: Floats = np.fmax(np.array([features[name] for name in names], np.float32), _MISSING)
    return columns
