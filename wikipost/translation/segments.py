"""The records of a machine-translated segment."""

from dataclasses import dataclass

from omegat_bridge import TaggedText


@dataclass(frozen=True)
class Change:
    """The post-editor wrote `start:end` of the suggestion's text where the engine had `before`."""

    start: int
    end: int
    before: str
    made: int
    """How many times translators made this very change, out of `chances`. 0 for an analogy."""
    chances: int
    example: str
    """A post-edit that has it."""
    reason: str = ""
    """Empty for a learned change. A rule keeps a "name", or makes a "choice" between two forms."""


@dataclass(frozen=True)
class Repaired:
    """Raw MT with its names put right and its debris cleared. The post-editor starts from it."""

    text: TaggedText
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True)
class TranslatedSegment:
    """A machine translation. Its fields are part of a prepared project's format."""

    raw: TaggedText
    suggestion: TaggedText
    """The raw translation after the post-editor."""
    unknown: tuple[str, ...] = ()
    """The words that the engine did not know."""
    changes: tuple[Change, ...] = ()
    repaired: Repaired | None = None
    """None where it would be the raw translation."""

    @property
    def start(self) -> TaggedText:
        """What the post-editor is given."""
        return self.repaired.text if self.repaired else self.raw
