"""Records from CSV and TSV."""

from collections.abc import Iterator
from itertools import chain, islice

from spe_training.io import Member
from wikipost.corpus.columns import roles_of
from wikipost.corpus.intake import Intake
from wikipost.corpus.languages import are_languages
from wikipost.corpus.records import Record, from_json
from wikipost.corpus.sheets import read_rows
from wikipost.errors import WikipostError

_BY_ORDER = {2: {"source": 0, "target": 1}, 3: {"source": 0, "mt": 1, "target": 2}}
_ROWS_BEFORE_THE_HEADINGS = 5


def read(member: Member, intake: Intake) -> Iterator[Record]:
    rows = read_rows(intake.lines(member), member.name)
    if not (opening := list(islice(rows, 50))):
        return
    skip, roles, width = _layout([cells for _, cells in opening], member.name, intake)
    for line, cells in chain(opening[skip:], rows):
        try:
            if any(cells[width:]):
                raise ValueError(f"there are {len(cells)} cells, and {width} were expected")
            yield from_json({r: cells[at] or None for r, at in roles.items() if at < len(cells)})
        except ValueError as error:
            raise WikipostError(f"{member.name}, line {line}: {error}") from error


def _layout(rows: list[list[str]], name: str, intake: Intake) -> tuple[int, dict[str, int], int]:
    """How many rows are title and headings, the column of each role, and the number of columns."""
    for index, cells in enumerate(rows[: _ROWS_BEFORE_THE_HEADINGS + 1]):
        roles = roles_of(tuple(cells), intake.pair)
        if "target" in roles and ("source" in roles or "mt" in roles):
            return index + 1, roles, len(cells)
    full = [index for index, cells in enumerate(rows) if sum(map(bool, cells)) > 1]
    if not full:
        raise WikipostError(f"{name} has no row with a source and a target column")
    first = list(filter(None, rows[full[0]]))
    if are_languages(first):
        raise WikipostError(f"{name} holds no {intake.pair} pairs; it has {', '.join(first)}")
    widths = [max(at for at, cell in enumerate(rows[index], 1) if cell) for index in full]
    if (width := max(widths, key=widths.count)) not in _BY_ORDER:
        raise WikipostError(
            f"{name} has {width} columns: head those that matter source, mt and target, "
            f"or with the languages of {intake.pair}"
        )
    intake.assumptions.append(f"{name} has no headings: read as {', '.join(_BY_ORDER[width])}.")
    return full[0], _BY_ORDER[width], width
