"""`wikipost select`: list the articles that an edition lacks."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from wikipost.cli.console import note, progress


class Format(StrEnum):
    TABLE = "table"
    HTML = "html"
    CSV = "csv"
    JSON = "json"
    WIKI = "wiki"


class Kind(StrEnum):
    REDIRECT = "redirects"
    LIST = "lists"
    DISAMBIGUATION = "disambiguations"


def select(
    source: Annotated[str, Option("--from", metavar="CODE", help="Edition to translate from.")],
    target: Annotated[str, Option("--to", metavar="CODE", help="Edition that lacks the articles.")],
    also_in: Annotated[
        list[str] | None,
        Option(metavar="CODE", help="An edition that must have the article too. Repeatable."),
    ] = None,
    category: Annotated[
        str | None, Option(metavar="NAME", help="Category to search, by its name or address.")
    ] = None,
    depth: Annotated[
        int, Option(min=0, metavar="N", help="Levels of subcategories to search.")
    ] = 0,
    titles: Annotated[
        Path | None,
        Option(
            exists=True,
            dir_okay=False,
            help="Titles or addresses, one a line, in place of a category.",
        ),
    ] = None,
    max_bytes: Annotated[
        int, Option(min=1, metavar="N", help="Leave out larger source articles.")
    ] = 30_000,
    include: Annotated[
        list[Kind] | None,
        Option(metavar="KIND", help="Keep redirects, lists or disambiguations. Repeatable."),
    ] = None,
    score: Annotated[
        bool, Option(help="Measure words, coverage, effort and training value: the slow part.")
    ] = True,
    sort: Annotated[
        str,
        Option(
            metavar="FIELD",
            help="title, size, editions, words, coverage, effort, value; or title:CODE, size:CODE.",
        ),
    ] = "editions",
    reverse: Annotated[bool, Option("--reverse", help="Sort the other way.")] = False,
    limit: Annotated[
        int | None, Option(min=1, metavar="N", help="Keep only this many articles.")
    ] = None,
    form: Annotated[
        Format | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="table, html, csv, json or wiki. The extension of --out can choose it too.",
        ),
    ] = None,
    out: Annotated[
        Path | None, Option(dir_okay=False, help="Write the report to this file.")
    ] = None,
) -> None:
    """List articles that one edition has and another lacks, with the work each would take."""
    if (category is None) == (titles is None):
        raise typer.BadParameter("give either --category or --titles")
    # Checked now, since the selection may take minutes.
    if out and not (out.is_file() if out.exists() else out.parent.is_dir()):
        raise typer.BadParameter(f"{out} is not a file in an existing folder", param_hint="--out")

    from spe_training.io import read_lines
    from wikipost.selection import reports
    from wikipost.selection import select as use_case
    from wikipost.wiki.gaps import Reason
    from wikipost.workspace import Workspace

    query = use_case.Query(
        source=source,
        target=target,
        references=also_in or (),
        category=category,
        titles=[line.strip() for line in read_lines(titles) if line.strip()] if titles else (),
        depth=depth,
        max_bytes=max_bytes,
        allow={Reason[kind.name] for kind in include or ()},
        score=score,
        sort=sort,
        reverse=reverse,
        limit=limit,
    )
    with Workspace.open() as workspace, progress() as report:
        selection = use_case.select(workspace, query, report)

    if out:
        reports.save(selection, out, form)
    else:
        reports.show(selection, sys.stdout, form or Format.TABLE)
    for line in (reports.outcome(selection), *reports.remarks(selection)):
        note(line)
    if out:
        note(f"The report is in {out}")
