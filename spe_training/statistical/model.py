"""The trained statistical model, and the way from raw text through it to suggestions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spe_training.spelling import Speller
from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.draft import shortlist
from spe_training.statistical.features import describe
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.monolingual import Monolingual
from spe_training.statistical.precedents import Precedents
from spe_training.statistical.reading import Reading
from spe_training.statistical.recipe import Recipe
from spe_training.statistical.scorer import Scorer
from spe_training.statistical.track_record import TrackRecord
from spe_training.statistical.tuning import Decision
from spe_training.statistical.vocabulary import Vocabulary
from spe_training.suggestion import Evidence, Suggestion
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.protection import keeps_protected
from spe_training.text.rendering import Change, render
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment, tokenise


@dataclass(frozen=True)
class Model:
    """`aligner` is None if training had no sources, which are then ignored."""

    recipe: Recipe
    aligner: WordAligner | None
    knowledge: Knowledge
    monolingual: Monolingual | None
    record: TrackRecord
    first_pass: Scorer
    second_pass: Scorer
    decision: Decision
    spacing: Spacing
    precedents: Precedents

    def suggest(
        self, raws: Sequence[str], sources: Sequence[str], speller: Speller | None
    ) -> list[Suggestion]:
        segments = [tokenise(raw) for raw in raws]
        inputs = Inputs.align(
            Batch.of([segment.words() for segment in segments]), sources, self.aligner
        )
        reading = Reading(inputs, self.knowledge, self.recipe, speller, self.monolingual)
        changes = self._changes(reading)
        return [
            self._render(segment, found, source, reading.vocabulary)
            if found and segment.tokens
            else Suggestion(raw)
            for raw, segment, source, found in zip(raws, segments, sources, changes, strict=True)
        ]

    def _changes(self, reading: Reading) -> list[list[Change]]:
        rows = reading.inputs.raw.rows
        changes: list[list[Change]] = [[] for _ in range(len(rows))]
        candidates = reading.propose()
        features = {**describe(candidates, reading), **self.record.features(candidates)}
        short = shortlist(candidates, features, self.first_pass.predict(features), reading)
        gains = self.second_pass.predict(short.features)
        at = self.decision.choose(short.candidates, gains)
        chosen = short.candidates.select(at)
        sites = chosen.sites
        places = (sites.row, rows.column[sites.start], rows.column[sites.end])
        evidence = self._evidence(chosen, gains[at])
        for row, *change in zip(
            *(column.tolist() for column in places), chosen.words, evidence, strict=True
        ):
            changes[row].append(Change(*change))
        return changes

    def _evidence(self, chosen: Candidates, gains: Floats) -> list[Evidence]:
        made, chances, _ = self.knowledge.phrase_counts.look_up(chosen)
        counts = np.stack([made[0], chances[0], *self.record.similar(chosen)], axis=1).astype(int)
        rows = zip(gains.tolist(), counts.tolist(), self.precedents.find(chosen), strict=True)
        return [
            Evidence(chosen.origin(index).value, round(gain, 3), *figures, examples=examples)
            for index, (gain, figures, examples) in enumerate(rows)
        ]

    def _render(
        self, segment: Segment, changes: list[Change], source: str, vocabulary: Vocabulary
    ) -> Suggestion:
        raw = segment.text()
        is_name = vocabulary.is_name(segment.tokens[0], source)
        suggestion = Suggestion.from_edits(
            raw, render(segment, changes, self.spacing, opens_with_name=is_name)
        )
        if keeps_protected(suggestion.text, segment.tokens, changes):
            return suggestion
        return Suggestion(raw)
