"""Estimates how likely each raw word is to be changed, whatever it might become."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.spelling import WordChecker
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Keys, mix

_PRIOR_WEIGHT = 2.0


@dataclass(frozen=True)
class Suspicion:
    """By position: the chances that a word is changed or moved, and that it is dropped or
    replaced, judged by the word alone and then with its neighbours.
    """

    changed: Floats
    gone: Floats
    changed_here: Floats
    gone_here: Floats
    seen: Floats


@dataclass(frozen=True)
class WordFates:
    """For words and classes of words: how many were seen, changed, and gone."""

    counts: Table

    @classmethod
    def learn(cls, corpus: Corpus, speller: WordChecker | None) -> Self:
        raw, post_edit = corpus.inputs.raw, corpus.post_edit
        here = mix(raw.exact, raw.rows.row)
        survivors = Table.tally(mix(post_edit.exact, post_edit.rows.row)).count(here)
        gone = 1 - np.minimum(survivors / Table.tally(here).count(here), 1)
        changed = raw.exact != post_edit.exact[corpus.partner]
        weights = corpus.weights[raw.rows.row]
        return cls(Table.weigh(_views(corpus.inputs, speller), weights, changed, gone))

    def judge(self, inputs: Inputs, speller: WordChecker | None) -> Suspicion:
        seen, *fates = self.counts[_views(inputs, speller)]

        def refine(prior: Floats, view: int) -> Floats:
            observed = np.stack([fate[view] for fate in fates])
            refined: Floats = (observed + _PRIOR_WEIGHT * prior) / (seen[view] + _PRIOR_WEIGHT)
            return refined

        alone: Floats = np.full((2, len(inputs.raw)), 0.2)
        for view in range(4):
            alone = refine(alone, view)
        here = refine((refine(alone, 4) + refine(alone, 5)) / 2, 6)
        return Suspicion(alone[0], alone[1], here[0], here[1], seen[3])


def _views(inputs: Inputs, speller: WordChecker | None) -> Keys:
    """Keys for each word, from its broadest class to the word between its neighbours."""
    raw = inputs.raw
    word = raw.exact
    positions = np.arange(len(raw))
    left, right = raw.folded[raw.step(positions, -1)], raw.folded[raw.step(positions, 1)]
    provenance = inputs.copied + 2 * inputs.has_source[raw.rows.row]
    kind = mix(raw.shape, provenance, raw.measure(Vocabulary({}, {}, speller).is_spelled))
    views = [kind, mix(kind, raw.ending), mix(kind, raw.stem), word]
    views += [mix(left, word), mix(word, right), mix(left, word, right)]
    return np.stack([mix(view, number) for number, view in enumerate(views)])
