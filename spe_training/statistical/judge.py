"""Word error rate and BLEU over rows of words, quick enough to call in a tuning loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.table import Table
from spe_training.text.arrays import Ints, Keys, Rows, ints, mix
from spe_training.text.tokens import MARKS, metric_tokens

_ORDER = 4


@dataclass(frozen=True)
class Verdict:
    errors: Ints
    wer: float
    bleu: float


class Judge:
    def __init__(self, post_edits: Sequence[Sequence[str]]) -> None:
        self._letters = [Letters(words) for words in post_edits]
        self._goals = [letters.goal for letters in self._letters]
        self._length = sum(len(goal) - 2 for goal in self._goals)
        self._ngrams = [Table.tally(grams) for grams in _ngrams(self._goals)]

    def score(self, rows: Sequence[Sequence[str]]) -> Verdict:
        texts = [letters.spell(row) for letters, row in zip(self._letters, rows, strict=True)]
        errors = ints(map(Levenshtein.distance, texts, self._goals))
        precisions = []
        for wanted, grams in zip(self._ngrams, _ngrams(texts), strict=True):
            found = np.bincount(wanted.find(grams), minlength=len(wanted.keys))
            matches = np.minimum(found, wanted.values[:, 0]).sum()
            # Adding one keeps BLEU meaningful where segments are shorter than the n-grams.
            precisions.append((matches + 1) / (len(grams) + 1))
        shortfall = min(1 - self._length / max(sum(len(text) - 2 for text in texts), 1), 0)
        bleu = np.exp(np.log(precisions).mean() + shortfall)
        return Verdict(errors, float(100 * errors.sum() / self._length), float(100 * bleu))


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


def _ngrams(texts: Sequence[str]) -> list[Keys]:
    inner = [text[1:-1] for text in texts]
    rows = Rows.of(inner)
    letters = np.frombuffer("".join(inner).encode("utf-32-le"), np.uint32).astype(np.uint64)
    return [mix(grams, rows.row)[fits] for grams, fits in rows.ngrams(letters, _ORDER)]
