"""A text as the online models read it: tokens, their places, and the keys that they count under."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property, lru_cache
from sys import intern
from typing import Self

from spe_training.text.quotes import STRAIGHT_QUOTES, opening_quotes
from spe_training.text.tokens import END, Kind, Segment, fold, kind_of, tokenise

START = "<segment-start>"

Phrase = tuple[str, ...]


@lru_cache(maxsize=1 << 15)
def key_of(token: str) -> str:
    return END if token == END else intern(fold(unicodedata.normalize("NFC", token)))


@dataclass(frozen=True)
class Sentence:
    """`keys` lie between START and END, so `keys[i + 1]` belongs to `tokens[i]`."""

    text: str
    tokens: list[str]
    gaps: list[str]
    keys: Phrase

    @classmethod
    def of(cls, text: str) -> Self:
        segment = tokenise(text)
        return cls(text, segment.tokens, segment.gaps, (START, *map(key_of, segment.tokens), END))

    @cached_property
    def segment(self) -> Segment:
        return Segment(self.tokens, self.gaps)

    @cached_property
    def ranges(self) -> list[tuple[int, int]]:
        return self.segment.ranges

    @cached_property
    def opening(self) -> int:
        """The first token that is not punctuation, whose capital may only mark the start."""
        kinds = enumerate(map(kind_of, self.tokens))
        return next((index for index, kind in kinds if kind is not Kind.PUNCTUATION), 0)

    @cached_property
    def sided(self) -> Phrase:
        """The `keys`, but a straight quote that opens has another key than one that closes."""
        if STRAIGHT_QUOTES.isdisjoint(self.tokens):
            return self.keys
        opening = opening_quotes(self.segment)
        return tuple(
            f"<opening {key}>" if at in opening else key for at, key in enumerate(self.keys, -1)
        )

    def phrase(self, start: int, end: int) -> Phrase:
        return self.keys[start + 1 : end + 1]

    def wording(self, start: int, end: int) -> str:
        """The text of `tokens[start:end]`, with the gaps between them."""
        if end - start == 1:
            return self.tokens[start]
        return self.text[self.ranges[start][0] : self.ranges[end - 1][1]] if end > start else ""
