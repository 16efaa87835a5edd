"""The parts that go into a model. Users get the default; the ablation benchmark takes parts out."""

from dataclasses import dataclass

from spe_training.statistical.corpus import LONGEST_PHRASE


@dataclass(frozen=True)
class Recipe:
    """`without` names origins of candidates, groups of features, or the "second pass"."""

    seed: int = 0
    longest_phrase: int = LONGEST_PHRASE
    without: tuple[str, ...] = ()
