"""Reads a word's capitalisation, and carries it over to the words that replace it."""

from collections.abc import Sequence
from enum import Enum

_LONGEST_ACRONYM = 3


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


def uncapitalise(word: str) -> str:
    """The word without a capital that may only mark a start. UE and McCoy stay as they are."""
    return word.lower() if case_of(word) is Case.TITLE else word


def recase(words: Sequence[str], case: Case) -> tuple[str, ...]:
    """Write lower-case `words` as a phrase in the given case."""
    if case is Case.UPPER:
        return tuple(word.upper() for word in words)
    if case is Case.TITLE and words:
        return (capitalise(words[0]), *words[1:])
    return tuple(words)


def in_case_of(old: str, wording: str) -> str:
    """`wording` as it is written in place of the text `old`. An acronym passes on one capital."""
    if len(old) > _LONGEST_ACRONYM and old.isupper():
        case = Case.UPPER
    else:
        case = Case.TITLE if old[:1].isupper() and not wording[1:2].isupper() else Case.LOWER
    return recase([wording], case)[0]


def without_case_of(old: str, new: str, first_word: str, *, opens: bool) -> str:
    """The text `new` without the capitals that it owes to `old`, or to opening the segment."""
    if len(old) > 1 and old.isupper() and len(new) > _LONGEST_ACRONYM and new.isupper():
        return new.lower()
    if opens or old[:1].isupper():
        return uncapitalise(first_word) + new[len(first_word) :]
    return new
