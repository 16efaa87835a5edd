"""Values text by how much of the work still to do its doubtful words would settle."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappushpop

from spe_training.examples import Example
from spe_training.interactive.learner import Learner
from spe_training.interactive.memory import source_words
from spe_training.interactive.sampling.sampler import Candidate
from spe_training.interactive.sentence import Sentence

# What a segment costs on top of its words: finding it, reading it and confirming it.
_OVERHEAD = 1
# The same for an article, so that a stub of a few useful words does not come first.
_SHORT_ARTICLE = 100


class UsefulnessSampler:
    """Prefers the segments that teach most for each word of effort, and that differ.

    A word teaches more the likelier it is to be wrong, the more it recurs, and the less it was
    seen. It recurs in `to_do`, the raw MT of all that is left, or else among the candidates.
    """

    def __init__(self, learner: Learner, to_do: Iterable[str] = ()) -> None:
        self._learner = learner
        self._to_do = Counter(word for raw in to_do for word in _words(raw))

    def rank(self, candidates: Sequence[Candidate]) -> Iterator[int]:
        """Lazily, so that a short queue from many candidates costs little."""
        segments = [_words(candidate.raw) for candidate in candidates]
        to_do = self._to_do | Counter(word for words in segments for word in words)
        doubts = self._learner.doubts({word for words in segments for word in words})
        picked: Counter[str] = Counter()

        def entry(index: int) -> tuple[float, int]:
            worth = sum(
                doubts[word].chance * _worth(to_do[word], doubts[word].seen + picked[word])
                for word in dict.fromkeys(segments[index])
            )
            return -worth / (len(candidates[index].source.split()) + _OVERHEAD), index

        # A pick only lowers the worth of the others, so a stale value is still an upper bound.
        heap = [entry(index) for index in range(len(segments))]
        heapify(heap)
        while heap:
            best = entry(heappop(heap)[1])
            while (top := heappushpop(heap, best)) is not best:
                best = entry(top[1])
            picked.update(segments[best[1]])
            yield best[1]

    def learn(self, example: Example) -> None:
        """All that it needs, it reads from the learner."""


def training_values(learner: Learner, articles: Sequence[str]) -> list[float]:
    """What post-editing each article would teach about the others, from 0 to 1 for the best.

    It reads only their source text, and is by the word, so that length alone earns nothing.
    """
    counts = [Counter(source_words(article)) for article in articles]
    articles_with = Counter(word for words in counts for word in words)
    seen = learner.times_seen(word for word in articles_with if word.isalpha())
    worth = {word: _worth(articles_with[word], times) for word, times in seen.items()}
    values = [
        sum(worth.get(word, 0) for word in words) / (words.total() + _SHORT_ARTICLE)
        for words in counts
    ]
    best = max(values, default=0)
    return [value / best if best else 0.0 for value in values]


def _worth(to_do: int, seen: int) -> float:
    """Each further example of a word settles less of what is still unknown about it."""
    return float((to_do - 1) / (seen + 1) ** 1.5)


def _words(raw: str) -> Sequence[str]:
    return Sentence.of(raw).keys[1:-1]
