"""Many segments as one flat run of words, with each word's hashed traits beside it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, compress, pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from spe_training.text.arrays import Flags, Floats, Ints, Keys, Rows, ints, key_of, runs
from spe_training.text.casing import Case, case_of
from spe_training.text.tokens import Kind, fold, kind_of, tokenise

_SHORT_WORD = 3
_SHAPES = {shape: number for number, shape in enumerate([*Case, *Kind])}


@dataclass(frozen=True)
class Batch:
    """Rows of words. A position is an index into the flat run of all of them.

    `types` are the distinct words, each with a row of `traits`.
    """

    rows: Rows
    types: list[str]
    type_at: Ints
    traits: Keys

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]]) -> Self:
        words = [*chain.from_iterable(rows)]
        numbers = {word: number for number, word in enumerate(dict.fromkeys(words))}
        type_at = ints(map(numbers.__getitem__, words))
        traits = np.fromiter(chain.from_iterable(map(_traits, numbers)), np.uint64)
        return cls(Rows.of(rows), list(numbers), type_at, traits.reshape(-1, 6))

    @classmethod
    def of_texts(cls, texts: Iterable[str]) -> Self:
        return cls.of([tokenise(text).words() for text in texts])

    def __len__(self) -> int:
        return len(self.type_at)

    def select(self, rows: Ints) -> "Batch":
        return self.excerpts(self.rows.starts[rows], self.rows.ends[rows])

    def excerpts(self, starts: Ints, ends: Ints) -> "Batch":
        """A batch with a row for each range of positions."""
        type_at = self.type_at[runs(starts, ends - starts)]
        used = np.bincount(type_at, minlength=len(self.types)) > 0
        types = list(compress(self.types, used.tolist()))
        return Batch(Rows(ends - starts), types, (used.cumsum() - 1)[type_at], self.traits[used])

    def split(self) -> list[list[str]]:
        """Each row's words, in a new list."""
        words = self.words
        return [words[start:end] for start, end in pairwise([0, *self.rows.ends.tolist()])]

    def step(self, positions: Ints, by: int) -> Ints:
        """Move along the row, stopping at its first or last word."""
        row = self.rows.row[positions]
        if by < 0:
            return np.maximum(positions + by, self.rows.starts[row])
        return np.minimum(positions + by, self.rows.ends[row] - 1)

    def measure(self, function: Callable[[str], float]) -> Floats:
        """The function's value at each position, computed once for each distinct word."""
        return np.array([*map(function, self.types)], np.float32)[self.type_at]

    @cached_property
    def words(self) -> list[str]:
        words: list[str] = np.array(self.types, object)[self.type_at].tolist()
        return words

    @cached_property
    def lowered(self) -> NDArray[np.object_]:
        """The `types` in lower case."""
        return np.array([word.lower() for word in self.types], object)

    @cached_property
    def is_word(self) -> Flags:
        return self.shape < len(Case)

    @cached_property
    def is_number(self) -> Flags:
        flags: Flags = self.shape == _SHAPES[Kind.NUMBER]
        return flags

    @cached_property
    def exact(self) -> Keys:
        return self.traits[:, 0].take(self.type_at)

    @cached_property
    def folded(self) -> Keys:
        return self.traits[:, 1].take(self.type_at)

    @cached_property
    def ending(self) -> Keys:
        """A short word itself, or a longer one's last letters: a stand-in for its tag."""
        return self.traits[:, 2].take(self.type_at)

    @cached_property
    def stem(self) -> Keys:
        """A word's first letters: a stand-in for its lemma."""
        return self.traits[:, 3].take(self.type_at)

    @cached_property
    def shape(self) -> Keys:
        """A small number for a word's case, or for the kind of any other token."""
        return self.traits[:, 4].take(self.type_at)

    @cached_property
    def initial(self) -> Keys:
        """A word's first letter, on which elision and mutation depend."""
        return self.traits[:, 5].take(self.type_at)


@lru_cache(maxsize=1 << 15)
def _traits(word: str) -> tuple[int, ...]:
    folded = ending = stem = fold(word)
    shape: Case | Kind = kind_of(word)
    if shape is Kind.WORD:
        shape, stem = case_of(word), folded[:5]
        if len(folded) > _SHORT_WORD:
            ending = "-" + folded[-2:]
    keys = key_of(word), key_of(folded), key_of(ending), key_of(stem)
    return *keys, _SHAPES[shape], ord(folded[0])
