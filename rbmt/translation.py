"""What an engine returns for one segment."""

from dataclasses import dataclass, field
from typing import Literal

Range = tuple[int, int]
"""Start and end of some characters, as in a slice."""


@dataclass(frozen=True, order=True)
class WordLink:
    """A source word, or multiword, and a target word that came from it."""

    source: Range
    target: Range


@dataclass(frozen=True)
class Translation:
    """Raw engine output, and what the engine can tell about its words."""

    text: str
    """Free of the engine's marks. Any `*`, `#` or `@` here stood in the source."""
    unknown: tuple[Range, ...] = ()
    """The words of `text` that the engine's dictionaries lack, left to right."""
    provenance: tuple[WordLink, ...] = ()
    """Sorted by source. A word may have several links or none; empty if the engine cannot tell."""
    parts_of_speech: tuple[tuple[Range, str], ...] = field(default=(), compare=False)
    """The words of `text` with Apertium's first tag for each, such as "n". Empty if not known."""
    given_names: tuple[Range, ...] = field(default=(), compare=False)
    """The words of the source that the engine's dictionary lists as a person's first name."""


@dataclass(frozen=True)
class Rewording:
    """Words that an engine wrote, and others that its dictionaries allow in their place."""

    old: str
    new: str
    kind: Literal["sense", "form"]
