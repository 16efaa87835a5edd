"""Fits a model. Everything that a scorer learns from is measured on held-out folds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from spe_training.caution.guard import Guard
from spe_training.examples import Example
from spe_training.progress import Progress
from spe_training.spelling import Speller
from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.counts.lexicon import Lexicon
from spe_training.statistical.counts.monolingual import Monolingual, word_checker
from spe_training.statistical.counts.precedents import Precedents
from spe_training.statistical.counts.track_record import TrackRecord
from spe_training.statistical.features import describe, describe_in_draft
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.model import Model, Pass, revise
from spe_training.statistical.proposers import pairs
from spe_training.statistical.proposing import propose
from spe_training.statistical.reading import Reading
from spe_training.statistical.recipe import Recipe
from spe_training.statistical.scorer import Features, Scorer
from spe_training.statistical.shortlist import Shortlist, shortlist_floor
from spe_training.statistical.training.boosting import Boosting, Sample, cross_fit
from spe_training.statistical.training.fast_metrics import Judge
from spe_training.statistical.training.folds import split
from spe_training.statistical.training.gains import true_gains, with_typing
from spe_training.statistical.training.tuning import clearly_helps, tune
from spe_training.summary import HeldOut
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment, tokenise

_FIRST_PASS = Boosting(members=2, trees=60, learning_rate=0.15, feature_fraction=0.25, rows=40_000)
_SECOND_PASS = Boosting(members=3, trees=120, learning_rate=0.06, feature_fraction=0.2, rows=12_000)
# Some sources are hidden in training, so that the model can also do without them.
_ONE_SOURCE_HIDDEN_IN = 12


@dataclass(frozen=True)
class _Fold:
    """Held-out segments read with what the others teach, and their candidates at some stage."""

    reading: Reading
    held_out: Corpus
    weights: Floats
    guard: Guard
    candidates: Candidates
    gains: Floats
    features: Features


def fit(
    examples: list[Example],
    recipe: Recipe,
    speller: Speller | None,
    monolingual: Monolingual | None,
    progress: Progress,
) -> tuple[Model, HeldOut] | None:
    """A model and its cross-validated scores; None if it is not clearly better than nothing."""
    progress("Aligning", 0, 1)
    post_edits = [tokenise(example.post_edit) for example in examples]
    aligner, corpus = _align(examples, post_edits, recipe)

    folds, splits, checker = [], split(examples), word_checker(speller, monolingual)
    for done, (seen, unseen) in enumerate(splits):
        progress("Trying edits on held-out examples", done, len(splits))
        held_out, counted = corpus.select(unseen), corpus.select(seen)
        knowledge = Knowledge.learn(counted, checker)
        guard = Guard.learn([examples[at] for at in seen], counted.inputs.raw, counted.post_edit)
        reading = Reading(held_out.inputs, knowledge, recipe, checker, monolingual)
        candidates = propose(reading)
        gains = true_gains(candidates, held_out.post_edit)
        folds.append(_Fold(reading, held_out, held_out.weights, guard, candidates, gains, {}))
    record = TrackRecord.learn([(fold.candidates, fold.gains) for fold in folds])
    weights = np.concatenate([fold.held_out.weights for fold in folds])
    judge = Judge([(fold.held_out.inputs.raw, fold.held_out.post_edit) for fold in folds], weights)
    # The trees must not count on new text being as bad as the average here.
    ends = np.cumsum([len(fold.weights) for fold in folds])
    shares = np.split((weights + judge.careful) / 2, ends[:-1])
    folds = [replace(fold, weights=own) for fold, own in zip(folds, shares, strict=True)]

    progress("Learning which edits help", 0, 2)
    folds = [_screened(fold, record) for fold in folds]
    scorer, estimates = _cross_fit(folds, _FIRST_PASS, recipe.seed)
    trials = [(fold.candidates, gains) for fold, gains in zip(folds, estimates, strict=True)]
    first = Pass(scorer, tune(trials, judge, ["word_bonus"])[0])

    progress("Learning which edits help", 1, 2)
    margins = [first.decision.margins(*trial) for trial in trials]
    floor = shortlist_floor(np.concatenate(margins))
    shortlists = [
        Shortlist.make(fold.candidates, own, floor)
        for fold, own in zip(folds, margins, strict=True)
    ]
    folds = list(map(_drafted, folds, shortlists))
    scorer, revisions = _cross_fit(folds, _SECOND_PASS, recipe.seed)
    trials = [
        (shortlist.candidates, revise(gains[shortlist.kept], revision, recipe))
        for shortlist, gains, revision in zip(shortlists, estimates, revisions, strict=True)
    ]
    trials = [
        (found, fold.guard.temper(found, gains))
        for fold, (found, gains) in zip(folds, trials, strict=True)
    ]
    settings = ["word_bonus", "segment_threshold", "threshold"] * 2
    decision, scores = tune(trials, judge, settings, [fold.guard.bonds for fold in folds])
    if not clearly_helps(scores):
        return None
    del folds

    progress("Counting over all examples", 0, 1)
    model = Model(
        recipe=recipe,
        aligner=aligner,
        knowledge=Knowledge.learn(corpus, checker),
        monolingual=monolingual,
        record=record,
        first=first,
        shortlist_floor=floor,
        second=Pass(scorer, decision),
        spacing=Spacing.learn(post_edits),
        precedents=Precedents.learn(examples, corpus),
        guard=Guard.learn(examples, corpus.inputs.raw, corpus.post_edit),
        lexicon=Lexicon.learn(pairs.corrections(corpus), pairs.translations(corpus)),
    )
    return model, scores


def _align(
    examples: Sequence[Example], post_edits: Sequence[Segment], recipe: Recipe
) -> tuple[WordAligner | None, Corpus]:
    raw = Batch.of_texts(example.raw for example in examples)
    source = Batch.of_texts(
        example.source if number % _ONE_SOURCE_HIDDEN_IN else ""
        for number, example in enumerate(examples, 1)
    )
    aligner = WordAligner.learn(raw, source) if source.is_word.any() else None
    post_edit = Batch.of([segment.words() for segment in post_edits])
    inputs = Inputs.align(raw, source, aligner)
    weights = np.array([example.weight for example in examples])
    return aligner, Corpus.align(inputs, post_edit, recipe.longest_phrase, weights / weights.max())


def _screened(fold: _Fold, record: TrackRecord) -> _Fold:
    kept, features = record.screen(fold.candidates, fold.gains)
    candidates = fold.candidates.select(kept)
    features |= describe(candidates, fold.reading)
    return replace(fold, candidates=candidates, gains=fold.gains[kept], features=features)


def _drafted(fold: _Fold, shortlist: Shortlist) -> _Fold:
    gains = true_gains(shortlist.candidates, fold.held_out.post_edit, shortlist.chosen.tolist())
    features = describe_in_draft(shortlist, fold.features, fold.reading)
    return replace(fold, candidates=shortlist.candidates, gains=gains, features=features)


def _cross_fit(
    folds: Sequence[_Fold], boosting: Boosting, seed: int
) -> tuple[Scorer, list[Floats]]:
    # A long edit's gain varies more, and unweighted it would take all the trees' attention.
    samples = [
        Sample(
            fold.features,
            with_typing(fold.gains, fold.candidates, fold.held_out),
            fold.weights[fold.candidates.sites.row] / fold.candidates.size,
        )
        for fold in folds
    ]
    return cross_fit(samples, boosting, seed)
