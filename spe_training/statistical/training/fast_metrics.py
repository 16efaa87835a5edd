"""Word error rate and BLEU over rows of words, quick enough to call in a tuning loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.table import Table
from spe_training.summary import HeldOut
from spe_training.text.arrays import Ints, Keys, Rows, ints, mix
from spe_training.text.batch import Batch
from spe_training.text.tokens import MARKS, metric_tokens

_ORDER = 4


@dataclass(frozen=True)
class MetricScores:
    """`shrinkage` is how far the text falls short of the raw and the post-edited length alike."""

    scores: HeldOut
    shrinkage: float


class Judge:
    """Compares edited versions of some raw segments with their post-edits."""

    def __init__(self, folds: Sequence[tuple[Batch, Batch]]) -> None:
        self._letters = [Letters(words) for _, post_edit in folds for words in post_edit.split()]
        self._goals = [letters.goal for letters in self._letters]
        self._goal_ngrams = [Table.tally(grams) for grams in _ngrams(self._goals)]
        self._length = _length(self._goals)
        raw = self._spell([words for raw, _ in folds for words in raw.split()])
        self._raw_errors, self._raw_bleu = self._errors(raw), self._bleu(raw)
        self._shorter_length = min(self._length, _length(raw))

    def score(self, segments: Sequence[Sequence[str]]) -> MetricScores:
        texts = self._spell(segments)
        errors = self._errors(texts)
        scores = HeldOut(
            raw_wer=100 * int(self._raw_errors.sum()) / self._length,
            wer=100 * int(errors.sum()) / self._length,
            raw_bleu=self._raw_bleu,
            bleu=self._bleu(texts),
            better=int((errors < self._raw_errors).sum()),
            worse=int((errors > self._raw_errors).sum()),
        )
        return MetricScores(scores, 1 - _length(texts) / self._shorter_length)

    def _spell(self, segments: Sequence[Sequence[str]]) -> list[str]:
        return list(map(Letters.spell, self._letters, segments))

    def _errors(self, texts: Sequence[str]) -> Ints:
        return ints(map(Levenshtein.distance, texts, self._goals))

    def _bleu(self, texts: Sequence[str]) -> float:
        precisions = []
        for wanted, grams in zip(self._goal_ngrams, _ngrams(texts), strict=True):
            found = np.bincount(wanted.find(grams), minlength=len(wanted.keys))
            matches = np.minimum(found, wanted.values[:, 0]).sum()
            # Adding one keeps BLEU meaningful where segments are shorter than the n-grams.
            precisions.append((matches + 1) / (len(grams) + 1))
        brevity = min(1 - self._length / _length(texts), 0)
        return float(100 * np.exp(np.log(precisions).mean() + brevity))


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


def _length(texts: Sequence[str]) -> int:
    """In tokens, without the marks."""
    return max(sum(map(len, texts)) - 2 * len(texts), 1)


def _ngrams(texts: Sequence[str]) -> list[Keys]:
    inner = [text[1:-1] for text in texts]
    rows = Rows.of(inner)
    letters = np.frombuffer("".join(inner).encode("utf-32-le"), np.uint32).astype(np.uint64)
    return [mix(grams, rows.row)[fits] for grams, fits in rows.ngrams(letters, _ORDER)]
