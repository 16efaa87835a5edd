"""`wikipost collect`."""

from pathlib import Path
from typing import Annotated

import typer


def collect(
    path: Annotated[Path, typer.Argument(help="A prepared project, or a TMX file.")],
    pair: Annotated[
        str | None, typer.Option(help="The pair to take from a TMX that holds several.")
    ] = None,
    volunteer: Annotated[str, typer.Option(help="Who translated. Default: as in the TMX.")] = "",
) -> None:
    """Store a volunteer's post-edits beside the raw machine translation."""
    from rbmt import Pair
    from wikipost.learning.collect import collect
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        languages = Pair.parse(pair) if pair else None
        collected = collect(workspace, path, pair=languages, volunteer=volunteer)
    print(f"Collected for {collected.pair}: {collected.tally.describe()}.")
