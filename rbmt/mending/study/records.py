"""A segment, and all that is known of its words."""

from dataclasses import dataclass
from typing import NamedTuple

from rbmt.mending.readings import Reading
from rbmt.mending.tags import DETERMINER, OPEN_CLASSES, PREPOSITION, Tags, word_class
from rbmt.translation import Range, Translation


class Segment(NamedTuple):
    """A source and its human translation, which need not be a post-edit."""

    source: str
    final: str
    document: str = ""


@dataclass(frozen=True, slots=True)
class SourceWord:
    """The parts of a contraction share its place."""

    place: Range
    reading: Reading
    options: tuple[Reading, ...]
    chosen: Reading


@dataclass(frozen=True, slots=True)
class RawWord:
    """A word as generated, before elision and contraction."""

    surface: str
    reading: Reading
    source: int | None
    place: Range
    """In the engine's text. The parts of a contraction share it."""
    failed: bool = False
    """Whether a dictionary lacked the form, so that the engine wrote a bare lemma."""

    @property
    def is_content(self) -> bool:
        return self.reading.is_open


@dataclass(frozen=True, slots=True)
class FinalWord:
    """It keeps all its readings: the word that it replaces is a better guide than a tagger."""

    place: Range
    surface: str
    readings: tuple[Reading, ...]

    @property
    def known(self) -> bool:
        return bool(self.readings[0].tags)

    @property
    def is_content(self) -> bool:
        """Many a preposition or article is also a rare noun, such as the name of a letter."""
        classes = {reading.pos for reading in self.readings}
        is_open = not self.known or not classes.isdisjoint(OPEN_CLASSES)
        return is_open and classes.isdisjoint([PREPOSITION, DETERMINER]) and len(self.surface) > 1

    def closest(self, tags: Tags) -> Reading:
        """The reading that is most like `tags`, in its class first."""

        def likeness(reading: Reading) -> tuple[bool, int, int]:
            same_class = bool(tags) and word_class(reading.pos) == word_class(tags[0])
            return same_class, len(set(reading.tags) & set(tags)), -len(reading.tags)

        return max(self.readings, key=likeness)


@dataclass(frozen=True)
class TracedTranslation:
    """What the engine did with a source."""

    translation: Translation
    source: tuple[SourceWord, ...]
    raw: tuple[RawWord, ...]
    selected: tuple[str, ...]
    """Each source word as it entered structural transfer, in the stream's notation."""


@dataclass(frozen=True)
class Study:
    """A segment, analysed and aligned. Its fields other than `segment` are internal."""

    segment: Segment
    draft: TracedTranslation
    final: tuple[FinalWord, ...]
    links: dict[int, int]
    """From raw words to final words, one to one."""

    def source_text(self, first: int, last: int) -> str:
        words = self.draft.source
        return self.segment.source[words[first].place[0] : words[last].place[1]]

    def final_text(self, first: int, last: int) -> str:
        return self.segment.final[self.final[first].place[0] : self.final[last].place[1]]

    def is_unchanged(self, raw: int) -> bool:
        """Whether a raw word stands in the final text as generated, or as it was then elided."""
        if raw not in self.links:
            return False
        word, final = self.draft.raw[raw], self.final[self.links[raw]]
        written = self.draft.translation.text[slice(*word.place)].replace("’", "'")
        return final.surface.lower() in (word.surface.lower(), written.lower())

    def translated(self) -> dict[int, int]:
        """From each source word to the raw word that is its dictionary translation."""
        return {
            word.source: n
            for n, word in enumerate(self.draft.raw)
            if word.source is not None
            and word.reading.lemma.lower() == self.draft.source[word.source].chosen.lemma.lower()
        }


def is_same_word(raw: RawWord, final: FinalWord) -> bool:
    """Whether the two are forms of one word."""
    lemma = raw.reading.lemma.lower()
    return raw.surface.lower() == final.surface.lower() or any(
        reading.lemma.lower() == lemma for reading in final.readings
    )
