"""A selection as a table of text."""

import io
import re
from typing import TextIO

from rich import box
from rich.console import Console
from rich.style import Style
from rich.table import Table
from rich.text import Text

from wikipost.reports.columns import columns
from wikipost.reports.wording import warning
from wikipost.wiki.selection import Selection

# A title may hold C1 controls, which a terminal would obey.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_UNLIMITED_WIDTH = 100_000


def draw(selection: Selection, terminal: TextIO) -> None:
    """Print the table to fit a terminal, with titles as links."""
    if selection.rows:
        Console(file=terminal).print(_table(selection))


def as_text(selection: Selection) -> str:
    """The table with one article a line, however long, so that it can be searched."""
    text = io.StringIO()
    Console(file=text, width=_UNLIMITED_WIDTH, color_system=None).print(_table(selection))
    return "".join(f"{line.rstrip()}\n" for line in text.getvalue().split("\n")[:-1])


def _table(selection: Selection) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    shown = columns(selection)
    for column in shown:
        table.add_column(
            Text(column.heading), justify="left" if column.edition else "right", overflow="fold"
        )
    warnings = [" ".join(warning(row.gap, selection.target)).strip() for row in selection.rows]
    if any(warnings):
        table.add_column("Check", overflow="fold", style="yellow")
    for row, check in zip(selection.rows, warnings, strict=True):
        cells = [
            _cell(column.text(row), row.gap.pages[column.edition].url if column.edition else None)
            for column in shown
        ]
        table.add_row(*cells, *([_cell(check)] if check else []))
    return table


def _cell(text: str, url: str | None = None) -> Text:
    return Text(_CONTROL.sub("\ufffd", text), Style(link=url))
