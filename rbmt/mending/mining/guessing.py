"""Guesses the tags and the lemma of a word that no dictionary has."""

import math
from collections.abc import Iterable, Sequence

from rapidfuzz.distance import Prefix

from rbmt.mending.lexicon import Listing
from rbmt.mending.readings import Reading
from rbmt.mending.sampling import LONGEST_ENDING
from rbmt.mending.tags import ADJECTIVE, DETERMINER, GENDER, NOMINALS, NOUN, NUMBER, Tags

_BESIDE, _OPPOSITE_NUMBER, _OPPOSITE_GENDER = 6.0, 3.0, 0.5


def guess_tags(listing: Listing, surface: str, pos: str, beside: Tags, opposite: Tags) -> Tags:
    """By the word's ending, the word `beside` it that it agrees with, and its translation."""
    if pos not in NOMINALS:
        return (pos, *opposite[1:]) if opposite[:1] == (pos,) else (pos,)
    chances = _chances(listing, pos, surface.lower())
    hints = [
        (GENDER, beside, _BESIDE),
        (NUMBER, beside, _BESIDE),
        (NUMBER, opposite, _OPPOSITE_NUMBER),
        (GENDER, opposite, _OPPOSITE_GENDER),
    ]

    def score(tags: Tags) -> float:
        return math.log(chances[tags]) + sum(
            weight
            for feature, hint, weight in hints
            if feature.of(hint) in feature.values
            and feature.of(tags) in (feature.of(hint), *feature.either)
        )

    return max(sorted(chances), key=score, default=(pos,))


def guess_class(listing: Listing, surface: str, neighbours: Iterable[Reading]) -> str:
    """A noun, unless it stands by one and ends as adjectives do."""
    ending = surface.lower()[-LONGEST_ENDING:]
    if not any(reading.pos == NOUN for reading in neighbours):
        return NOUN
    return max(
        (NOUN, ADJECTIVE), key=lambda pos: listing.sample(pos, surface).shapes(ending).total()
    )


def agreeing_neighbour(pos: str, before: Sequence[Reading], after: Sequence[Reading]) -> Tags:
    """The tags of a noun's determiner or of an adjective's noun, from the neighbours' readings."""
    wanted, readings = (NOUN, [*before, *after]) if pos == ADJECTIVE else (DETERMINER, [*before])
    return next((reading.tags for reading in readings if reading.pos == wanted), ())


def shared_lemmas(surfaces: Iterable[str]) -> dict[str, str]:
    """Of spellings with one translation, those that differ only at the end take the shortest."""
    lemmas: dict[str, str] = {}
    for surface in sorted(set(surfaces), key=lambda each: (len(each), each)):
        alike = (
            lemma
            for lemma in lemmas.values()
            if Prefix.similarity(lemma, surface) >= max(3, len(lemma) - 2, len(surface) - 4)
        )
        lemmas[surface] = next(alike, surface)
    return lemmas


def _chances(listing: Listing, pos: str, surface: str) -> dict[Tags, float]:
    """Each longer ending refines what the shorter one said."""
    sample = listing.sample(pos, surface)
    counts = sample.shapes()
    chances = {tags: count / counts.total() for tags, count in counts.items()}
    for length in range(1, LONGEST_ENDING + 1):
        counts = sample.shapes(surface[-length:])
        total = counts.total()
        chances = {tags: (counts[tags] + 5 * each) / (total + 5) for tags, each in chances.items()}
    return chances
