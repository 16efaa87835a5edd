"""How much a stem looks like those that a paradigm already has."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

from rbmt.paradigms.dix.monodix import Paradigm, Tags
from rbmt.paradigms.lexicon import Word

_CONTEXT = 3
_LAST_LETTERS = 4
_EDGE = "\0"
_UNSEEN_LETTER = 1 / 40
_SMOOTHING = 3


class _Counts:
    """Outcomes by context, with Witten-Bell smoothing."""

    def __init__(self, events: Iterable[tuple[Hashable, str]]) -> None:
        self._events = Counter(events)
        self._totals: Counter[Hashable] = Counter()
        self._kinds: Counter[Hashable] = Counter()
        for (context, _), count in self._events.items():
            self._totals[context] += count
            self._kinds[context] += 1

    def refine(self, context: Hashable, outcome: str, otherwise: float) -> float:
        if not (total := self._totals.get(context)):
            return otherwise
        doubt = _SMOOTHING * self._kinds[context]
        return (self._events.get((context, outcome), 0) + doubt * otherwise) / (total + doubt)


class Spelling:
    """Letter models that read from right to left, since inflection depends on a word's end."""

    def __init__(self, words: Sequence[Word]) -> None:
        lemmas = {_backwards(word.lemma) for word in words}
        self._letters = _Counts(
            (lemma[at - length : at], lemma[at])
            for lemma in lemmas
            for at in range(len(lemma))
            for length in range(min(at, _CONTEXT) + 1)
        )
        stems = [(_backwards(word.stem), word.paradigm) for word in words]
        self._last_letters = _Counts(
            ((paradigm, stem[:at]), letter)
            for stem, paradigm in stems
            for at, letter in enumerate(stem[:_LAST_LETTERS])
        )
        self._in_class = _Counts(
            ((_kind(word.paradigm), lemma[:at]), letter)
            for word in words
            for lemma in [_backwards(word.lemma)]
            for at, letter in enumerate(lemma[:_LAST_LETTERS])
        )
        self._shapes = _Counts(
            (context, _shape(word.lemma))
            for word in words
            for context in (word.paradigm, word.paradigm.word_class)
        )

    def letters(self, word: Word) -> tuple[float, float, float]:
        """The stem's log probability in any lemma, then what its class and its paradigm add."""
        stem, kind = _backwards(word.stem), _kind(word.paradigm)
        suffix = _backwards(word.paradigm.lemma_suffix)[:-1]
        general = by_class = by_paradigm = 0.0
        for at, letter in enumerate(stem):
            before = suffix + stem[:at]
            chance = _UNSEEN_LETTER
            for length in range(min(len(before), _CONTEXT) + 1):
                chance = self._letters.refine(before[len(before) - length :], letter, chance)
            in_class = self._in_class.refine((kind, before), letter, chance)
            in_paradigm = self._last_letters.refine((word.paradigm, stem[:at]), letter, in_class)
            general += math.log(chance)
            by_class += math.log(in_class / chance)
            by_paradigm += math.log(in_paradigm / in_class)
        return general, by_class, by_paradigm

    def capitals(self, word: Word) -> float:
        """The log probability of its use of capitals."""
        shape = _shape(word.lemma)
        in_class = self._shapes.refine(word.paradigm.word_class, shape, 1 / 3)
        return math.log(self._shapes.refine(word.paradigm, shape, in_class))


def _backwards(text: str) -> str:
    return text.lower()[::-1] + _EDGE


def _kind(paradigm: Paradigm) -> tuple[Tags, ...]:
    """The tags of its lemmas, which hold the gender as well as the class."""
    return paradigm.readings.get(paradigm.lemma_suffix, ())[:1]


def _shape(text: str) -> str:
    return "AA" if text[1:] != text[1:].lower() else "Aa" if text[0].isupper() else "aa"
