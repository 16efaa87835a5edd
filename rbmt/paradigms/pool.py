"""Every question worth asking about a word, and the reply that each candidate predicts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from rbmt.paradigms.candidates import Candidate
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.questions import Kind, Question
from rbmt.paradigms.ranking import Vector
from rbmt.paradigms.traits import CLASSES, GENDERS, NUMBERS, traits_of

# How often a speaker is expected to err. A question that is harder to judge tells less, and so is
# asked only when no easier one does as well.
_SLIP = 0.03
_SLIP_ON_CLASS = 0.04
_SLIP_ON_GRAMMAR = 0.05
_SLIP_ON_ANOTHER_WORD = 0.05
_SLIP_ON_RAREST = 0.04
_SLIP_ON_NONSTANDARD = 0.15
_EITHER = 0.5
_PHRASES = 2

Row = tuple[Question, Vector]


@dataclass(frozen=True)
class Pool:
    questions: tuple[Question, ...]
    yes: Vector
    """The chance of a yes, by question and candidate."""


def build_pool(morphology: Morphology, candidates: Sequence[Candidate], given: str) -> Pool:
    rows = [
        *_forms(morphology, candidates, given),
        *_phrases(morphology, candidates, given),
        *_traits(morphology, candidates, given),
    ]
    yes = np.array([row for _, row in rows]).reshape(len(rows), len(candidates))
    return Pool(tuple(question for question, _ in rows), yes)


def _forms(morphology: Morphology, candidates: Sequence[Candidate], given: str) -> Iterator[Row]:
    """Forms with clitics are never asked about: speakers reject many that are grammatical."""
    holders: dict[str, dict[int, float]] = {}
    shown: dict[str, str] = {}
    for at, candidate in enumerate(candidates):
        stem, paradigm = candidate.word
        for suffix, share in morphology.usage.shares[paradigm].items():
            key = (stem + suffix).casefold()
            shown.setdefault(key, stem + suffix)
            rarity = (_SLIP_ON_RAREST - _SLIP) * (1 - share)
            slip = _SLIP + rarity if suffix in paradigm.standard else _SLIP_ON_NONSTANDARD
            holders.setdefault(key, {})[at] = 1 - slip
    holders.pop(given.casefold(), None)
    for key, chances in holders.items():
        form = shown[key]
        is_other_word = morphology.frequencies(form) and morphology.lexicon.knows(form)
        row = np.full(len(candidates), _SLIP_ON_ANOTHER_WORD if is_other_word else _SLIP)
        row[list(chances)] = list(chances.values())
        yield Question(Kind.FORM, form), row


def _phrases(morphology: Morphology, candidates: Sequence[Candidate], given: str) -> Iterator[Row]:
    """Only a noun predicts a reply: whether one can say "this green" is anyone's guess."""
    nouns = [each.word for each in candidates if each.word.paradigm.word_class == "n"]
    forms = {given.casefold(): given}
    for stem, paradigm in nouns[:_PHRASES]:
        forms |= {(stem + suffix).casefold(): stem + suffix for suffix in paradigm.readings}
    agrees = cache(morphology.determiners.agrees)
    for key, form in forms.items():
        # The speaker would be judging a phrase with that other word.
        if key != given.casefold() and morphology.lexicon.knows(form):
            continue
        readings = [
            paradigm.readings.get(form[len(stem) :], ()) if key.startswith(stem.casefold()) else ()
            for stem, paradigm in (candidate.word for candidate in candidates)
        ]
        for determiner in morphology.determiners.frames:
            row = _expect([agrees(determiner, tags) for tags in readings], _SLIP)
            row[[bool(tags) and tags[0][:1] != ("n",) for tags in readings]] = _EITHER
            if row.max() > _EITHER:
                yield Question(Kind.PHRASE, f"{determiner} {form}"), row


def _traits(morphology: Morphology, candidates: Sequence[Candidate], given: str) -> Iterator[Row]:
    traits = [_candidate_traits(candidate) for candidate in candidates]
    for kind in Kind:
        has = [kind in each for each in traits]
        if not any(has) or all(has):
            continue
        feature = next((kinds for kinds in (GENDERS, NUMBERS) if kind in kinds), None)
        row = _expect(has, _SLIP_ON_GRAMMAR if feature else _SLIP_ON_CLASS)
        if feature:
            # A dictionary may leave out the gender of a name, which has one all the same.
            row[[each.isdisjoint(feature) for each in traits]] = _EITHER
        yield Question(kind, given, morphology.examples.get(kind, ())), row


def _candidate_traits(candidate: Candidate) -> set[Kind]:
    stem, paradigm = candidate.word
    traits = traits_of(candidate.readings)
    traits |= {kind for kind, tags in CLASSES.items() if paradigm.word_class in tags}
    return traits | {Kind.CAPITALISED} if stem[0].isupper() else traits


def _expect(truths: Sequence[bool], slip: float) -> Vector:
    return np.where(truths, 1 - slip, slip)
