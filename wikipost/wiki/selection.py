"""The outcome of a selection: its rows, their fields, and their order."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.wiki.gaps import Gap, Reason

SCORES = ("words", "coverage", "effort", "value")

# For these more is better, so the largest come first.
_DESCENDING = ("editions", "coverage", "value")


@dataclass(frozen=True)
class Row:
    """A gap and its scores, which are None where they were not measured."""

    gap: Gap
    words: int | None = None
    coverage: float | None = None
    minutes: float | None = None
    training_value: float | None = None

    def value(self, field: str) -> str | float | None:
        """The value of one of `fields()`."""
        match field.partition(":"):
            case "title", _, code:
                return self.gap.pages[code].title
            case "size", _, code:
                return self.gap.pages[code].size
        return {
            "editions": self.gap.editions,
            "words": self.words,
            "coverage": self.coverage,
            "effort": self.minutes,
            "value": self.training_value,
        }[field]


@dataclass(frozen=True)
class Order:
    field: str
    descending: bool

    @classmethod
    def parse(cls, text: str, codes: Sequence[str], *, reverse: bool = False) -> "Order":
        """Read a field's name. A bare "title" or "size" is that of the first edition."""
        field = f"{text}:{codes[0]}" if text in ("title", "size") else text
        if field not in fields(codes):
            raise WikipostError(
                Message(
                    "cannot sort by %(text)r; choose from %(fields)s",
                    text=text,
                    fields=", ".join(fields(codes)),
                )
            )
        return cls(field, descending=(field in _DESCENDING) != reverse)

    def apply(self, rows: Iterable[Row]) -> list[Row]:
        """Sort the rows. Ties go by title, and rows without the value go last."""
        by_title = sorted(rows, key=lambda row: _sort_key(row.gap.title))
        known = [row for row in by_title if row.value(self.field) is not None]
        known.sort(key=lambda row: _sort_key(row.value(self.field)), reverse=self.descending)
        return known + [row for row in by_title if row.value(self.field) is None]


@dataclass(frozen=True)
class Selection:
    """What was asked and what was found. `found` counts the gaps before any limit."""

    source: str
    target: str
    references: Sequence[str]
    category: str
    depth: int
    max_bytes: int
    order: Order
    made: date
    rows: Sequence[Row]
    found: int
    left_out: Mapping[Reason, Sequence[str]]
    subcategories_not_searched: int = 0
    unknown_titles: Sequence[str] = ()

    @property
    def examined(self) -> int:
        return self.found + sum(map(len, self.left_out.values()))


def fields(codes: Sequence[str]) -> list[str]:
    """The names of a row's values, for a source edition followed by its references."""
    per_edition = [f"{name}:{code}" for code in codes for name in ("title", "size")]
    return [*per_edition, "editions", *SCORES]


def _sort_key(value: str | float | None) -> tuple[float, str]:
    if not isinstance(value, str):
        return value or 0, ""
    # Without this, "Álgebra" would follow "Zócalo".
    letters = unicodedata.normalize("NFKD", value.casefold())
    return 0, "".join(letter for letter in letters if not unicodedata.combining(letter))
