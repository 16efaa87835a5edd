"""Pairs of words from the aligned corpus, which the word-level proposers learn from."""

from collections import Counter

import numpy as np

from spe_training.statistical.corpus import Corpus
from spe_training.text.arrays import Ints
from spe_training.text.batch import Batch


def corrections(corpus: Corpus) -> Counter[tuple[str, str]]:
    """Raw words with what they became, changed or not, in lower case."""
    raw = corpus.inputs.raw
    return _count(raw, np.arange(len(raw)), corpus.post_edit, corpus.partner)


def translations(corpus: Corpus) -> Counter[tuple[str, str]]:
    """Source words with what they became, in lower case."""
    return _count(corpus.inputs.source, corpus.inputs.origin, corpus.post_edit, corpus.partner)


def _count(first: Batch, here: Ints, second: Batch, there: Ints) -> Counter[tuple[str, str]]:
    both = first.is_word[here] & second.is_word[there]
    numbers = first.type_at[here[both]] * len(second.types) + second.type_at[there[both]]
    distinct, counts = np.unique(numbers, return_counts=True)
    old, new = np.divmod(distinct, len(second.types))
    pairs: dict[tuple[str, str], int] = {}
    words = zip(first.lowered[old].tolist(), second.lowered[new].tolist(), strict=True)
    for pair, count in zip(words, counts.tolist(), strict=True):
        pairs[pair] = pairs.get(pair, 0) + count
    return Counter(pairs)
