"""A read-only map from 64-bit keys to rows of numbers, queried an array at a time."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Floats, Ints, Keys, Rows

_SCRAMBLE = np.uint64(0xD6E8FEB86659FD93)
_SENTINEL = np.array([np.iinfo(np.uint64).max], np.uint64)
_FEW_KEYS = 512


@dataclass(frozen=True)
class Table:
    """Keys are scrambled and sorted, and a sentinel with a row of zeros ends them."""

    keys: Keys
    values: Floats

    @classmethod
    def tally(cls, keys: Keys, *columns: NDArray[Any]) -> Self:
        """Under each distinct key: how often it occurs, then the sum of each column."""
        distinct, index = np.unique(keys.ravel() * _SCRAMBLE, return_inverse=True)
        weights = (None, *(np.broadcast_to(column, keys.shape).ravel() for column in columns))
        sums = [np.bincount(index, weight, len(distinct) + 1) for weight in weights]
        return cls(np.concatenate([distinct, _SENTINEL]), np.stack(sums, 1).astype(np.float32))

    def __getitem__(self, keys: Keys) -> Floats:
        """The values under `keys`, a column at a time: `count, total = table[keys]`."""
        return np.moveaxis(self.values.take(self.find(keys), axis=0), -1, 0)

    def count(self, keys: Keys) -> Floats:
        return self.values[:, 0][self.find(keys)]

    def find(self, keys: Keys) -> Ints:
        """The row of `values` for each key; the last row for one that is absent."""
        wanted = keys.ravel() * _SCRAMBLE
        few = len(wanted) < _FEW_KEYS
        index = np.searchsorted(self.keys, wanted) if few else self._probe(wanted)
        return np.where(self.keys[index] == wanted, index, len(self.keys) - 1).reshape(keys.shape)

    @cached_property
    def rows(self) -> Rows:
        """Divides the tallied items by key, once they are sorted by `find`."""
        return Rows(self.values[:, 0].astype(np.int64))

    def _probe(self, wanted: Keys) -> Ints:
        # Scrambled keys are uniform, so their top bits lead to within a step or two of
        # their place. That is several times faster than a binary search.
        shift, bucket_starts = self._buckets
        index: Ints = bucket_starts[(wanted >> shift).view(np.int64)].astype(np.int64)
        behind = np.flatnonzero(self.keys[index] < wanted)
        while len(behind):
            index[behind] += 1
            behind = behind[self.keys[index[behind]] < wanted[behind]]
        return index

    @cached_property
    def _buckets(self) -> tuple[np.uint64, NDArray[np.int32]]:
        bits = len(self.keys).bit_length() + 1
        shift = np.uint64(64 - bits)
        sizes = np.bincount((self.keys >> shift).view(np.int64), minlength=1 << bits)
        return shift, (np.cumsum(sizes) - sizes).astype(np.int32)
