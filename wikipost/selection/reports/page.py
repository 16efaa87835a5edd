"""A selection as one HTML page that loads nothing else."""

from collections.abc import Iterator

from jinja2 import Environment, PackageLoader, StrictUndefined

from wikipost.selection.reports import wording
from wikipost.selection.reports.charts import charts
from wikipost.selection.reports.columns import columns, duration, measured
from wikipost.wiki.selection import Selection


def as_html(selection: Selection) -> str:
    environment = Environment(
        loader=PackageLoader("wikipost.selection.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("selection.html").render(
        selection=selection,
        wording=wording,
        totals=list(_totals(selection)),
        charts=charts(selection),
        columns=columns(selection),
        measured=measured(selection),
    )


def _totals(selection: Selection) -> Iterator[tuple[str, str]]:
    rows = selection.rows
    yield "Articles", f"{len(rows):,}"
    if "words" in measured(selection):
        yield "Words of prose", f"{sum(row.words or 0 for row in rows):,}"
        yield "Estimated effort", duration(sum(row.minutes or 0 for row in rows))
    covered = [(row.words, row.coverage) for row in rows if row.words and row.coverage is not None]
    if covered:
        known = sum(words * coverage for words, coverage in covered)
        yield "Engine coverage", f"{known / sum(words for words, _ in covered):.1%}"
