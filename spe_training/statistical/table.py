"""A read-only map from 64-bit keys to rows of numbers, queried an array at a time."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Floats, Ints, Keys, Rows

_SCRAMBLE = np.array(0xD6E8FEB86659FD93, np.uint64)
_SENTINEL = np.array([np.iinfo(np.uint64).max], np.uint64)
_FEW_KEYS = 256
_MOST_KEYS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Table:
    """Keys are scrambled and sorted, and a sentinel with a row of zeros ends them."""

    keys: Keys
    values: Floats

    @classmethod
    def tally(cls, keys: Keys, *columns: NDArray[Any]) -> Self:
        """Under each distinct key: how often it occurs, then the sum of each column."""
        scrambled = keys.ravel() * _SCRAMBLE
        addends = [np.broadcast_to(column, keys.shape).ravel() for column in columns]
        if len(scrambled) <= _MOST_KEYS_AT_ONCE:
            return cls(*_tally(scrambled, addends))
        # Sorting takes several copies of its keys, so they go an eighth at a time, in order.
        eighth = (scrambled >> np.uint64(61)).astype(np.uint8)
        chosen = (np.flatnonzero(eighth == number) for number in range(8))
        parts = [_tally(scrambled[own], [column[own] for column in addends]) for own in chosen]
        distinct, values = (
            np.concatenate([*(part[:-1] for part in side), side[-1][-1:]])
            for side in zip(*parts, strict=True)
        )
        return cls(distinct, values)

    @classmethod
    def weigh(cls, keys: Keys, weights: Floats, *columns: NDArray[Any]) -> Self:
        """As `tally`, with each key counting for its weight."""
        if (weights == 1).all():
            return cls.tally(keys, *columns)
        table = cls.tally(keys, weights, *(weights * column for column in columns))
        return cls(table.keys, table.values[:, 1:].copy())

    def __getitem__(self, keys: Keys) -> Floats:
        """The values under `keys`, a column at a time: `count, total = table[keys]`."""
        return self.values.take(self.find(keys), axis=0).transpose(-1, *range(keys.ndim))

    def count(self, keys: Keys) -> Floats:
        return self.values[:, 0][self.find(keys)]

    def find(self, keys: Keys) -> Ints:
        """The row of `values` for each key; the last row for one that is absent."""
        wanted = keys.ravel() * _SCRAMBLE
        few = len(wanted) < _FEW_KEYS
        index = self.keys.searchsorted(wanted) if few else self._probe(wanted)
        index[self.keys[index] != wanted] = len(self.keys) - 1
        return index.reshape(keys.shape)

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
        bits = len(self.keys).bit_length()
        shift = np.uint64(64 - bits)
        sizes = np.bincount((self.keys >> shift).view(np.int64), minlength=1 << bits)
        return shift, (np.cumsum(sizes) - sizes).astype(np.int32)


def _tally(scrambled: Keys, columns: list[NDArray[Any]]) -> tuple[Keys, Floats]:
    ordered, order = _sort(scrambled) if columns else (np.sort(scrambled), None)
    ordered = np.concatenate([ordered, _SENTINEL])
    starts = np.concatenate([[True], ordered[1:] != ordered[:-1]]).nonzero()[0]
    values = np.zeros((len(starts), 1 + len(columns)), np.float32)
    values[:-1, 0] = starts[1:] - starts[:-1]
    for at, column in enumerate(columns, 1):
        values[:-1, at] = np.add.reduceat(column[order], starts[:-1], dtype=np.float64)
    return ordered[starts], values


def _sort(keys: Keys) -> tuple[Keys, Ints]:
    """The keys in order, and where each came from.

    numpy sorts several times faster than it argsorts, so the index rides in the low bits.
    """
    low = np.uint64((1 << len(keys).bit_length()) - 1)
    order = (np.sort(keys & ~low | np.arange(len(keys), dtype=np.uint64)) & low).view(np.int64)
    ordered = keys[order]
    if (ordered[1:] < ordered[:-1]).any():
        mended = np.argsort(ordered, kind="stable")
        return ordered[mended], order[mended]
    return ordered, order
