"""Compares the samplers over one stream, as the paper's experiments do."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from spe_training.evaluation.simulation.active import Curves, Supervision
from spe_training.evaluation.simulation.replay import primed
from spe_training.evaluation.simulation.scoring import score
from spe_training.examples import Example
from spe_training.interactive.learner import Learner, StaticEditor
from spe_training.interactive.sampling.coverage import CoverageSampler
from spe_training.interactive.sampling.lexicon import ConfidenceSampler, Lexicon
from spe_training.interactive.sampling.sampler import RandomSampler, Sampler
from spe_training.interactive.sampling.usefulness import UsefulnessSampler
from spe_training.progress import Progress, silent

# The paper's "w/o AL": static confidence sampling, with nothing learned from the post-edits.
NO_LEARNING = "no-learning"


@dataclass(frozen=True)
class Trial:
    """One sampler at one share. Random sampling has one `test_ter` for each seed."""

    sampler: str
    share: float
    test_ter: tuple[float, ...]
    curves: Curves | None


@dataclass(frozen=True)
class Study:
    """`trained` is what `editor` was trained on, and `test` is scored once the stream has ended."""

    stream: Sequence[Example]
    editor: StaticEditor | None = None
    trained: Sequence[Example] = ()
    test: Sequence[Example] = ()
    block: int = 500
    seeds: int = 5

    def trials(
        self,
        samplers: Sequence[str],
        shares: Sequence[float],
        *,
        with_curves: bool,
        progress: Progress = silent,
    ) -> Iterator[Trial]:
        """Curves take far longer than test scores. Random sampling's are of its first seed."""
        learner = primed(self.editor, self.trained)
        cases = [(name, share) for name in samplers for share in shares]
        for done, (name, share) in enumerate(cases):
            progress("Sampling", done, len(cases))
            supervision = Supervision(self.stream, share, self.block)
            test_ter, curves = [], None
            for seed in range(self.seeds if name == "random" and self.test else 1):
                sampler = self._sampler(name, learner, seed)
                if with_curves and not seed:
                    curves = supervision.run(learner, sampler, learns=name != NO_LEARNING)
                elif name != NO_LEARNING:
                    supervision.teach(learner, sampler)
                if self.test:
                    test_ter.append(self._test(learner))
                supervision.undo(learner)
            yield Trial(name, share, tuple(test_ter), curves)

    @cached_property
    def _lexicon(self) -> Lexicon:
        return Lexicon(self.trained)

    def _sampler(self, name: str, learner: Learner, seed: int) -> Sampler:
        def static() -> Sampler:
            return ConfidenceSampler(learner, self._lexicon, is_dynamic=False)

        makers: dict[str, Callable[[], Sampler]] = {
            "random": lambda: RandomSampler(seed),
            "coverage": lambda: CoverageSampler(self.trained),
            "static-confidence": static,
            "dynamic-confidence": lambda: ConfidenceSampler(learner, self._lexicon.copy()),
            "usefulness": lambda: UsefulnessSampler(learner, (e.raw for e in self.stream)),
            NO_LEARNING: static,
        }
        return makers[name]()

    def _test(self, learner: Learner) -> float:
        raws, sources = [e.raw for e in self.test], [e.source for e in self.test]
        return score("ter", [made.text for made in learner.suggest_many(raws, sources)], self.test)
