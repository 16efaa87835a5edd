"""Plain text in the target language, as a word list and a language model."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from spe_training.spelling import WordChecker
from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.counts.transducer import learn_letters
from spe_training.statistical.counts.vocabulary import count_words
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Keys
from spe_training.text.batch import Batch

_MOST_CHARACTERS = 10_000_000
_ORDER = 3
_QUOTATION = 8


@dataclass(frozen=True)
class Monolingual:
    """`letters` models its spelling. It is None if the post-edits have more words than the text."""

    words: dict[str, int]
    model: LanguageModel
    letters: LanguageModel | None = field(default=None, metadata={"added later": True})

    @classmethod
    def learn(cls, lines: Iterable[str], post_edits: Sequence[str]) -> Self | None:
        """Learn from the first ten million characters; None if there is no text.

        A wiki's text includes the articles that were post-edited. Lines that quote a post-edit
        are left out, or the scorer would learn that this text always holds the answer.
        """
        taken, size = [], 0
        for line in filter(str.strip, lines):
            taken.append(line)
            if (size := size + len(line)) >= _MOST_CHARACTERS:
                break
        if not taken:
            return None
        text, edited = Batch.of_texts(taken), Batch.of_texts(post_edits)
        text = text.select(np.flatnonzero(~_quotes(text, edited)))
        if not len(text):
            return None
        words = count_words(text)
        letters = learn_letters(words) if len(words) > len(count_words(edited)) else None
        return cls(words, LanguageModel.learn(text.rows, text.folded, _ORDER), letters)

    def accepts(self, word: str) -> bool:
        return word in self.words or word.lower() in self.words or word.title() in self.words


def word_checker(speller: WordChecker | None, text: Monolingual | None) -> WordChecker | None:
    """With no dictionary, it falls to the text to show which raw words the language lacks."""
    return speller or (text if text and text.letters else None)


def _quotes(text: Batch, quoted: Batch) -> Flags:
    """Which rows of `text` equal a row of `quoted`, or share a long run of words with one."""
    whole = Table.tally(quoted.rows.hash(quoted.exact)).count(text.rows.hash(text.exact)) > 0
    (known, known_fits), (runs, fits) = _long_runs(quoted), _long_runs(text)
    return whole | (text.rows.sum(fits * Table.tally(known[known_fits]).count(runs)) > 0)


def _long_runs(text: Batch) -> tuple[Keys, Flags]:
    *_, longest = text.rows.ngrams(text.exact, _QUOTATION)
    return longest
