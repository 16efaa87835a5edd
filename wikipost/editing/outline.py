"""Describes an article's blocks and tags, for the editor to show them as they will look."""

from dataclasses import dataclass
from typing import Literal

from wikipost.preparation.prepared import Prepared
from wikipost.wikitext.assembly import layout, markers
from wikipost.wikitext.assembly.content import kind_of_pair
from wikipost.wikitext.assembly.layout import plain_text
from wikipost.wikitext.document import Markup

_LABEL_LENGTH = 40


@dataclass(frozen=True)
class TagLook:
    kind: Literal["bold", "italics", "link", "kept", "reference", "atom"]
    """A pair that is `kept` cannot be made anew. A reference and an `atom` stand alone."""
    target: str = ""
    label: str = ""
    """What an atom shows, or the kind of a kept pair: an element's name, or "link"."""
    wikitext: str = ""
    """An atom's. Empty if it holds segments of its own, as a note does."""


@dataclass(frozen=True)
class BlockLook:
    number: int
    """Save a segment of this number with the state "left-out", to leave the block out."""
    kind: layout.Kind
    segments: list[int]
    level: int
    label: str
    rows: list[list[layout.Cell]]
    """A table's. The numbers among a cell's parts are those of segments."""
    holds_sources: bool


def tag_look(markup: Markup) -> TagLook:
    if markup.kind != "alone":
        label = "link" if markup.kind in ("external", "template") else markup.hint
        return TagLook(kind_of_pair(markup), markup.target, label)
    raw = markers.flatten(markup.open)
    wikitext = "" if markers.has(raw, markers.SEGMENT) else raw
    if markup.hint == "reference":
        return TagLook("reference", wikitext=wikitext)
    label = plain_text(markers.MARKER.sub("…", raw)) or markup.hint
    return TagLook("atom", label=label[:_LABEL_LENGTH], wikitext=wikitext)


def block_looks(prepared: Prepared) -> list[BlockLook]:
    numbers = prepared.numbers()

    def numbered(cell: layout.Cell) -> layout.Cell:
        parts = tuple(part if isinstance(part, str) else numbers[part] for part in cell.parts)
        return layout.Cell(cell.is_header, cell.columns, cell.rows, parts)

    return [
        BlockLook(
            block.number,
            block.kind,
            [numbers[index] for index in block.segments],
            block.level,
            block.label,
            [list(map(numbered, row)) for row in block.rows],
            block.holds_sources,
        )
        for block in prepared.layout.blocks
    ]
