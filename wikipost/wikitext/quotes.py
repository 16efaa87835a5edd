"""Reads a line's runs of apostrophes as bold and italics, as MediaWiki does."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

ITALIC, BOLD = "''", "'''"
_RUN = re.compile(r"''+")


@dataclass(frozen=True)
class Quotes:
    """What a run means: some plain apostrophes, then each mark and whether it opens."""

    apostrophes: int
    marks: tuple[tuple[str, bool], ...]


def read_quotes(line: str) -> dict[int, Quotes]:
    """The meaning of each run of two or more apostrophes, by its position in `line`."""
    runs = {match.start(): len(match[0]) for match in _RUN.finditer(line)}
    sizes = {start: 3 if length == 4 else min(length, 5) for start, length in runs.items()}
    italics = sum(size != 3 for size in sizes.values())
    bolds = sum(size != 2 for size in sizes.values())
    if italics % 2 and bolds % 2:
        # One bold mark is really an apostrophe before italics, as in l'''Odyssée''.
        candidates = [start for start, size in sizes.items() if size == 3]
        if candidates:
            sizes[min(candidates, key=lambda start: _unlike_elision(line[:start]))] = 2
    marks = _marks(list(sizes.values()))
    return {start: Quotes(runs[start] - sizes[start], next(marks)) for start in runs}


def _unlike_elision(before: str) -> int:
    return 2 if before.endswith(" ") else 0 if before[-2:-1] == " " else 1


def _marks(sizes: list[int]) -> Iterator[tuple[tuple[str, bool], ...]]:
    opened: list[str] = []
    for size, following in zip(sizes, [*sizes[1:], 0], strict=False):
        if size < 5:
            order = ["'" * size]
        else:
            # Close what is open first. Of two marks that open, the inner is the first to close.
            closed = [ITALIC, BOLD] if following == 3 else [BOLD, ITALIC]
            order = opened[::-1] + [mark for mark in closed if mark not in opened]
        marks = tuple((mark, mark not in opened) for mark in order)
        opened = [mark for mark in opened if mark not in order]
        opened += [mark for mark, opens in marks if opens]
        yield marks
