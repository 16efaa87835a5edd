"""Reads a table's rows and cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from wikipost.wikitext.syntax import Fragment


@dataclass(frozen=True)
class Cell:
    content: Fragment
    is_header: bool
    attributes: str

    def span(self, direction: str) -> int:
        """`direction` is "col" or "row"."""
        found = re.search(rf"""{direction}span\s*=\s*["']?\s*(\d{{1,3}})""", self.attributes, re.I)
        return max(int(found[1]), 1) if found else 1


@dataclass(frozen=True)
class Row:
    """`start:end` is its place in the table, with its `|-` and its last line break."""

    start: int
    end: int
    cells: tuple[Cell, ...]
    is_caption: bool = False


def read_rows(table: Fragment) -> list[Row]:
    """A table inside a cell is that cell's content."""
    rows: list[Row] = []
    start = depth = 0
    for line in table.split("\n"):
        end, bare = start + len(line.text) + 1, line.text.lstrip(" \t:")
        rest = line.slice(len(line.text) - len(bare))
        depth = depth + 1 if bare.lstrip("\0").startswith("{|") else max(depth, 1)
        if depth > 1 or not bare.startswith(("|", "!")):
            if rows:
                rows[-1] = _continued(rows[-1], line, end)
        elif bare.startswith("|+"):
            rows.append(Row(start, end, tuple(_cells(rest.slice(2), False)), is_caption=True))
        elif bare.startswith("|-"):
            rows.append(Row(start, end, ()))
        elif not bare.startswith("|}"):
            last = rows.pop() if rows and not rows[-1].is_caption else Row(start, end, ())
            cells = (*last.cells, *_cells(rest.slice(1), bare[0] == "!"))
            rows.append(replace(last, end=end, cells=cells))
        depth -= bare.startswith("|}")
        start = end
    return [row for row in rows if row.cells]


def _cells(line: Fragment, are_headers: bool) -> Iterator[Cell]:
    start = 0
    for text in re.split(r"\|\||!!" if are_headers else r"\|\|", line.text):
        bar = text.find("|") + 1
        yield Cell(line.slice(start + bar, start + len(text)), are_headers, text[:bar])
        start += len(text) + 2


def _continued(row: Row, line: Fragment, end: int) -> Row:
    if not row.cells:
        return replace(row, end=end)
    *cells, last = row.cells
    content = Fragment.of([*last.content.parts(), "\n", *line.parts()])
    return replace(row, end=end, cells=(*cells, replace(last, content=content)))
