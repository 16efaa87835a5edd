"""The stems and paradigms that could have given a form, ranked."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from rbmt.paradigms.dix.monodix import Tags
from rbmt.paradigms.errors import NoParadigm
from rbmt.paradigms.frequencies import words_in
from rbmt.paradigms.lexicon import Word
from rbmt.paradigms.morphology import Morphology

_LONGEST_WORD = 100
# Hints come from taggers and from another language, so they only tip the scales. In nats:
_PER_TAG = 2.5
_AFTER_DETERMINER = {"n": 3.0, "adj": 1.0}
_NEEDLESS_CAPITAL = 5.0
# This much is spread evenly, so that a few answers can overturn any ranking.
_DOUBT = 0.02


@dataclass(frozen=True)
class Candidate:
    word: Word
    probability: float
    readings: tuple[Tags, ...]
    """The tags that the given form would have. There are none if it has clitics."""


def find_candidates(
    morphology: Morphology, given: str, sentence: str = "", tags: Collection[str] = ()
) -> list[Candidate]:
    """The likeliest comes first. Raises NoParadigm if there is none."""
    words = _split(morphology, given)
    seen = words_in(sentence)
    before = seen[: seen.index(given)] if given in seen else None
    determiners = morphology.determiners
    determiner = before[-1].lower() if before else ""

    readings = [word.paradigm.readings.get(given[len(word.stem) :], ()) for word in words]
    scores = morphology.ranker.scores(words, given)
    for at, (word, each) in enumerate(zip(words, readings, strict=True)):
        own = {word.paradigm.word_class}.union(*each)
        scores[at] += _PER_TAG * len(own.intersection(tags))
        if determiner in determiners.readings and determiners.agrees(determiner, each):
            scores[at] += _AFTER_DETERMINER.get(word.paradigm.word_class, 0)
        if word.stem[0] != given[0] and before != []:
            scores[at] -= _NEEDLESS_CAPITAL
    chances = np.exp(scores - scores.max())
    chances = (1 - _DOUBT) * chances / math.fsum(chances) + _DOUBT / len(words)
    return [
        Candidate(words[at], float(chances[at]), readings[at])
        for at in np.argsort(-scores, kind="stable")
    ]


def _split(morphology: Morphology, given: str) -> list[Word]:
    if not given.isprintable() or not any(map(str.isalpha, given)) or len(given) > _LONGEST_WORD:
        raise NoParadigm(f"{given[:_LONGEST_WORD]!r} is not a word")
    spellings = [given]
    if given.istitle() and " " not in given and len(given.lower()) == len(given):
        spellings.append(given.lower())
    words = dict.fromkeys(
        word
        for form in spellings
        for source in (morphology.lexicon.index, morphology.companions)
        for word in source.split(form)
        if word.paradigm in morphology.usage.shares
    )
    if not words:
        raise NoParadigm(f"no paradigm in {morphology.name} can give {given!r}")
    return list(words)
