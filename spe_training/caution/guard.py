"""What a trained model knows of when to hold back."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np

from spe_training.caution.bonds import Bonds
from spe_training.caution.familiarity import Familiarity
from spe_training.caution.own_work import Overruled
from spe_training.examples import Example
from spe_training.statistical.candidates import Candidates, Origin
from spe_training.statistical.training.folds import fold_numbers
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch


@dataclass(frozen=True)
class Guard:
    """It needs the examples alone, so it can be added to a model that was stored without it."""

    bonds: Bonds
    familiarity: Familiarity
    overruled: Overruled | None = field(default=None, metadata={"added later": True})

    @classmethod
    def of(cls, examples: list[Example]) -> Self:
        raw = Batch.of_texts(example.raw for example in examples)
        return cls.learn(examples, raw, Batch.of_texts(example.post_edit for example in examples))

    @classmethod
    def learn(cls, examples: list[Example], raw: Batch, post_edit: Batch) -> Self:
        weights = np.array([example.weight for example in examples])
        kinds = [weights < weights.max(), weights == weights.max()]
        familiarity = Familiarity.learn(raw, fold_numbers(examples), kinds)
        overruled = Overruled.learn(raw, post_edit, kinds[1]) if kinds[0].any() else None
        return cls(Bonds.learn(raw, post_edit), familiarity, overruled)

    def temper(self, candidates: Candidates, gains: Floats) -> Floats:
        """In text of another kind, an edit is taken to spoil each word that it changes.

        A word that the engine left untranslated is as wrong there as anywhere. An edit that
        people's own work has overruled is taken to spoil any text.
        """
        sites = candidates.sites
        trust = self.familiarity.trust(sites.inputs.raw)[sites.row]
        trust[candidates.is_from(Origin.RESPELLING) & sites.inputs.copied[sites.start]] = 1
        if self.overruled:
            trust[self.overruled.among(candidates)] = 0
        tempered: Floats = trust * gains - (1 - trust) * candidates.size
        return tempered
