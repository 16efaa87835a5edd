"""What a prepared project remembers of its article, in the file `wikipost.json`."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.preparation.settled import settled_texts
from wikipost.records import read_record, write_record
from wikipost.translation import TranslatedSegment
from wikipost.translation.clues import Clues
from wikipost.wikitext import Dialect, Document
from wikipost.wikitext.assembly.layout import Layout, lay_out
from wikipost.wikitext.dialect import MAIN
from wikipost.wikitext.document import Markup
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
    namespaces: dict[int, str] = field(default_factory=dict)
    """The target wiki's names for files and categories."""
    numbering: tuple[int, ...] = ()
    """Each segment's number, once a choice for a template has had the article cut again."""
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
        if self.numbering:
            return {index: self.numbering[index] for index in self.order}
        return {index: number for number, index in enumerate(self.order, 1)}

    @cached_property
    def indexes(self) -> dict[int, int]:
        """By number. It also has the segments that an earlier cut had, and this one lacks."""
        pairs = enumerate(self.numbering) if self.numbering else self.numbers().items()
        return {number: index for index, number in pairs}

    @cached_property
    def layout(self) -> Layout:
        source = Dialect.offline(Pair.parse(self.pair).source.code)
        return lay_out(self.document, [self.target_dialect(), source])

    @cached_property
    def settled(self) -> dict[int, TaggedText]:
        return settled_texts(self.document, self.drafts, self.layout)

    def markup_of(self, index: int) -> dict[str, Markup]:
        """What a segment's tags stand for, and the references at its end."""
        return self.document.segments[index].markup | self.layout.end_markup.get(index, {})

    def find_markup(self, origin: str) -> Markup | None:
        """`origin` is a segment's number and a tag's name, as in `12:g0`."""
        number, _, name = origin.partition(":")
        index = self.indexes.get(int(number)) if number.isdecimal() and len(number) < 10 else None
        return None if index is None else self.markup_of(index).get(name)

    @cached_property
    def places(self) -> dict[int, str]:
        """Each segment's place in the store: its number if its source is repeated, or else none."""
        sources = [segment.source for segment in self.document.segments]
        repeats = Counter(sources)
        return {i: str(number) * (repeats[sources[i]] > 1) for number, i in self.indexes.items()}

    @cached_property
    def clues(self) -> Clues:
        return Clues.of(self.document.segments, self.names)

    def target_dialect(self) -> Dialect:
        usual = Dialect.offline(Pair.parse(self.pair).target.code)
        if self.case_sensitive:
            usual = replace(usual, case_sensitive=frozenset({MAIN}))
        own = {at: (name, *usual.namespaces[at]) for at, name in self.namespaces.items()}
        return replace(usual, trail=self.link_trail, namespaces={**usual.namespaces, **own})

    def save(self, folder: Path) -> None:
        write_record(folder / FILE_NAME, self, FORMAT)


def load_prepared(folder: Path) -> Prepared:
    if not (folder / FILE_NAME).is_file():
        cause = f"it has no {FILE_NAME}" if folder.is_dir() else "there is no such folder"
        raise WikipostError(f"{folder} is not a project made by `wikipost prepare`: {cause}")
    return read_record(folder / FILE_NAME, Prepared, FORMAT)
