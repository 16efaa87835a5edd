"""Values text by how much of the work still to do its doubtful phrases would settle."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappushpop
from itertools import chain, pairwise
from math import sqrt

from spe_training.examples import Example
from spe_training.interactive.learner import Learner
from spe_training.interactive.online.memory import source_words
from spe_training.interactive.sampling.sampler import Candidate
from spe_training.interactive.sentence import Phrase, Sentence

# What a segment costs on top of its words: finding it, reading it and confirming it.
_OVERHEAD = 1
# The same for an article, so that a stub of a few useful words does not come first.
_SHORT_ARTICLE = 100


class UsefulnessSampler:
    """Prefers the segments that teach most for each word of effort, and that differ.

    A raw phrase teaches more the likelier it is to be wrong, the more it recurs, and the less it
    was seen. It recurs in `to_do`, the raw MT of all that is left, or else among the candidates.
    """

    def __init__(self, learner: Learner, to_do: Iterable[str] = ()) -> None:
        self._learner = learner
        self._to_do = Counter(chain.from_iterable(map(_phrases, to_do)))

    def rank(self, candidates: Sequence[Candidate]) -> Iterator[int]:
        """Lazily, so that a short queue from many candidates costs little."""
        segments = [_phrases(candidate.raw) for candidate in candidates]
        here = Counter(chain.from_iterable(segments))
        to_do = {phrase: max(count, self._to_do.get(phrase, 0)) for phrase, count in here.items()}
        doubts = self._learner.doubts(phrase for phrase, count in to_do.items() if count > 1)
        segments = [[phrase for phrase in phrases if phrase in doubts] for phrases in segments]
        picked = dict.fromkeys(doubts, 0)

        def entry(index: int) -> tuple[float, int]:
            worth = 0.0
            for phrase in dict.fromkeys(segments[index]):
                (chance, seen), times = doubts[phrase], picked[phrase]
                worth += chance * _worth(to_do[phrase] - times, seen + times)
            return -worth / (len(candidates[index].source.split()) + _OVERHEAD), index

        # A pick only lowers the worth of the others, so a stale value is still an upper bound.
        heap = [entry(index) for index in range(len(segments))]
        heapify(heap)
        while heap:
            best = entry(heappop(heap)[1])
            while (top := heappushpop(heap, best)) is not best:
                best = entry(top[1])
            for phrase in segments[best[1]]:
                picked[phrase] += 1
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
    """Each further example settles less of what is still unknown about it.

    The root holds back the commonest phrases, which any choice of segments would teach.
    """
    return sqrt(max(to_do - 1, 0)) / (seen + 2) ** 2


def _phrases(raw: str) -> list[Phrase]:
    """Its words and word pairs, but for the bare marks of the start and the end."""
    keys = Sentence.of(raw).keys
    return [*zip(keys[1:-1]), *pairwise(keys)]
