"""The trained statistical model, and the way from raw text through it to scored candidates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from spe_training.caution.guard import Guard
from spe_training.packing import unpack
from spe_training.spelling import Speller
from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.lexicon import Lexicon
from spe_training.statistical.counts.monolingual import Monolingual, word_checker
from spe_training.statistical.counts.precedents import Precedents
from spe_training.statistical.counts.track_record import TrackRecord
from spe_training.statistical.decision import Decision
from spe_training.statistical.features import describe, describe_in_draft
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.proposing import propose
from spe_training.statistical.reading import Reading
from spe_training.statistical.recipe import Recipe
from spe_training.statistical.scorer import Scorer
from spe_training.statistical.shortlist import Shortlist
from spe_training.suggesting import Scored
from spe_training.suggestion import Evidence
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment


@dataclass(frozen=True)
class Pass:
    scorer: Scorer
    decision: Decision


@dataclass(frozen=True)
class Model:
    """`aligner` is None if training had no sources, which are then ignored."""

    recipe: Recipe
    aligner: WordAligner | None
    knowledge: Knowledge
    monolingual: Monolingual | None
    record: TrackRecord
    first: Pass
    shortlist_floor: float
    second: Pass
    spacing: Spacing
    precedents: Precedents
    guard: Guard | None = field(default=None, metadata={"added later": True})
    lexicon: Lexicon | None = field(default=None, metadata={"added later": True})

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        """A model of format 1 has no guard, but holds the examples to learn one from."""
        model = unpack(cls, data)
        return model if model.guard else replace(model, guard=Guard.of(model.precedents.examples))

    def score(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> Scored:
        return self.score_reading(self.read(segments, sources, speller))

    def read(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> Reading:
        words = Batch.of([segment.words() for segment in segments])
        inputs = Inputs.align(words, Batch.of_texts(sources), self.aligner)
        checker = word_checker(speller, self.monolingual)
        return Reading(inputs, self.knowledge, self.recipe, checker, self.monolingual)

    def score_reading(self, reading: Reading) -> Scored:
        proposed = propose(reading)
        kept, features = self.record.screen(proposed)
        candidates = proposed.select(kept)
        features |= describe(candidates, reading)
        gains = self.first.scorer.predict(features)
        margins = self.first.decision.margins(candidates, gains)
        shortlist = Shortlist.make(candidates, margins, self.shortlist_floor)
        second = self.second.scorer.predict(describe_in_draft(shortlist, features, reading))
        gains[shortlist.kept] = revised = revise(gains[shortlist.kept], second, self.recipe)
        chosen, joined = self.second.decision.guarded(shortlist.candidates, revised, self.guard)
        return Scored(candidates, gains, shortlist.kept[chosen], reading.vocabulary, joined)

    def evidence(self, candidates: Candidates, gains: Floats) -> list[Evidence]:
        made, chances, _ = self.knowledge.phrase_counts.look_up(candidates)
        counts = np.stack([made[0], chances[0], *self.record.similar(candidates)])
        counts = np.ceil(counts - 0.01).astype(int)
        rules = [origin.value for origin in candidates.origins()]
        precedents = self.precedents.find(candidates)
        return list(map(Evidence, rules, gains.round(3).tolist(), *counts.tolist(), precedents))


def revise(first: Floats, second: Floats, recipe: Recipe) -> Floats:
    """The first pass has learned from more candidates, and the second knows more about each."""
    return first if "second pass" in recipe.without else (first + second) / 2
