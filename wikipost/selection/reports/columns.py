"""The columns that the tables for people share, and how their values read."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil
from typing import Any

from wikipost.wiki.selection import SCORES, Row, Selection


@dataclass(frozen=True)
class Column:
    """`edition` is set for a column of titles, and empty for one of numbers."""

    field: str
    heading: str
    reading: Callable[[Any], str] = "{:,}".format
    edition: str = ""

    def text(self, row: Row) -> str:
        value = row.value(self.field)
        return "" if value is None else self.reading(value)


def columns(selection: Selection) -> list[Column]:
    """The source first, then what a plan is made from, then the references.

    A score that no row has gets no column.
    """
    source, *references = (
        [
            Column(f"title:{code}", f"Title ({code})", str, edition=code),
            Column(f"size:{code}", f"Bytes ({code})"),
        ]
        for code in (selection.source, *selection.references)
    )
    scores = [
        Column("words", "Words"),
        Column("coverage", "Coverage", "{:.1%}".format),
        Column("effort", "Effort", duration),
        Column("value", "Training value", lambda value: f"{100 * value:.0f}"),
    ]
    return [
        *source,
        Column("editions", "Editions"),
        *(column for column in scores if column.field in measured(selection)),
        *(column for pair in references for column in pair),
    ]


def measured(selection: Selection) -> set[str]:
    """The scores that at least one row has."""
    return {score for score in SCORES for row in selection.rows if row.value(score) is not None}


def duration(minutes: float) -> str:
    hours, rest = divmod(round(minutes) or ceil(minutes), 60)
    return f"{hours:,} h {rest:02} min" if hours else f"{rest} min"
