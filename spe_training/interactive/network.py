"""The small fixed networks that weigh counts against each other. They never change online.

scripts/fit_interactive_weights.py fits them, and writes weights.json.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Network:
    """One hidden layer of rectified units, and a direct path beside it."""

    features: tuple[str, ...]
    hidden: Floats
    offsets: Floats
    output: Floats
    direct: Floats
    bias: Floats

    def scores(self, rows: Sequence[Sequence[float]]) -> Floats:
        inputs = np.array(rows, np.float64).reshape(len(rows), len(self.features))
        units = np.maximum(inputs @ self.hidden + self.offsets, 0)
        scores: Floats = units @ self.output + inputs @ self.direct + self.bias
        return scores

    def chances(self, rows: Sequence[Sequence[float]]) -> list[float]:
        chances: list[float] = (0.5 + 0.5 * np.tanh(self.scores(rows) / 2)).tolist()
        return chances


@cache
def networks() -> dict[str, Network]:
    stored = json.loads(files(__package__).joinpath("weights.json").read_text("utf-8"))
    return {
        name: Network(tuple(fields.pop("features")), **{k: np.array(v) for k, v in fields.items()})
        for name, fields in stored.items()
    }
