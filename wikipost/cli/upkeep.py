"""`wikipost doctor`, `backup` and `restore`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from wikipost.cli.console import note, progress


def doctor(
    pair: Annotated[str | None, Option(help="Also try this pair, such as es-ca.")] = None,
) -> None:
    """Check the installation, and say how to get what is missing."""
    from rbmt import Pair
    from wikipost.upkeep.doctor import examine

    states = set()
    for finding in examine(Pair.parse(pair) if pair else None):
        print(f"{finding.state:8}  {finding.subject}: {finding.detail}", flush=True)
        states.add(finding.state)
    raise Exit(int("problem" in states))


def backup(file: Annotated[Path, Argument(help="The zip file to write.")]) -> None:
    """Save the database, models and settings in one file. The server may be running."""
    from wikipost.upkeep.backup import back_up
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace, progress() as report:
        manifest = back_up(workspace, file, report)
    print(f"Backed up {manifest.post_edits:,} post-edits to {file}.")


def restore(file: Annotated[Path, Argument(help="A file that `wikipost backup` wrote.")]) -> None:
    """Put a backup into a home folder that has no work in it."""
    from wikipost.upkeep.backup import restore
    from wikipost.workspace import usual_home

    with progress() as report:
        manifest, kept = restore(file, usual_home(), report)
    for path in kept:
        note(f"{path} was left as it is. The backup has another, in its folder home/.")
    when = f"{manifest.made_at:%Y-%m-%d %H:%M} UTC"
    print(f"Restored {manifest.post_edits:,} post-edits, as of {when}, to {usual_home()}.")
