"""The hashed table against a plain counter."""

from collections import Counter

import numpy as np
import pytest

from spe_training.statistical.table import Table


@pytest.mark.parametrize("at_once", [0, 10_000])
@pytest.mark.parametrize("size", [0, 1, 50, 5000])
def test_counts_and_sums_like_a_counter(size, at_once, monkeypatch):
    monkeypatch.setattr("spe_training.statistical.table._MOST_KEYS_AT_ONCE", at_once)
    keys = np.random.default_rng(0).integers(size // 2 + 1, size=size).astype(np.uint64)
    wanted = np.arange(size + 2, dtype=np.uint64)
    expected = np.array([*map(Counter(keys.tolist()).__getitem__, wanted.tolist())])
    counts, sums = Table.tally(keys, keys % 7)[wanted]
    assert counts.tolist() == expected.tolist() == Table.tally(keys).count(wanted).tolist()
    assert sums.tolist() == (expected * (wanted % 7)).tolist()


def test_keys_that_scramble_to_neighbours_stay_apart():
    scrambled_one = int(Table.tally(np.ones(1, np.uint64)).keys[0])
    keys = np.array([3, 1, 2, 1], np.uint64) * np.uint64(pow(scrambled_one, -1, 1 << 64))
    assert Table.tally(keys, np.array([1, 2, 4, 8]))[keys][1].tolist() == [1, 10, 4, 10]
