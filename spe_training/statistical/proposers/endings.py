"""Changes a word's ending as people changed it on other words: agreement, tense, mood."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from rapidfuzz.distance import Prefix

from spe_training.statistical.counts.vocabulary import Vocabulary

LONGEST_ENDING = 5
SHORTEST_STEM = 3
_LEAST_RATE = 0.004
_RULES_TRIED = 10
_FORMS_OFFERED = 4


@dataclass(frozen=True)
class Endings:
    """Under an old ending, the new ones with the share of words that took each."""

    rules: dict[str, list[tuple[float, str]]]

    @classmethod
    def learn(cls, corrections: Iterable[tuple[str, str]]) -> Self:
        made: Counter[tuple[str, str]] = Counter()
        words = set()
        for old, new in corrections:
            words.add(old)
            stem = Prefix.similarity(old, new)
            if (
                old != new
                and stem >= SHORTEST_STEM
                and max(len(old), len(new)) - stem < LONGEST_ENDING
            ):
                made.update((old[cut:], new[cut:]) for cut in (stem, stem - 1) if cut < len(old))
        chances: Counter[str] = Counter()
        for length in range(1, LONGEST_ENDING + 1):
            shortest = length + SHORTEST_STEM - 1
            chances.update([word[-length:] for word in words if len(word) >= shortest])
        rules: dict[str, list[tuple[float, str]]] = {}
        for (old, new), count in made.items():
            if (rate := (count - 0.7) / (chances[old] + 5)) >= _LEAST_RATE:
                rules.setdefault(old, []).append((rate, new))
        return cls(rules)

    def forms(self, word: str, vocabulary: Vocabulary) -> dict[str, float]:
        """Other forms of a lower-case word: those known to exist, and the likeliest anyway."""
        forms: dict[str, float] = {}
        for rank, (rate, form) in enumerate(self.ranked(word)[:_RULES_TRIED]):
            if len(forms) < _FORMS_OFFERED and (
                (rank == 0 and rate > 0.05) or vocabulary.knows(form)
            ):
                forms.setdefault(form, rate)
        return forms

    def ranked(self, word: str) -> list[tuple[float, str]]:
        """Every form that a rule gives, with that rule's rate, the likeliest first."""
        found = [
            (rate, word[:cut] + ending)
            for cut in _cuts(word)
            for rate, ending in self.rules.get(word[cut:], ())
        ]
        return sorted(found, reverse=True)


def _cuts(word: str) -> range:
    return range(max(len(word) - LONGEST_ENDING, SHORTEST_STEM - 1), len(word))
