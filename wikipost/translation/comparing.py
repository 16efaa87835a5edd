"""Tells what an engine made of each stretch of a segment."""

from dataclasses import dataclass
from functools import cached_property

from omegat_bridge import TaggedText
from rbmt import Pair, Translation
from wikipost.translation.alignment import WORD
from wikipost.translation.rewriting import Replacement, overlaps

# In these a name takes case endings, which the engine can add and a page's title lacks.
DECLINING = {"be", "bs", "eu", "hr", "is", "pl", "ru", "sh", "sl", "sr", "szl", "uk"}


@dataclass(frozen=True)
class Compared:
    """A segment beside its raw MT. Stretches are of the source."""

    pair: Pair
    source: TaggedText
    reply: Translation

    @property
    def text(self) -> str:
        return self.source.text

    def as_it_is(self, start: int, end: int) -> Replacement:
        return Replacement(start, end, self.text[start:end])

    def tags_inside(self, start: int, end: int) -> set[int]:
        return {tag.offset for tag in self.source.tags if start < tag.offset < end}

    def place(self, start: int, end: int) -> tuple[int, int]:
        """Where a stretch is in the raw MT. Empty if the engine does not tell."""
        links = self.reply.provenance
        targets = [link.target for link in links if overlaps(link.source, (start, end))]
        return (min(targets)[0], max(last for _, last in targets)) if targets else (0, 0)

    def wording(self, start: int, end: int) -> str:
        return self.reply.text[slice(*self.place(start, end))]

    def is_common(self, start: int, end: int) -> bool:
        """Whether the engine took a capitalised word for a common one."""
        parts = self.parts_of_speech(start, end)
        return self.text[start].isupper() and any(part not in ("", "np") for part in parts)

    def parts_of_speech(self, start: int, end: int) -> list[str]:
        """Those of the words that the engine wrote for a stretch."""
        links = self.reply.provenance
        targets = {link.target for link in links if start <= link.source[0] < link.source[1] <= end}
        return [part for place, part in self.reply.parts_of_speech if place in targets]

    def unknown_share(self, start: int, end: int) -> float:
        words = [word for word in WORD.findall(self.text, start, end) if not word.isdecimal()]
        return sum(word.casefold() in self.unknown for word in words) / max(len(words), 1)

    @cached_property
    def unknown(self) -> set[str]:
        """Apertium copies a word that it does not know."""
        text = self.reply.text
        return {w.casefold() for span in self.reply.unknown for w in WORD.findall(text, *span)}
