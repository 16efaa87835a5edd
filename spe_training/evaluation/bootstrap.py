"""Paired bootstrap resampling: could a difference in score be the luck of the test set?"""

from dataclasses import dataclass

import numpy as np

from spe_training.evaluation.metrics import Metric
from spe_training.text.arrays import Floats

RESAMPLES = 1000


@dataclass(frozen=True)
class Difference:
    """Output minus raw, its 95% interval, and the one-sided p-value of no improvement."""

    change: float
    low: float
    high: float
    p_value: float


def paired_bootstrap(metric: Metric, raw: Floats, output: Floats) -> Difference:
    """Compare two systems, each given as a row of statistics for each segment."""

    def change(weights: Floats) -> float:
        return metric.score((weights @ output).tolist()) - metric.score((weights @ raw).tolist())

    generator, size = np.random.default_rng(0), len(raw)
    draws = (
        np.bincount(generator.integers(size, size=size), minlength=size) for _ in range(RESAMPLES)
    )
    changes = np.array([change(draw.astype(np.float64)) for draw in draws])
    improved = changes > 0 if metric.higher_is_better else changes < 0
    low, high = np.quantile(changes, [0.025, 0.975]).tolist()
    p_value = (int(np.sum(~improved)) + 1) / (RESAMPLES + 1)
    return Difference(change(np.ones(size)), low, high, p_value)
