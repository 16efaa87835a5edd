"""What a prepared project remembers of its article, in the file `wikipost.json`."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.records import read_record, write_record
from wikipost.translation import TranslatedSegment
from wikipost.translation.clues import Clues
from wikipost.wikitext import Dialect, Document
from wikipost.wikitext.dialect import MAIN
from wikipost.wikitext.notes import Note

FILE_NAME = "wikipost.json"
FORMAT = 1


@dataclass(frozen=True)
class Prepared:
    """All that collecting and publishing need.

    The article is kept already cut and adapted, so a project means the same to every later
    release, however that one would cut it.
    """

    pair: str
    wikis: tuple[str, str]
    """The codes of the source and target editions."""
    title: str
    revision: int | None
    """None for an article that came from a file."""
    engine: str
    model: str
    document: Document
    """Its last segment is the title, which is not part of its wikitext."""
    drafts: tuple[TranslatedSegment | None, ...]
    """For each segment. None where the engine failed."""
    notes: tuple[Note, ...]
    link_titles: dict[str, str]
    """The target wiki's title for the labels and titles of links."""
    link_trail: str
    names: dict[str, str] = field(default_factory=dict)
    """What the target wiki calls the pages that are linked by their titles."""
    case_sensitive: bool = False
    """Whether an article's title on the target wiki may begin with a small letter."""

    @property
    def title_index(self) -> int:
        return len(self.document.segments) - 1

    @cached_property
    def order(self) -> list[int]:
        """The segments' indexes in the order that a volunteer meets them."""
        return [self.title_index, *self.document.reading_order()]

    def numbers(self) -> dict[int, int]:
        """The segments' numbers as OmegaT and the editor show them, by index and in that order."""
        return {index: number for number, index in enumerate(self.order, 1)}

    @cached_property
    def places(self) -> dict[int, str]:
        """Each segment's place in the store: its number if its source is repeated, or else none."""
        sources = [segment.source for segment in self.document.segments]
        repeats = Counter(sources)
        return {i: str(number) * (repeats[sources[i]] > 1) for i, number in self.numbers().items()}

    @cached_property
    def clues(self) -> Clues:
        return Clues.of(self.document.segments, self.names)

    def target_dialect(self) -> Dialect:
        dialect = Dialect.offline(Pair.parse(self.pair).target.code)
        if self.case_sensitive:
            dialect = replace(dialect, case_sensitive=frozenset({MAIN}))
        return replace(dialect, trail=self.link_trail)

    def save(self, folder: Path) -> None:
        write_record(folder / FILE_NAME, self, FORMAT)


def load_prepared(folder: Path) -> Prepared:
    if not (folder / FILE_NAME).is_file():
        cause = f"it has no {FILE_NAME}" if folder.is_dir() else "there is no such folder"
        raise WikipostError(f"{folder} is not a project made by `wikipost prepare`: {cause}")
    return read_record(folder / FILE_NAME, Prepared, FORMAT)
