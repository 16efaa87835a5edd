"""Word error rate and BLEU over rows of words, quick enough to call in a tuning loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.table import Table
from spe_training.summary import HeldOut
from spe_training.text.arrays import Floats, Ints, Keys, Rows, ints, mix
from spe_training.text.batch import Batch
from spe_training.text.tokens import MARKS, metric_tokens

_ORDER = 4
_STEEPEST_TILT = 10


@dataclass(frozen=True)
class MetricScores:
    """`shrinkage` is how far the text falls short of the raw and the post-edited length alike.

    `careful` are the scores that the same edits would have on text that needed half the editing.
    """

    scores: HeldOut
    shrinkage: float
    careful: HeldOut


class Judge:
    """Compares edited versions of some raw segments with their post-edits.

    `careful` are other weights for the segments, which favour those that were nearly right.
    """

    def __init__(self, folds: Sequence[tuple[Batch, Batch]], weights: Floats | None = None) -> None:
        self._letters = [Letters(words) for _, post_edit in folds for words in post_edit.split()]
        self._goals = [letters.goal for letters in self._letters]
        self._goal_ngrams = [Table.tally(grams, row) for grams, row in _ngrams(self._goals)]
        self._lengths = _lengths(self._goals)
        self._raw = self._count([words for raw, _ in folds for words in raw.split()])
        self._weights = np.ones(len(self._goals)) if weights is None else weights
        self.careful = _halving(self._raw.errors, self._lengths, self._weights)

    def score(self, segments: Sequence[Sequence[str]]) -> MetricScores:
        counts = self._count(segments)
        shorter = max(min(self._lengths.sum(), self._raw.lengths.sum()), 1)
        usual, careful = (self._held_out(counts, own) for own in (self._weights, self.careful))
        return MetricScores(usual, float(1 - counts.lengths.sum() / shorter), careful)

    def _count(self, segments: Sequence[Sequence[str]]) -> "_Counts":
        texts = list(map(Letters.spell, self._letters, segments))
        matches = []
        for wanted, (grams, _) in zip(self._goal_ngrams, _ngrams(texts), strict=True):
            found = np.bincount(wanted.find(grams), minlength=len(wanted.keys))
            times, rows = wanted.values.T
            row = np.rint(rows / np.maximum(times, 1)).astype(np.int64)
            matches.append(np.bincount(row, np.minimum(found, times), len(texts)))
        errors = ints(map(Levenshtein.distance, texts, self._goals))
        return _Counts(errors, _lengths(texts), np.array(matches))

    def _held_out(self, counts: "_Counts", weights: Floats) -> HeldOut:
        raw, length = self._raw, max(float((weights * self._lengths).sum()), 1)
        return HeldOut(
            raw_wer=100 * float((weights * raw.errors).sum()) / length,
            wer=100 * float((weights * counts.errors).sum()) / length,
            raw_bleu=raw.bleu(weights, length),
            bleu=counts.bleu(weights, length),
            better=round(float(weights[counts.errors < raw.errors].sum())),
            worse=round(float(weights[counts.errors > raw.errors].sum())),
        )


@dataclass(frozen=True)
class _Counts:
    """By segment. `matches` has a row for each length of n-gram."""

    errors: Ints
    lengths: Ints
    matches: Floats

    def bleu(self, weights: Floats, wanted_length: float) -> float:
        grams = np.maximum(self.lengths - np.arange(_ORDER)[:, None], 0)
        matched, total = ((weights * each).sum(axis=1) for each in (self.matches, grams))
        # Adding one keeps BLEU meaningful where segments are shorter than the n-grams.
        precisions = (matched + 1) / (total + 1)
        brevity = min(1 - wanted_length / max(total[0], 1), 0)
        return float(100 * np.exp(np.log(precisions).mean() + brevity))


def _halving(errors: Ints, lengths: Ints, weights: Floats) -> Floats:
    """Weights of the same sum, tilted towards good segments until the error rate is halved."""
    rates = np.minimum(errors / np.maximum(lengths, 1), 1)
    half = (weights * errors).sum() / max((weights * lengths).sum(), 1) / 2
    for tilt in np.arange(0, _STEEPEST_TILT, 0.25):
        tilted: Floats = weights * np.exp(-tilt * rates)
        if (tilted * errors).sum() <= half * (tilted * lengths).sum():
            break
    return tilted * float(weights.sum() / tilted.sum())


class Letters(dict[str, str]):
    """Spells words as one letter a token, so that edit distance can run on strings.

    All tokens that the post-edit lacks share a letter, since none of them matches.
    """

    def __init__(self, post_edit: Sequence[str]) -> None:
        tokens = [token for word in post_edit for token in _split(word)]
        self._codes = {token: chr(number) for number, token in enumerate(tokens, 1)}
        self.goal = self.spell(post_edit)

    def __missing__(self, word: str) -> str:
        spelled = self[word] = "".join([self._codes.get(token, "\0") for token in _split(word)])
        return spelled

    def spell(self, words: Sequence[str]) -> str:
        return "".join(map(self.__getitem__, words))


@lru_cache(maxsize=1 << 17)
def _split(word: str) -> tuple[str, ...]:
    """As the evaluation splits it: l' is two tokens there."""
    return (word,) if word in MARKS else tuple(metric_tokens(word))


def _lengths(texts: Sequence[str]) -> Ints:
    """In tokens, without the marks."""
    return ints(map(len, texts)) - 2


def _ngrams(texts: Sequence[str]) -> list[tuple[Keys, Ints]]:
    """For each length, the n-grams as keys that include their row, and that row."""
    inner = [text[1:-1] for text in texts]
    rows = Rows.of(inner)
    letters = np.frombuffer("".join(inner).encode("utf-32-le"), np.uint32).astype(np.uint64)
    return [
        (mix(grams, rows.row)[fits], rows.row[fits]) for grams, fits in rows.ngrams(letters, _ORDER)
    ]
