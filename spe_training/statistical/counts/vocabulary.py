"""Which words exist in the target language, by the post-edits, other text and a speller."""

from collections import Counter
from dataclasses import dataclass

from spe_training.spelling import WordChecker
from spe_training.text.batch import Batch
from spe_training.text.tokens import is_word


def count_words(text: Batch) -> dict[str, int]:
    """Words as written. The first of a segment is left out, as its case says nothing."""
    counts = Counter(text.type_at[text.is_word & (text.rows.column > 1)].tolist())
    return {text.types[number]: count for number, count in counts.items()}


@dataclass(frozen=True)
class Vocabulary:
    post_edited: dict[str, int]
    monolingual: dict[str, int]
    speller: WordChecker | None

    def count(self, word: str) -> int:
        return self.post_edited.get(word, 0) + self.monolingual.get(word, 0)

    def is_spelled(self, word: str) -> bool:
        """Whether the speller, if there is one, has nothing against the token."""
        if self.speller is None or self.speller.accepts(word):
            return True
        return not is_word(word) or word.endswith(("'", "’"))

    def knows(self, word: str) -> bool:
        lower, seen, other = word.lower(), self.post_edited, self.monolingual
        if lower in seen or lower in other or word in seen or word in other:
            return True
        return self.speller is not None and self.speller.accepts(word)

    def is_name(self, opening: str, source: str) -> bool:
        """Whether a segment's first word would keep its capital anywhere else."""
        capitalised, lower = self.count(opening), self.count(opening.lower())
        if capitalised or lower:
            return capitalised > lower
        return opening in source if self.speller is None else not self.knows(opening.lower())
