"""A selection as a table of text, in which no title is ever cut or wrapped."""

import re
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from wikipost.selection.reports.columns import Column, columns
from wikipost.selection.reports.wording import warning
from wikipost.wiki.selection import Row, Selection

_GUTTER = "  "
# A title may hold C1 controls, which a terminal would obey.
_CONTROL = re.compile(r"[\x7f-\x9f]")


def as_text(selection: Selection, width: int | None = None) -> str:
    """One article a line, or, where those lines would exceed `width`, a few lines each."""
    lines = list(_wide(selection))
    if width is not None and max(map(cell_len, lines)) > width:
        lines = list(_narrow(selection, width))
    return "".join(_CONTROL.sub("\ufffd", line) + "\n" for line in lines)


def _wide(selection: Selection) -> Iterator[str]:
    shown = columns(selection)
    widths = _widths(shown, selection.rows)
    yield from _heading(shown, widths)
    for row in selection.rows:
        cells = _line([column.text(row) for column in shown], shown, widths)
        yield f"{cells}{_GUTTER}{_check(row, selection)}".rstrip()


def _narrow(selection: Selection, width: int) -> Iterator[str]:
    """Move the reference editions and the warnings under each article's line."""
    shown = [c for c in columns(selection) if c.field.partition(":")[2] not in selection.references]
    widths = _widths(shown, selection.rows)
    room = width - sum(len(_GUTTER) + other for other in widths[1:])
    widths[0] = max(min(widths[0], room), len(shown[0].heading))
    yield from _heading(shown, widths)
    for row in selection.rows:
        cells = [column.text(row) for column in shown]
        if cell_len(cells[0]) > widths[0]:
            yield cells[0]
            cells[0] = ""
        yield _line(cells, shown, widths).rstrip()
        for code in selection.references:
            page = row.gap.pages[code]
            yield f"{_GUTTER}{code}: {page.title} ({page.size:,} bytes)"
        if check := _check(row, selection):
            yield _GUTTER + check


def _widths(shown: Sequence[Column], rows: Sequence[Row]) -> list[int]:
    return [max(map(cell_len, [column.heading, *map(column.text, rows)])) for column in shown]


def _heading(shown: Sequence[Column], widths: Sequence[int]) -> Iterator[str]:
    yield _line([column.heading for column in shown], shown, widths)
    yield _GUTTER.join("-" * width for width in widths)


def _line(cells: Sequence[str], shown: Sequence[Column], widths: Sequence[int]) -> str:
    padded = []
    for cell, column, width in zip(cells, shown, widths, strict=True):
        padding = " " * (width - cell_len(cell))
        padded.append(cell + padding if column.edition else padding + cell)
    return _GUTTER.join(padded)


def _check(row: Row, selection: Selection) -> str:
    return " ".join(warning(row.gap, selection.target)).strip()
