"""Reads a word's capitalisation, and carries it over to the words that replace it."""

from collections.abc import Sequence
from enum import Enum


class Case(Enum):
    LOWER = "lower"
    TITLE = "title"
    UPPER = "upper"
    OTHER = "other"


def case_of(word: str) -> Case:
    if word.islower():
        return Case.LOWER
    # Turkish İ, for one, does not come back from lower case, and so counts as OTHER.
    if word[:1].isupper() and word == capitalise(word.lower()):
        return Case.TITLE
    return Case.UPPER if word.isupper() else Case.OTHER


def capitalise(word: str) -> str:
    return word[:1].title() + word[1:]


def recase(words: Sequence[str], case: Case) -> tuple[str, ...]:
    """Write lower-case `words` as a phrase in the given case."""
    if case is Case.UPPER:
        return tuple(word.upper() for word in words)
    if case is Case.TITLE and words:
        return (capitalise(words[0]), *words[1:])
    return tuple(words)
