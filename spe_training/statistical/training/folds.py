"""Divides the examples for cross-validation, so that none can vouch for itself."""

from collections.abc import Sequence

import numpy as np

from spe_training.examples import Example
from spe_training.text.arrays import Ints, ints

_FOLDS = 9
_FEWEST_HELD_OUT = 3
_ENOUGH_CHARACTERS = 700_000


def split(examples: Sequence[Example]) -> list[tuple[Ints, Ints]]:
    """For each fold, the examples to count and the examples to hold out.

    A large corpus gives the scorers enough with only some of its folds held out.
    """
    fold_of = fold_numbers(examples)
    share = _ENOUGH_CHARACTERS / sum(map(len, {example.raw for example in examples}))
    count = int(np.clip(round(share * _FOLDS), _FEWEST_HELD_OUT, _FOLDS))
    held_out = np.linspace(0, _FOLDS - 1, count).round()
    return [(np.flatnonzero(fold_of != fold), np.flatnonzero(fold_of == fold)) for fold in held_out]


def fold_numbers(examples: Sequence[Example]) -> Ints:
    """Each example's fold. The weightiest examples are spread over all, as are the others.

    Folds are contiguous, because the sentences of one article share names and habits that
    the next article will not. For the same reason a repeat joins its first occurrence.
    """
    most = max(example.weight for example in examples)
    own = dict.fromkeys(example.raw for example in examples if example.weight == most)
    others = dict.fromkeys(example.raw for example in examples if example.raw not in own)
    folds = {raw: at * _FOLDS // len(raws) for raws in (own, others) for at, raw in enumerate(raws)}
    return ints(folds[example.raw] for example in examples)
