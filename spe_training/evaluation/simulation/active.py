"""Active learning over a stream in blocks: Algorithm 1 of González-Rubio et al. (2012)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from spe_training.evaluation.simulation.replay import post_edit
from spe_training.evaluation.simulation.scoring import score
from spe_training.evaluation.simulation.translator import Effort
from spe_training.examples import Example
from spe_training.interactive.learner import Learner
from spe_training.interactive.sampling.sampler import Candidate, Sampler


@dataclass(frozen=True)
class Curves:
    """BLEU of the first translations, by block and in all, and of the stream as it went out.

    `ksmr` spreads the effort on the supervised segments over the whole stream's characters.
    """

    block_bleu: tuple[float, ...]
    initial_bleu: float
    final_bleu: float
    ksmr: float


@dataclass(frozen=True)
class Supervision:
    """`share` is of the stream's source words, and is kept to in each block as nearly as can be."""

    stream: Sequence[Example]
    share: float
    block: int

    def run(self, learner: Learner, sampler: Sampler, *, learns: bool = True) -> Curves:
        first, final, effort = [], [], Effort()
        for index, example, is_sampled in self._sampled(sampler):
            session = learner.session(example.raw, example.source)
            first.append(session.suggestion.text)
            final.append(example.post_edit if is_sampled else first[-1])
            if is_sampled:
                effort += post_edit(session, example.post_edit)
            else:
                effort += Effort(characters=len(example.post_edit))
            if is_sampled and learns:
                learner.learn(str(index), example)
                sampler.learn(example)
        blocks = [slice(start, start + self.block) for start in range(0, len(first), self.block)]
        return Curves(
            tuple(score("bleu", first[block], self.stream[block]) for block in blocks),
            score("bleu", first, self.stream),
            score("bleu", final, self.stream),
            effort.ksmr,
        )

    def teach(self, learner: Learner, sampler: Sampler) -> None:
        """Leave the learner as `run` would, with no time spent on translating and typing."""
        for index, example, is_sampled in self._sampled(sampler):
            if is_sampled:
                learner.learn(str(index), example)
                sampler.learn(example)

    def undo(self, learner: Learner) -> None:
        for index in range(len(self.stream)):
            learner.forget(str(index))

    def _sampled(self, sampler: Sampler) -> Iterable[tuple[int, Example, bool]]:
        """Lazily, so that each block is sampled after the one before it was learned."""
        budget = 0.0
        for start in range(0, len(self.stream), self.block):
            block = self.stream[start : start + self.block]
            sizes = [len(example.source.split()) for example in block]
            budget += self.share * sum(sizes)
            sampled = set()
            for index in sampler.rank([Candidate(e.source, e.raw) for e in block]):
                if budget < sizes[index] / 2:
                    break
                sampled.add(index)
                budget -= sizes[index]
            for index, example in enumerate(block):
                yield start + index, example, index in sampled
