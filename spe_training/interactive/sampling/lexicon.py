"""IBM model 1, trained by incremental EM (Neal and Hinton), and the sampler that reads it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Self

from spe_training.examples import Example
from spe_training.interactive.learner import Learner
from spe_training.interactive.online.memory import source_words
from spe_training.interactive.sampling.sampler import Candidate, highest_first

_EMPTY_WORD = ""
_ROUNDS = 4
# Keeps a pair of words that never met from being ruled out before it is counted.
_SMOOTHING = 0.01
_VOCABULARY = 1000
# The paper gives no value for this threshold.
_CORRECT = 0.4

# For each target word, how much of it each source word is taken to account for.
Shares = list[list[float]]


class Lexicon:
    """Expected counts, in which each segment's share is replaced whenever it is read again."""

    def __init__(self, examples: Iterable[Example] = ()) -> None:
        self._counts: defaultdict[str, dict[str, float]] = defaultdict(dict)
        self._totals: defaultdict[str, float] = defaultdict(float)
        pairs = [_words(example.source, example.post_edit) for example in examples]
        shares: list[Shares | None] = [None] * len(pairs)
        for _ in range(_ROUNDS):
            shares = [self._read(*pair, old) for pair, old in zip(pairs, shares, strict=True)]

    def copy(self) -> Self:
        twin = type(self)()
        twin._counts.update((word, row.copy()) for word, row in self._counts.items())
        twin._totals.update(self._totals)
        return twin

    def learn(self, example: Example) -> None:
        pair, shares = _words(example.source, example.post_edit), None
        for _ in range(_ROUNDS):
            shares = self._read(*pair, shares)

    def confidences(self, source: str, translation: str) -> list[float]:
        """Equation 6 for each word: its greatest chance given any source word, or none."""
        sources, targets = _words(source, translation)
        known = [(word, total) for word in sources if (total := self._totals.get(word))]
        rows = (self._counts.get(target, {}) for target in targets)
        return [max([row.get(word, 0) / total for word, total in known], default=0) for row in rows]

    def _read(self, sources: list[str], targets: list[str], old: Shares | None) -> Shares:
        totals = self._totals
        sizes = [totals[word] + _SMOOTHING * _VOCABULARY for word in sources]
        new = []
        for target in targets:
            row = self._counts[target]
            chances = [
                (row.get(word, 0) + _SMOOTHING) / size
                for word, size in zip(sources, sizes, strict=True)
            ]
            whole = sum(chances)
            new.append([chance / whole for chance in chances])
        old = old or [[0.0] * len(sources)] * len(targets)
        for target, before, after in zip(targets, old, new, strict=True):
            row = self._counts[target]
            for word, was, share in zip(sources, before, after, strict=True):
                row[word] = row.get(word, 0) + share - was
                totals[word] += share - was
        return new


class ConfidenceSampler:
    """Prefers the suggestions with the fewest words that the lexicon vouches for (equation 7).

    It adds what it learns to `lexicon` if it is dynamic, and learns nothing if it is static.
    """

    def __init__(self, learner: Learner, lexicon: Lexicon, *, is_dynamic: bool = True) -> None:
        self._learner = learner
        self._lexicon = lexicon
        self._is_dynamic = is_dynamic

    def rank(self, candidates: Sequence[Candidate]) -> Iterable[int]:
        sources = [candidate.source for candidate in candidates]
        suggestions = self._learner.suggest_many([raw for _, raw in candidates], sources)
        return highest_first(list(map(self.score, sources, [made.text for made in suggestions])))

    def learn(self, example: Example) -> None:
        if self._is_dynamic:
            self._lexicon.learn(example)

    def score(self, source: str, translation: str) -> float:
        confidences = self._lexicon.confidences(source, translation)
        return sum(value <= _CORRECT for value in confidences) / max(len(confidences), 1)


def _words(source: str, translation: str) -> tuple[list[str], list[str]]:
    return [_EMPTY_WORD, *source_words(source)], source_words(translation)
