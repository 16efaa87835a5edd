"""Learns letter by letter how source words are spelled in the target language.

Between related languages this translates many of the words that the engine does not know.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice
from math import exp, log
from typing import Self

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.table import Table
from spe_training.text.arrays import Keys, Rows, ints, mix

# Letters to the left and right, from the narrowest view to the widest.
_WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (4, 4))
_OPTIONS_PER_LETTER = 14
_LEAST_PROBABILITY = 0.01
_BEAM = 24
_BEAM_WIDTH = 6.0


@dataclass(frozen=True)
class Transducer:
    """Each letter becomes a piece: nothing, a letter or several."""

    pieces: list[str]
    options: dict[str, list[int]]
    windows: Table
    emissions: Table

    @classmethod
    def learn(cls, pairs: Iterable[tuple[str, str]]) -> Self:
        pairs = list(pairs)
        numbers: dict[str, int] = {}
        emitted = [piece for pair in pairs for piece in _pieces(*pair)]
        piece = ints(numbers.setdefault(piece, len(numbers)) for piece in emitted)
        words = [word for word, _ in pairs]
        options: dict[str, list[int]] = {}
        for (letter, number), _ in Counter(
            zip("".join(words), piece.tolist(), strict=True)
        ).most_common():
            options.setdefault(letter, []).append(number)
        windows = _windows(words)
        emissions = mix(windows, piece)
        table = Table.tally(emissions)
        # Summed over a window's occurrences, this is its number of distinct pieces.
        variety = 1 / table.count(emissions)
        commonest = {letter: found[:_OPTIONS_PER_LETTER] for letter, found in options.items()}
        return cls(list(numbers), commonest, Table.tally(windows, variety), table)

    def spellings(self, words: Sequence[str], breadth: int = 1) -> list[list[tuple[float, str]]]:
        """For each lower-case word, its likeliest spellings with their log probabilities.

        The search keeps `breadth` times as many as usual.
        """
        letters = "".join(words)
        options = [self.options.get(letter, []) for letter in letters]
        rows, piece = Rows.of(options), ints(chain.from_iterable(options))
        probability = 1 / rows.lengths[rows.row]
        for window in _windows(words):
            seen, variety = self.windows[window][:, rows.row]
            count = self.emissions.count(mix(window[rows.row], piece))
            weight = 1.5 * variety + 1e-9
            probability = (count + weight * probability) / (seen + weight)
        choices: list[list[tuple[float, str]]] = [[] for _ in letters]
        likely = probability >= _LEAST_PROBABILITY / breadth
        columns = (rows.row[likely], piece[likely], np.log(probability[likely]))
        for at, number, score in zip(*(column.tolist() for column in columns), strict=True):
            choices[at].append((score, self.pieces[number]))
        steps = (found or [(0.0, letter)] for found, letter in zip(choices, letters, strict=True))
        return [_search(islice(steps, len(word)), breadth) for word in words]

    def slips(self, word: str) -> dict[str, float]:
        """A lower-case word with one letter changed as it ever was. Commoner changes score more."""
        return {
            word[:at] + self.pieces[piece] + word[at + 1 :]: 1 / rank
            for at, letter in enumerate(word)
            for rank, piece in enumerate(self.options.get(letter, ()), 1)
            if self.pieces[piece] != letter
        }


def letters_of(words: Sequence[str]) -> tuple[Rows, Keys]:
    """Words as rows of code points, each between two spaces."""
    text = "".join(f" {word} " for word in words).encode("utf-32-le", "surrogatepass")
    return Rows(Rows.of(words).lengths + 2), np.frombuffer(text, np.uint32).astype(np.uint64)


def _windows(words: Sequence[str]) -> Keys:
    rows, letters = letters_of(words)
    at = np.flatnonzero((rows.column > 0) & (rows.column < rows.lengths[rows.row] - 1))
    first, last = rows.starts[rows.row[at]], rows.ends[rows.row[at]] - 1
    around = {offset: letters[np.clip(at + offset, first, last)] for offset in range(-4, 5)}
    return np.stack(
        [
            mix(*(around[i] for i in range(-left, right + 1)), left, right)
            for left, right in _WINDOWS
        ]
    )


@lru_cache(maxsize=1 << 16)
def _pieces(old: str, new: str) -> tuple[str, ...]:
    """What each letter of `old` became. An inserted letter goes with the one before it."""
    pieces = list(old)
    opening = ""
    for edit in Levenshtein.editops(old, new):
        tag, here, there = edit.tag, edit.src_pos, edit.dest_pos
        if tag != "insert":
            pieces[here] = new[there] if tag == "replace" else ""
        elif here:
            pieces[here - 1] += new[there]
        else:
            opening += new[there]
    return (opening + pieces[0], *pieces[1:])


def _search(steps: Iterable[list[tuple[float, str]]], breadth: int) -> list[tuple[float, str]]:
    beam = [(0.0, "")]
    for choices in steps:
        beam = [(score + step, text + piece) for score, text in beam for step, piece in choices]
        if len(choices) > 1:
            beam.sort(reverse=True)
            floor = beam[0][0] - _BEAM_WIDTH - 2 * log(breadth)
            beam = [entry for entry in beam[: _BEAM * breadth] if entry[0] >= floor]
    merged: dict[str, float] = {}
    for score, text in beam:
        merged[text] = merged.get(text, 0) + exp(score)
    return sorted(((log(mass), text) for text, mass in merged.items() if text), reverse=True)
