"""An article as segments to translate, and the wikitext that stands around them.

A prepared project stores these records, so their fields are part of its format.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from omegat_bridge import TaggedText

Piece = str | int
"""Wikitext, or the index of the segment whose translation goes there."""
Pieces = tuple[Piece, ...]


@dataclass(frozen=True)
class Markup:
    """What one tag, or one pair of tags, stands for."""

    kind: Literal["alone", "style", "link", "external", "template"]
    """A `template` is one that stands in for a link, and takes its label as a parameter."""
    hint: str
    """What to tell the translator."""
    open: Pieces = ()
    close: Pieces = ()
    target: str = ""
    """The page that a `link` leads to. Empty for a link to whatever its label says."""


@dataclass(frozen=True)
class Segment:
    """A sentence, heading, caption or cell."""

    source: TaggedText
    context: str
    markup: dict[str, Markup]
    """By tag name."""
    original: Pieces
    """The wikitext to write if the segment is left as its source."""
    reserved: str = ""
    """Characters that mean something where the segment stands."""


@dataclass(frozen=True)
class Document:
    pieces: Pieces
    segments: tuple[Segment, ...]

    def reading_order(self) -> list[int]:
        """The segments' indexes, each followed by those of the captions and notes inside it."""

        def visit(pieces: Pieces) -> Iterator[int]:
            for piece in pieces:
                if isinstance(piece, int):
                    yield piece
                    yield from visit(self.segments[piece].original)

        return list(visit(self.pieces))
