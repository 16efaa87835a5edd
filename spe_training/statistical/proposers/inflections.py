"""Carries a correction over to the word's other forms: from arxiu > fitxer to arxius > fitxers."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import islice
from typing import Self

from rapidfuzz.distance import Prefix

from spe_training.statistical.counts.vocabulary import Vocabulary

_SHORTEST_STEM = 4
_LONGEST_ENDING = 4
_MODELS_PER_STEM = 3
_ENDINGS_TRIED = 4
_FORMS_TRIED = 12
_FORMS_OFFERED = 4


@dataclass(frozen=True)
class Inflections:
    """Corrections under each stem of the corrected word, and what final letters tend to become."""

    models: dict[str, list[tuple[str, str, int]]]
    endings: dict[str, list[tuple[str, float]]]

    @classmethod
    def learn(cls, corrections: Counter[tuple[str, str]]) -> Self:
        models: dict[str, list[tuple[str, str, int]]] = {}
        became: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for (old, new), count in corrections.most_common():
            if old == new or min(len(old), len(new)) < _SHORTEST_STEM:
                continue
            for found_under in (became[old[-2:]], became[old[-3:]]):
                found_under[new[-2:]] += 1
                found_under[new[-3:]] += 1
            if Prefix.similarity(old, new) < len(old) - 2:
                for stem in _stems(old):
                    if len(found := models.setdefault(stem, [])) < _MODELS_PER_STEM:
                        found.append((old, new, count))
        endings = {
            old: [
                (new, count / (found.total() + 1))
                for new, count in found.most_common(_ENDINGS_TRIED)
            ]
            for old, found in became.items()
        }
        return cls(models, endings)

    def forms(self, word: str, vocabulary: Vocabulary) -> dict[str, float]:
        """Corrections of a lower-case word, by analogy with those of its closest relatives."""
        stem = next((stem for stem in _stems(word) if self._relatives(stem, word)), None)
        if stem is None:
            return {}
        endings = [*self.endings.get(word[-3:], ()), *self.endings.get(word[-2:], ())]
        scores: defaultdict[str, float] = defaultdict(float)
        for old, new, count in self._relatives(stem, word):
            weight = count / (count + 1)
            dropped = len(old) - len(stem)
            scores[new] += 0.1 * weight
            if dropped < len(new):
                scores[new[: len(new) - dropped] + word[len(stem) :]] += 0.5 * weight
            for ending, share in endings:
                # The new word should grow or shrink about as much as the old one did.
                cut = len(new) + len(word) - len(old) - len(ending)
                for slip in (-1, 0, 1):
                    if _SHORTEST_STEM - 1 <= cut + slip <= len(new):
                        scores[new[: cut + slip] + ending] += share * weight / (1 + abs(slip))
        ranked = sorted(scores.items(), key=lambda entry: -entry[1])[:_FORMS_TRIED]
        known = (entry for entry in ranked if vocabulary.knows(entry[0]))
        return dict([ranked[0], *islice(known, _FORMS_OFFERED)])

    def _relatives(self, stem: str, word: str) -> list[tuple[str, str, int]]:
        return [model for model in self.models.get(stem, ()) if model[0] != word]


def _stems(word: str) -> list[str]:
    """Longest first."""
    shortest = max(len(word) - _LONGEST_ENDING, _SHORTEST_STEM)
    return [word[:length] for length in range(len(word), shortest - 1, -1)]
