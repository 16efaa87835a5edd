"""One batch of inputs seen in the light of what is known: the same in training and in use."""

from dataclasses import dataclass
from functools import cached_property

from spe_training.spelling import WordChecker
from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.counts.monolingual import Monolingual
from spe_training.statistical.counts.neighbours import Nearest
from spe_training.statistical.counts.suspicion import Suspicion
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.recipe import Recipe


@dataclass(frozen=True)
class Reading:
    inputs: Inputs
    knowledge: Knowledge
    recipe: Recipe
    speller: WordChecker | None
    monolingual: Monolingual | None

    @cached_property
    def vocabulary(self) -> Vocabulary:
        other_words = self.monolingual.words if self.monolingual else {}
        return Vocabulary(self.knowledge.words, other_words, self.speller)

    @property
    def letter_model(self) -> LanguageModel:
        return (self.monolingual and self.monolingual.letters) or self.knowledge.letter_model

    @cached_property
    def suspicion(self) -> Suspicion:
        return self.knowledge.fates.judge(self.inputs, self.speller)

    @cached_property
    def nearest(self) -> Nearest:
        return self.knowledge.neighbours.nearest(self.inputs.raw)
