"""N-gram coverage sampling: equation 5 of González-Rubio et al. (2012)."""

from collections import Counter
from collections.abc import Iterable, Sequence

from spe_training.examples import Example
from spe_training.interactive.online.memory import source_words
from spe_training.interactive.sampling.sampler import Candidate, highest_first
from spe_training.interactive.sentence import Phrase

_ORDER = 4
_THRESHOLD = 10


class CoverageSampler:
    """Prefers the sources with the largest share of n-grams that were seldom seen."""

    def __init__(self, known: Iterable[Example] = ()) -> None:
        self._counts: Counter[Phrase] = Counter()
        for example in known:
            self.learn(example)

    def rank(self, candidates: Sequence[Candidate]) -> Iterable[int]:
        return highest_first([self.score(candidate.source) for candidate in candidates])

    def learn(self, example: Example) -> None:
        self._counts.update(_ngrams(example.source))

    def score(self, source: str) -> float:
        ngrams = set(_ngrams(source))
        return sum(self._counts[ngram] < _THRESHOLD for ngram in ngrams) / max(len(ngrams), 1)


def _ngrams(source: str) -> list[Phrase]:
    words = tuple(source_words(source))
    return [words[i : i + n] for n in range(1, _ORDER + 1) for i in range(len(words) - n + 1)]
