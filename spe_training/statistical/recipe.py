"""The parts that go into a model. Users get the default; the ablation benchmark takes parts out."""

from dataclasses import dataclass

from spe_training.statistical.corpus import LONGEST_PHRASE


@dataclass(frozen=True)
class Recipe:
    """`without` names origins of candidates and groups of features."""

    seed: int = 0
    longest_phrase: int = LONGEST_PHRASE
    without: tuple[str, ...] = ()
