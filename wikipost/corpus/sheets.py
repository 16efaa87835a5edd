"""Reads the rows of a CSV or TSV file, as any spreadsheet or script may have saved it."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from wikipost.errors import WikipostError

_LINES_TO_JUDGE_BY = 2000
_DELIMITERS = "\t;,|"
_ANNOUNCED = re.compile(r'"?sep=(.)"?')
_QUOTED_CELL = re.compile(r'(?<![^\t\n])"((?:[^"]|"")*)"(?![^\t\n])')


def read_rows(lines: Iterable[str], name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not blank, with the number of its last line."""
    lines = iter(lines)
    sample = [f"{line}\n" for line in islice(lines, _LINES_TO_JUDGE_BY)]
    if sample and (announced := _ANNOUNCED.fullmatch(sample[0].rstrip("\n"))):
        delimiter, sample[0] = announced[1], "\n"
    else:
        delimiter = max(_DELIMITERS, key=lambda mark: _regularity(sample, mark))
    is_quoted = delimiter != "\t" or _has_quoted_cells("".join(sample))
    reader = csv.reader(
        chain(sample, (f"{line}\n" for line in lines)),
        delimiter=delimiter,
        quoting=csv.QUOTE_MINIMAL if is_quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    last = 0
    try:
        for row in reader:
            last = reader.line_num
            if any(cells := [cell.strip() for cell in row]):
                yield last, cells
    except csv.Error as error:
        raise WikipostError(
            f"{name}, line {last + 1}: a cell is too long, or its quotes do not pair up ({error})"
        ) from error


def _regularity(sample: list[str], delimiter: str) -> tuple[bool, int]:
    """Whether all rows have the same number of cells above one, and how many rows do."""
    # Commas are common in text and tabs are not, so any number of tabs will do.
    if delimiter == "\t":
        tabbed = sum("\t" in line for line in sample)
        return 0 < tabbed >= sum(bool(line.strip()) for line in sample), tabbed
    try:
        widths = Counter(len(row) for row in csv.reader(sample, delimiter=delimiter) if row)
    except csv.Error:
        return False, 0
    regular = max((count for width, count in widths.items() if width > 1), default=0)
    return 0 < regular == widths.total(), regular


def _has_quoted_cells(text: str) -> bool:
    """Spreadsheets quote the cells of TSV that need it, or all. Elsewhere a quote is just text."""
    cells, rest = _QUOTED_CELL.findall(text), _QUOTED_CELL.sub("", text)
    if not cells or re.search(r'[^\t\n]"', rest):
        return False
    return not rest.strip() or all(re.search(r'[",;\t\n]', cell) for cell in cells)
