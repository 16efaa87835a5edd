"""What a sampler is, and the simplest one."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import NamedTuple, Protocol

from spe_training.examples import Example


class Candidate(NamedTuple):
    """A segment that nobody has post-edited yet."""

    source: str
    raw: str


class Sampler(Protocol):
    def rank(self, candidates: Sequence[Candidate]) -> Iterable[int]:
        """The candidates' indexes, from the most worth post-editing to the least."""

    def learn(self, example: Example) -> None:
        """Take note of a segment that was post-edited."""


class RandomSampler:
    def __init__(self, seed: int = 0) -> None:
        self._random = Random(seed)

    def rank(self, candidates: Sequence[Candidate]) -> Iterable[int]:
        return self._random.sample(range(len(candidates)), len(candidates))

    def learn(self, example: Example) -> None:
        """Chance learns nothing."""


def highest_first(scores: Sequence[float]) -> list[int]:
    return sorted(range(len(scores)), key=lambda index: -scores[index])
