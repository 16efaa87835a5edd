"""The forest against LightGBM's own predictions."""

import lightgbm
import numpy as np
import pytest

from spe_training.statistical.forest import MOST_LEAVES, Forest


@pytest.mark.parametrize("signal", [1, 0], ids=["full trees", "no splits"])
def test_predicts_as_lightgbm_does(signal):
    generator = np.random.default_rng(0)
    rows = generator.normal(size=(1500, 6)).round(1).astype(np.float32)
    gains = 2 + signal * (rows[:, 0] * rows[:, 1] + generator.normal(size=len(rows)))
    parameters = {"num_leaves": MOST_LEAVES, "verbose": -1, "num_threads": 1}
    booster = lightgbm.train(parameters, lightgbm.Dataset(rows, gains), 10)
    forest = Forest.of([tree["tree_structure"] for tree in booster.dump_model()["tree_info"]], 0.5)
    expected = booster.predict(rows, num_threads=1) / 2
    assert forest.predict(rows.T) == pytest.approx(expected, abs=1e-5)
