"""chrF++ in two steps, counts and then a score. sacrebleu's public API gives only the score."""

import string
from collections import Counter
from collections.abc import Sequence

from sacrebleu import extract_char_ngrams, extract_word_ngrams

CHAR_ORDER = 6
WORD_ORDER = 2
BETA = 2


def statistics(text: str, post_edit: str) -> list[int]:
    """For each order of n-gram: how many the text has, how many the post-edit, and both."""
    counts = []
    for found, wanted in zip(_ngrams(text), _ngrams(post_edit), strict=True):
        # A post-edit that is too short for an order does not count against the text.
        counts += [found.total() if wanted else 0, wanted.total(), (found & wanted).total()]
    return counts


def score(totals: Sequence[float]) -> float:
    precision = recall = 0.0
    orders = 0
    for found, wanted, shared in zip(totals[::3], totals[1::3], totals[2::3], strict=True):
        if found and wanted:
            precision += shared / found
            recall += shared / wanted
            orders += 1
    if not precision:
        return 0.0
    precision, recall = precision / orders, recall / orders
    return 100 * ((1 + BETA**2) * precision * recall / (BETA**2 * precision + recall))


def _ngrams(text: str) -> list[Counter[str]]:
    words = [part for word in text.split() for part in _without_a_mark(word)]
    return [
        *(extract_char_ngrams(text, n) for n in range(1, CHAR_ORDER + 1)),
        *(extract_word_ngrams(words, n) for n in range(1, WORD_ORDER + 1)),
    ]


def _without_a_mark(word: str) -> tuple[str, ...]:
    """chrF++ parts one ASCII mark from a word: the last, or else the first."""
    if len(word) > 1 and word[-1] in string.punctuation:
        return word[:-1], word[-1]
    if len(word) > 1 and word[0] in string.punctuation:
        return word[0], word[1:]
    return (word,)
