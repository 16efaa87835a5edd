"""Chooses the words that the editor marks. `benchmarks/marks.py` measures how often it is right.

A low confidence alone is no ground for a mark. A model that was trained on other subjects doubts
every word that is new to it, and most of those are right.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from spe_training.interactive import Confidence, Learner

_MOSTLY = 0.5
_VERY_UNSURE = 0.2
# A word that was changed time after time needs less doubt about the place where it now stands.
_UNSURE, _NEARLY_ALWAYS, _OFTEN_SEEN = 0.4, 0.7, 3


@dataclass(frozen=True)
class UnsureWord:
    start: int
    end: int
    confidence: float
    """The chance that a translator would leave it as it is."""


def unsure_words(learner: Learner, text: str, confidence: Confidence) -> tuple[UnsureWord, ...]:
    """The words that are doubted here, and that translators have changed more often than not."""
    doubted = {
        word: _phrase(text[word.start : word.end])
        for word in confidence.words
        if word.value < _UNSURE and any(map(str.isalpha, text[word.start : word.end]))
    }
    record = learner.doubts(doubted.values())
    marked = []
    for word, phrase in doubted.items():
        chance, seen = record[phrase]
        is_habit = seen >= _OFTEN_SEEN and chance > _NEARLY_ALWAYS
        if is_habit or (seen and chance > _MOSTLY and word.value < _VERY_UNSURE):
            marked.append(UnsureWord(word.start, word.end, round(word.value, 2)))
    return tuple(marked)


def untranslated_words(learner: Learner, unknown: Sequence[str]) -> tuple[str, ...]:
    """The engine's unknown words that translators mostly change.

    Until they have met one, it is taken for a name if it has a capital, and for a fault if not.
    """
    words = [word for word in dict.fromkeys(unknown) if any(map(str.isalpha, word))]
    record = learner.doubts(map(_phrase, words))

    def is_fault(word: str) -> bool:
        chance, seen = record[_phrase(word)]
        return chance > _MOSTLY if seen else word == word.lower()

    return tuple(filter(is_fault, words))


def _phrase(word: str) -> tuple[str]:
    return (unicodedata.normalize("NFC", word).lower(),)
