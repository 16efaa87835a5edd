"""What single words became, however seldom: too weak to act on, but worth offering."""

from collections import Counter
from dataclasses import dataclass
from typing import Self

_MOST_KEPT = 6
Wordings = dict[str, list[tuple[str, float]]]


@dataclass(frozen=True)
class Lexicon:
    """Under a raw word, and under a source word, the lower-case words written with their shares."""

    corrections: Wordings
    translations: Wordings

    @classmethod
    def learn(
        cls, corrections: Counter[tuple[str, str]], translations: Counter[tuple[str, str]]
    ) -> Self:
        return cls(_commonest(corrections), _commonest(translations))


def _commonest(pairs: Counter[tuple[str, str]]) -> Wordings:
    totals = Counter[str]()
    for (old, _), count in pairs.items():
        totals[old] += count
    wordings: Wordings = {}
    for (old, new), count in pairs.most_common():
        if old != new and len(found := wordings.setdefault(old, [])) < _MOST_KEPT:
            found.append((new, round(count / (totals[old] + 1), 4)))
    return wordings
