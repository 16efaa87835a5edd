"""The changes that can be made to an engine. They are plain data, fit to be stored as JSON."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from rbmt.mending.errors import BadChange
from rbmt.mending.tags import FeatureName, Tags

MAX_REACH = 10
# Apertium's programs each give some of these a meaning, and not all of them can be escaped.
_WORDS = re.compile(r"[^\s\\\[\]{}^$/@<>*+~|#\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")
_TAG = re.compile(r"[^\W\d][\w-]*")


def is_writable(text: str) -> bool:
    """Whether a dictionary can hold these words."""
    return all(_WORDS.fullmatch(word) for word in text.split(" "))


def is_lemma(text: str) -> bool:
    return is_writable(text.replace("#", "", 1)) and not text.startswith("#")


def _require(condition: object, complaint: str) -> None:
    if not condition:
        raise BadChange(complaint)


def _check(lemma: str | None, tags: Tags) -> None:
    _require(lemma is None or is_lemma(lemma), f"{lemma!r} cannot be written in a dictionary")
    _require(tags, f"{lemma or 'a word'} has no part of speech")
    for tag in tags:
        _require(_TAG.fullmatch(tag), f"{tag!r} is not a tag")


@dataclass(frozen=True)
class Form:
    """An inflected form, with all its tags."""

    surface: str
    tags: Tags
    direction: Literal["LR", "RL"] | None = None
    """As in a `.dix`: LR is only analysed, and RL only generated."""
    clitics: tuple[tuple[str, Tags], ...] = ()
    """The lemma and tags of each word that is joined on."""

    def __post_init__(self) -> None:
        _require(is_writable(self.surface), f"{self.surface!r} cannot be written in a dictionary")
        for lemma, tags in ((self.surface, self.tags), *self.clitics):
            _check(lemma, tags)


@dataclass(frozen=True)
class Word:
    """A word or multiword of one language. `tags` are the first tags of all its forms."""

    lemma: str
    tags: Tags
    forms: tuple[Form, ...] = ()
    """Empty if the engine has the word. Otherwise those seen, or all those of `paradigm`."""
    stem: str | None = None
    paradigm: str | None = None

    def __post_init__(self) -> None:
        _check(self.lemma, self.tags)

    @property
    def key(self) -> tuple[str, str]:
        return self.lemma.lower(), self.tags[0]

    @property
    def incomplete(self) -> bool:
        """Whether it is a new word of which only some forms may be known."""
        return bool(self.forms) and self.paradigm is None


@dataclass(frozen=True)
class Entry:
    """A translation. Unless it is the `default`, it waits for a rule or a model to choose it."""

    source: Word
    target: Word
    default: bool = True
    kind: Literal["entry"] = "entry"


@dataclass(frozen=True)
class Clue:
    """A source word from `first` to `last` words away, negative to the left.

    It has one of `lemmas` or, if there are none, `tags`: its part of speech, then any others.
    """

    lemmas: tuple[str, ...]
    first: int
    last: int
    tags: Tags = ()

    def __post_init__(self) -> None:
        _require(bool(self.lemmas) != bool(self.tags), "a clue has either lemmas or tags")
        for lemma in self.lemmas or [None]:
            _check(lemma, self.tags or ("any",))
        _require(
            -MAX_REACH <= self.first <= self.last <= MAX_REACH and self.first * self.last > 0,
            f"a clue must lie on one side, within {MAX_REACH} words",
        )


@dataclass(frozen=True)
class SelectionRule:
    """Chooses `target` among the translations of `source` wherever the clue is found."""

    source: Word
    target: Word
    clue: Clue
    kind: Literal["selection"] = "selection"


@dataclass(frozen=True)
class SelectionModel:
    """Chooses the option whose bias, plus its weight for each clue found, is highest."""

    source: Word
    options: tuple[Word, ...]
    bias: tuple[float, ...]
    weights: tuple[tuple[Clue, tuple[float, ...]], ...] = ()
    kind: Literal["model"] = "model"

    def __post_init__(self) -> None:
        for row in (self.bias, *(row for _, row in self.weights)):
            _require(
                row and len(row) == len(self.options) and all(map(math.isfinite, row)),
                f"the model of {self.source.lemma} needs one finite weight for each option",
            )


@dataclass(frozen=True)
class Slot:
    """Matches a target word by its part of speech, and by its lemma if one is given."""

    pos: str
    lemma: str | None = None

    def __post_init__(self) -> None:
        _check(self.lemma, (self.pos,))


@dataclass(frozen=True)
class Agreement:
    """In a run of target words, the one at one end takes `feature` from the head at the other."""

    pattern: tuple[Slot, ...]
    head: Literal["first", "last"]
    feature: FeatureName
    kind: Literal["agreement"] = "agreement"

    def __post_init__(self) -> None:
        _require(len(self.pattern) > 1, "agreement needs two words")


@dataclass(frozen=True)
class WordOrder:
    """Two target words that come out in this order change places."""

    pattern: tuple[Slot, Slot]
    kind: Literal["order"] = "order"

    def __post_init__(self) -> None:
        _require(any(slot.lemma for slot in self.pattern), "an exception must name a word")


@dataclass(frozen=True)
class FunctionWord:
    """An article or preposition is inserted between two target words, or deleted from there.

    One that is inserted takes the gender and number, if it has any, of the word on its right.
    """

    action: Literal["insert", "delete"]
    word: Word
    left: Slot
    right: Slot
    kind: Literal["function word"] = "function word"


LexicalChange = Entry | SelectionRule | SelectionModel
StructuralChange = Agreement | WordOrder | FunctionWord
Change = LexicalChange | StructuralChange


def pattern_of(change: StructuralChange) -> tuple[Slot, ...]:
    """The run of target words to which a change applies."""
    if not isinstance(change, FunctionWord):
        return change.pattern
    if change.action == "insert":
        return change.left, change.right
    return change.left, Slot(change.word.tags[0], change.word.lemma), change.right
