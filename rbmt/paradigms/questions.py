"""Questions and answers, as data that a page or a terminal words in its own language."""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    FORM = "form"
    """Is `text` a form of the word?"""
    PHRASE = "phrase"
    """Can one say `text`, a determiner and a form, and mean this word?"""
    ENTRY = "entry"
    """Is the result right? `text` only identifies it."""

    # The rest ask whether `text`, the word as it was given, has this trait.
    NOUN = "noun"
    VERB = "verb"
    ADJECTIVE = "adjective"
    ADVERB = "adverb"
    NAME = "name"
    PERSON = "person"
    SURNAME = "surname"
    PLACE = "place"
    ORGANISATION = "organisation"
    ACRONYM = "acronym"
    CAPITALISED = "capitalised"
    MASCULINE = "masculine"
    FEMININE = "feminine"
    NEUTER = "neuter"
    SINGULAR = "singular"
    PLURAL = "plural"
    ANIMATE = "animate"
    TRANSITIVE = "transitive"


class Reply(StrEnum):
    YES = "yes"
    NO = "no"
    UNSURE = "unsure"


@dataclass(frozen=True)
class Question:
    """A yes-or-no question about a word, for a page or a terminal to put into words."""

    kind: Kind
    text: str
    examples: tuple[str, ...] = ()
    """Common words of the dictionary that have the trait."""

    @property
    def key(self) -> str:
        """What an answer refers to it by. It is plain text, so it can travel in a form field."""
        return f"{self.kind}:{self.text}"


@dataclass(frozen=True)
class Answer:
    """A speaker's reply to the question that has this key."""

    key: str
    reply: Reply
