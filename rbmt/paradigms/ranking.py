"""Gives each stem and paradigm that could have produced a form its probability."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rbmt.paradigms.lexicon import Lexicon, Word
from rbmt.paradigms.spelling import Spelling
from rbmt.paradigms.usage import Usage

Vector = NDArray[np.float64]

# Fitted by scripts/fit_paradigm_weights.py.
WEIGHTS = {
    "paradigm_size": 0.45,
    "letters": 0.59,
    "letters_in_class": 0.63,
    "letters_in_paradigm": 0.90,
    "suffix_length": 1.34,
    "capitals": 0.91,
    "given_share": 0.44,
    "given_is_lemma": 1.15,
    "found": 1.94,
    "taken": -2.27,
    "left_out": -1.06,
    "missing": -0.81,
    "coverage": 1.58,
    "misfit": -0.51,
}


class Ranker:
    """A log-linear model over the dictionary's own habits and a word list."""

    def __init__(self, lexicon: Lexicon, usage: Usage) -> None:
        self._usage = usage
        self._spelling = Spelling(lexicon.words)
        self._sizes = Counter(word.paradigm for word in lexicon.words)

    def scores(self, candidates: Sequence[Word], given: str) -> Vector:
        """Log probabilities, up to a constant."""
        scores: Vector = self.features(candidates, given) @ np.array(list(WEIGHTS.values()))
        return scores

    def features(self, candidates: Sequence[Word], given: str) -> Vector:
        """A row for each candidate, in the order of WEIGHTS."""
        forms = [word.stem + given[len(word.stem) :] for word in candidates]
        evidence = [self._usage.weigh(*pair) for pair in zip(candidates, forms, strict=True)]
        most_found = max(each.found + each.taken for each in evidence)
        rows = []
        for word, form, each in zip(candidates, forms, evidence, strict=True):
            shares = self._usage.shares[word.paradigm]
            rows.append(
                (
                    math.log(self._sizes[word.paradigm] + 1),
                    *self._spelling.letters(word),
                    math.log1p(len(form) - len(word.stem)),
                    self._spelling.capitals(word),
                    math.log(shares.get(form[len(word.stem) :], min(shares.values()))),
                    form == word.lemma,
                    math.log1p(each.found),
                    math.log1p(each.taken),
                    math.log1p(most_found - each.found - each.taken),
                    math.log1p(each.missing),
                    each.coverage,
                    each.misfit,
                )
            )
        return np.array(rows, dtype=np.float64)
