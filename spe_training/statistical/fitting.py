"""Fits a model. Everything that a scorer learns from is measured on held-out folds."""

from collections.abc import Sequence

import numpy as np

from spe_training.examples import Example
from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.draft import shortlist
from spe_training.statistical.features import describe
from spe_training.statistical.gains import true_gains
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.model import Model
from spe_training.statistical.precedents import Precedents
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Boosting, Scorer
from spe_training.statistical.track_record import TrackRecord
from spe_training.statistical.tuning import Trial, tune
from spe_training.statistical.vocabulary import Vocabulary
from spe_training.text.arrays import Ints, ints
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import tokenise

_FOLDS = 8
_FIRST_PASS = Boosting(trees=60, learning_rate=0.15, feature_fraction=0.3)
_SECOND_PASS = Boosting(trees=200, learning_rate=0.04, feature_fraction=0.2)


def fit(examples, recipe, speller, monolingual, progress):
    progress("Aligning", 0, 1)
    raw = Batch.of_texts(example.raw for example in examples)
    post_edits = [tokenise(example.post_edit) for example in examples]
    sources = [example.source for example in examples]
    aligner = WordAligner.learn(raw, Batch.of_texts(sources)) if any(sources) else None
    inputs = Inputs.align(raw, sources, aligner)
    corpus = Corpus.align(
        inputs, Batch.of([segment.words() for segment in post_edits]), recipe.longest_phrase
    )
    fold_of = _folds(examples)
    folds = []
    for number in range(_FOLDS):
        progress("Trying edits on held-out examples", number, _FOLDS)
        knowledge = Knowledge.learn(
            corpus.select(np.flatnonzero(fold_of != number)), Vocabulary({}, {}, speller)
        )
        held = corpus.select(np.flatnonzero(fold_of == number))
        reading = Reading(held.inputs, knowledge, recipe, speller, monolingual)
        candidates = reading.propose()
        folds.append(
            (
                reading,
                candidates,
                describe(candidates, reading),
                true_gains(candidates, held.post_edit),
                held.post_edit,
            )
        )
    record = TrackRecord.learn([(f[1], f[3]) for f in folds])
    parts = [({**f[2], **record.features(f[1], f[3])}, f[3]) for f in folds]
    if not sum(len(f[1]) for f in folds):
        return None
    first, estimates = _cross_fit(parts, _FIRST_PASS, recipe.seed)
    shorts = [shortlist(f[1], p[0], e, f[0]) for f, p, e in zip(folds, parts, estimates)]
    second, estimates = _cross_fit(
        [(s.features, f[3][s.indices]) for s, f in zip(shorts, folds)], _SECOND_PASS, recipe.seed
    )
    tuned = tune([Trial(s.candidates, e, f[4]) for s, e, f in zip(shorts, estimates, folds)])
    if tuned is None:
        return None
    knowledge = Knowledge.learn(corpus, Vocabulary({}, {}, speller))
    return Model(
        recipe,
        aligner,
        knowledge,
        monolingual,
        record,
        first,
        second,
        tuned[0],
        Spacing.learn(post_edits),
        Precedents.learn(examples, corpus),
    ), tuned[1]


def _folds(examples: Sequence[Example]) -> Ints:
    """Contiguous blocks, so that an article's words do not vouch for themselves.

    For the same reason, a repeated segment joins its first occurrence.
    """
    numbers: dict[str, int] = {}
    firsts = ints(numbers.setdefault(example.raw, len(numbers)) for example in examples)
    return firsts * _FOLDS // len(numbers)


def _cross_fit(parts, boosting, seed):
    halves = [Scorer.learn(parts[half::2], boosting, seed) for half in range(2)]
    estimates = [
        halves[1 - number % 2].predict(features) for number, (features, _) in enumerate(parts)
    ]
    return Scorer.learn(parts, boosting, seed), estimates
