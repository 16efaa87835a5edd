"""A selection for programs and spreadsheets: JSON and CSV."""

import csv
import io
import json
from dataclasses import asdict

from wikipost.wiki.selection import Row, Selection

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


def as_json(selection: Selection) -> str:
    report = {
        "source": selection.source,
        "target": selection.target,
        "references": selection.references,
        "category": selection.category or None,
        "depth": selection.depth,
        "max_bytes": selection.max_bytes,
        "date": selection.made.isoformat(),
        "found": selection.found,
        "articles": [
            {
                "title": row.gap.title,
                "pages": {code: asdict(page) for code, page in row.gap.pages.items()},
                **_numbers(row),
                "namesake": row.gap.namesake and asdict(row.gap.namesake),
                "broken_link": row.gap.broken_link,
            }
            for row in selection.rows
        ],
        "left_out": selection.left_out,
        "subcategories_not_searched": selection.subcategories_not_searched,
        "unknown_titles": selection.unknown_titles,
    }
    return json.dumps(report, ensure_ascii=False, indent=2) + "\n"


def as_csv(selection: Selection) -> str:
    """The same columns whatever was measured, so that a sheet built on them keeps working."""
    codes = [selection.source, *selection.references]
    per_edition = {
        f"{name}_{code}": f"{name}:{code}" for code in codes for name in ("title", "size")
    }
    headings = [*per_edition, "editions", "words", "coverage", "minutes", "training_value"]
    text = io.StringIO()
    # Unquoted, a title would be split by a spreadsheet that also takes ";" for a separator.
    writer = csv.DictWriter(
        text, [*headings, "namesake", "broken_link", "url"], quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writeheader()
    for row in selection.rows:
        record = {
            **{heading: row.value(field) for heading, field in per_edition.items()},
            **_numbers(row),
            "namesake": row.gap.namesake and row.gap.namesake.title,
            "broken_link": row.gap.broken_link,
            "url": row.gap.pages[selection.source].url,
        }
        writer.writerow({heading: _inert(value) for heading, value in record.items()})
    return text.getvalue()


def _numbers(row: Row) -> dict[str, float | None]:
    return {
        "editions": row.gap.editions,
        "words": row.words,
        "coverage": row.coverage and round(row.coverage, 4),
        "minutes": row.minutes and round(row.minutes, 1),
        "training_value": row.training_value and round(row.training_value, 3),
    }


def _inert(value: object) -> object:
    """Keep a spreadsheet from running a title such as "=1+1" or "@home" as a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
