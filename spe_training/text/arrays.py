"""Hashes and ragged arrays, with which a whole batch of text is handled in a few numpy calls."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import blake2b
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray

from spe_training.packing import ArrayOf

Keys = Annotated[NDArray[np.uint64], ArrayOf(np.uint64)]
Ints = Annotated[NDArray[np.int64], ArrayOf(np.int64)]
Floats = Annotated[NDArray[np.floating[Any]], ArrayOf(np.floating)]
Flags = Annotated[NDArray[np.bool_], ArrayOf(np.bool_)]

_KEY = np.dtype(np.uint64)
# As arrays, since numpy would convert a scalar to one at each use.
_MULTIPLIER = np.array(0x9E3779B97F4A7C15, _KEY)
_HALF = np.array(32, _KEY)


@lru_cache(maxsize=1 << 16)
def key_of(text: str) -> int:
    """A 64-bit hash that, unlike `hash`, is the same in every process."""
    return int.from_bytes(blake2b(text.encode(errors="surrogatepass"), digest_size=8).digest())


def mix(first: Keys, *others: NDArray[Any] | int) -> Keys:
    """Hash columns of integers together, row by row; their order matters."""
    mixed = first
    for column in others:
        mixed = mixed * _MULTIPLIER
        mixed ^= mixed >> _HALF
        if isinstance(column, int):
            mixed += np.uint64(column)
        else:
            mixed = mixed + (column if column.dtype is _KEY else column.astype(_KEY))
    return mixed


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, np.int64)


def where(flags: Flags) -> list[int]:
    """The positions that are set, for a loop to visit."""
    positions: list[int] = np.flatnonzero(flags).tolist()
    return positions


def previous(values: NDArray[Any]) -> NDArray[Any]:
    """Each item's predecessor: `np.roll(values, 1)`, at a tenth of the cost for a short array."""
    return np.concatenate([values[-1:], values[:-1]])


def runs(starts: Ints, lengths: Ints) -> Ints:
    """The ranges from each start, of each length, laid end to end."""
    offsets = lengths.cumsum() - lengths
    positions: Ints = (starts - offsets).repeat(lengths)
    return positions + np.arange(len(positions))


def range_sums(values: NDArray[Any], starts: Ints, ends: Ints) -> Floats:
    """The sum of `values[start:end]` for each range."""
    return Rows(ends - starts).sum(values[runs(starts, ends - starts)])


@dataclass(frozen=True)
class Rows:
    """How a flat array divides into consecutive rows, some of which may be empty."""

    lengths: Ints

    @classmethod
    def of(cls, rows: Iterable[Any]) -> Self:
        return cls(ints(map(len, rows)))

    def __len__(self) -> int:
        return len(self.lengths)

    @cached_property
    def ends(self) -> Ints:
        return self.lengths.cumsum()

    @cached_property
    def starts(self) -> Ints:
        return self.ends - self.lengths

    @cached_property
    def row(self) -> Ints:
        """For each item, the row that holds it."""
        return np.arange(len(self)).repeat(self.lengths)

    @cached_property
    def column(self) -> Ints:
        """For each item, its place in its row."""
        return np.arange(len(self.row)) - self.starts[self.row]

    def items(self, rows: Ints) -> Ints:
        """The flat positions of everything in the given rows."""
        return runs(self.starts[rows], self.lengths[rows])

    def sum(self, values: NDArray[Any]) -> Floats:
        return np.bincount(self.row, values, len(self)).astype(np.float64, copy=False)

    def minimum(self, values: NDArray[Any]) -> Floats:
        """Each row's least value, or NaN for an empty row."""
        least = np.full(len(self), np.nan)
        filled = self.lengths > 0
        least[filled] = np.minimum.reduceat(values, self.starts[filled])
        return least

    def hash(self, keys: Keys) -> Keys:
        """One key for each row."""
        hashes = np.zeros(len(self), np.uint64)
        np.add.at(hashes, self.row, mix(keys, self.column, 0, 0))
        return hashes

    def ngrams(self, keys: Keys, order: int) -> Iterator[tuple[Keys, Flags]]:
        """For n from 1 to `order`: the n-gram that ends at each item, and whether it fits."""
        grams = keys
        for n in range(order):
            if n:
                grams = mix(previous(grams), keys)
            yield grams, self.column >= n
