"""`wikipost prepare`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from wikipost.cli.console import note
from wikipost.cli.options import OfflineOption, PairOption

_NOTE_NAMES = {
    "omitted": "templates left out",
    "text": "templates replaced by plain wikitext",
    "values": "templates with parameters left out",
    "wikidata": "infoboxes that Wikidata fills",
    "hatnote": "hatnotes left out",
    "file": "files left out",
    "sources": "lists of sources added",
    "rows": "boxes kept as plain tables",
    "parent": "categories replaced by a parent",
    "banner": "banners left out",
    "category": "categories left out",
    "link": "links with no counterpart",
    "section": "links that lost their section",
}


def prepare(
    pair: PairOption,
    out: Annotated[Path, typer.Option(help="The folder to create for the project.")],
    title: Annotated[
        str | None,
        typer.Argument(
            help="The source article's title or address. With --file, the one to credit."
        ),
    ] = None,
    file: Annotated[Path | None, typer.Option(help="Read the wikitext from a file.")] = None,
    offline: OfflineOption = False,
) -> None:
    """Make an OmegaT project from an article, with machine suggestions."""
    from rbmt import Pair
    from wikipost.preparation.prepare import prepare_project
    from wikipost.publishing.obstacles import project_obstacles
    from wikipost.selection.addresses import source_title
    from wikipost.translation.texts import mostly_unknown
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        parsed = Pair.parse(pair)
        title = title and source_title(workspace, parsed, title, offline=offline and bool(file))
        prepared = prepare_project(workspace, parsed, out, title=title, file=file, offline=offline)
        is_offline = any(each.kind == "offline" for each in prepared.notes)
        obstacles = [] if is_offline else project_obstacles(workspace, prepared)
    print(f"Prepared “{prepared.title}” in {out}: {len(prepared.drafts)} segments.")
    if failed := prepared.drafts.count(None):
        note(f"Segments with no suggestion, because the engine failed on them: {failed}.")
    for doubt in mostly_unknown(prepared.drafts):
        note(doubt)
    kinds = Counter(each.kind for each in prepared.notes)
    if is_offline:
        note(prepared.notes[0].message)
    elif kinds:
        counts = "; ".join(f"{_NOTE_NAMES[kind]}: {count}" for kind, count in kinds.items())
        note(f"Listed in {out / 'README.txt'}: {counts}.")
    for finding in obstacles:
        note(f"Before you start ({finding.check}): {finding.describe()}")
