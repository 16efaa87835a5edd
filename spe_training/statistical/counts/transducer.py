"""Learns letter by letter how source words are spelled in the target language.

Between related languages this translates many of the words that the engine does not know.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice
from math import inf, log
from typing import Self

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Ints, Keys, Rows, ints, mix

# Letters to the left and right, from the narrowest view to the widest.
_WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (4, 4))
_OPTIONS_PER_LETTER = 14
_LEAST_PROBABILITY = 0.01
_BEAM = 20
_BEAM_WIDTH = 6.0
_SEQUENCE_ORDER = 4
_LETTER_ORDER = 5
# The weights of a spelling's letter-by-letter score, its pieces in sequence, its likeness to target
# words and its length.
_WEIGHTS = (0.6, 0.5, 0.2, 0.5)


@dataclass(frozen=True)
class Transducer:
    """Each letter becomes a piece: nothing, a letter or several.

    `sequences` models the letters with their pieces in a row, so that neighbours suit each other.
    """

    pieces: list[str]
    options: dict[str, list[int]]
    windows: Table
    emissions: Table
    sequences: LanguageModel | None = field(default=None, metadata={"added later": True})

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
        sequences = LanguageModel.learn(*_paired(words, piece), _SEQUENCE_ORDER)
        return cls(list(numbers), commonest, Table.tally(windows, variety), table, sequences)

    def spellings(
        self, words: Sequence[str], letter_model: LanguageModel, breadth: int = 1
    ) -> list[list[tuple[float, str]]]:
        """For each lower-case word, its likeliest spellings with their log probabilities.

        The search keeps `breadth` times as many as usual.
        """
        letters = "".join(words)
        # A letter that was never seen stays as it is, under a number after those of the pieces.
        pieces = [*self.pieces, *(kept := sorted(set(letters)))]
        staying = {letter: chr(number) for number, letter in enumerate(kept, len(self.pieces))}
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
            choices[at].append((score, chr(number)))
        steps = (own or [(0.0, staying[c])] for own, c in zip(choices, letters, strict=True))
        beams = [_search(islice(steps, len(word)), breadth) for word in words]
        paths = [path for beam in beams for _, path in beam]
        texts = [path.translate(pieces) for path in paths]
        scores: Floats = np.array([score for beam in beams for score, _ in beam])
        if self.sequences and paths:
            origins = [word for word, beam in zip(words, beams, strict=True) for _ in beam]
            sequence = _log_chance(self.sequences, *_paired(origins, _code_points("".join(paths))))
            fluency = _log_chance(letter_model, *letters_of(texts))
            parts = (scores, sequence, fluency, Rows.of(texts).lengths)
            scores = _normalised(np.asarray(sum(map(np.multiply, _WEIGHTS, parts))), Rows.of(beams))
        found = zip(np.exp(scores).tolist(), texts, strict=True)
        return [_merged(islice(found, len(beam))) for beam in beams]

    def slips(self, word: str) -> dict[str, float]:
        """A lower-case word with one letter changed as it ever was. Commoner changes score more."""
        return {
            word[:at] + self.pieces[piece] + word[at + 1 :]: 1 / rank
            for at, letter in enumerate(word)
            for rank, piece in enumerate(self.options.get(letter, ()), 1)
            if self.pieces[piece] != letter
        }


def learn_letters(words: Iterable[str]) -> LanguageModel:
    """What the words of a language look like. Each counts once, however common it is."""
    return LanguageModel.learn(*letters_of(sorted({word.lower() for word in words})), _LETTER_ORDER)


def letters_of(words: Sequence[str]) -> tuple[Rows, Keys]:
    """Words as rows of code points, each between two spaces."""
    return Rows(Rows.of(words).lengths + 2), _code_points("".join(f" {word} " for word in words))


def _code_points(text: str) -> Keys:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32).astype(np.uint64)


def _paired(words: Sequence[str], pieces: Ints | Keys) -> tuple[Rows, Keys]:
    """As `letters_of`, with each letter joined to the number of its piece."""
    rows, keys = letters_of(words)
    is_inner = (rows.column > 0) & (rows.column < rows.lengths[rows.row] - 1)
    keys[is_inner] = mix(keys[is_inner], pieces)
    return rows, keys


def _log_chance(model: LanguageModel, rows: Rows, keys: Keys) -> Floats:
    return rows.sum(model.score(rows, keys)[0])


def _normalised(scores: Floats, rows: Rows) -> Floats:
    """As log probabilities within each row."""
    scores = scores + rows.minimum(-scores)[rows.row]
    return np.asarray(scores - np.log(rows.sum(np.exp(scores)))[rows.row])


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
    """What each letter of `old` became. An inserted letter goes with the one after it."""
    pieces = list(old[::-1])
    closing, backwards = "", new[::-1]
    for edit in Levenshtein.editops(old[::-1], backwards):
        tag, here, there = edit.tag, edit.src_pos, edit.dest_pos
        if tag != "insert":
            pieces[here] = backwards[there] if tag == "replace" else ""
        elif here:
            pieces[here - 1] += backwards[there]
        else:
            closing += backwards[there]
    return tuple(piece[::-1] for piece in reversed((closing + pieces[0], *pieces[1:])))


def _search(steps: Iterable[list[tuple[float, str]]], breadth: int) -> list[tuple[float, str]]:
    """The best paths, each with a character for the number of each of its pieces."""
    beam = [(0.0, "")]
    for choices in steps:
        floor = -inf
        if len(choices) > 1:
            floor = beam[0][0] + max(choices)[0] - _BEAM_WIDTH - 2 * log(breadth)
        beam = [
            (total, text + piece)
            for step, piece in choices
            for score, text in beam
            if (total := score + step) >= floor
        ]
        if len(choices) > 1:
            beam.sort(reverse=True)
            del beam[_BEAM * breadth :]
    return beam


def _merged(spellings: Iterable[tuple[float, str]]) -> list[tuple[float, str]]:
    """Different pieces may spell the same text."""
    merged: dict[str, float] = {}
    for chance, text in spellings:
        merged[text] = merged.get(text, 0) + chance
    return sorted(((log(p), text) for text, p in merged.items() if text and p), reverse=True)
