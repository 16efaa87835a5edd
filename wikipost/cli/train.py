"""`wikipost train` and `wikipost models`."""

from typing import Annotated

import typer

from wikipost.cli.console import note, progress
from wikipost.cli.options import PairOption

models_app = typer.Typer(no_args_is_help=True, help="List and choose a pair's post-editors.")


def train(
    pair: PairOption,
    if_due: Annotated[
        bool, typer.Option("--if-due", help="Only if `retrain_after` post-edits are new.")
    ] = False,
) -> None:
    """Train the post-editor on the collected post-edits, and serve the best version."""
    from rbmt import Pair
    from wikipost.learning.train import train, train_if_due
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace, progress() as report:
        training = (train_if_due if if_due else train)(workspace, Pair.parse(pair), report)
    if training is None:
        print("Too few post-edits are new since the last version.")
        return
    print(training.editor.summary.describe())
    if training.version is None or training.evaluation is None:
        print("No new version was made: collect more post-edits first.")
        return
    print(f"On {training.version.held_out} held-out post-edits:\n{training.evaluation.describe()}")
    if training.version.accepted:
        print(f"Version {training.version.number} is now in service.")
    else:
        rival = f"version {training.in_service}" if training.in_service else "raw MT"
        print(
            f"Version {training.version.number} was not put in service: "
            f"{rival} does better, and is served."
        )


@models_app.command("list")
def list_versions(pair: PairOption) -> None:
    """Show each version, and how it did on the post-edits held out when it was trained."""
    from rbmt import Pair
    from wikipost.models.online import HELD_BACK
    from wikipost.models.watching import is_losing
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        languages = workspace.resolve(Pair.parse(pair))
        models = workspace.models
        versions = {each: models.state(languages, each) for each in models.versions(languages)}
        is_held_back = workspace.has_store() and is_losing(workspace.store, models, languages)
    if is_held_back:
        note(HELD_BACK % str(languages))
    if not versions:
        print(f"No post-editor has been trained for {languages}.")
        return
    print("Version  Trained (UTC)     Post-edits  Raw TER     TER  Spared")
    for each, state in versions.items():
        spared = "" if each.spared is None else f"{each.spared:.1%}"
        print(
            f"{each.number:7}  {each.trained_at:%Y-%m-%d %H:%M}  {each.post_edits:10}"
            f"  {each.raw_ter:7.2f}  {each.ter:6.2f}  {spared:>6}  {state}".rstrip()
        )


@models_app.command()
def use(
    pair: PairOption, version: Annotated[int, typer.Argument(min=0, help="0 is none.")]
) -> None:
    """Put a version in service."""
    from rbmt import Pair
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        workspace.models.put_in_service(workspace.resolve(Pair.parse(pair)), version)
    _announce(version)


@models_app.command()
def rollback(pair: PairOption) -> None:
    """Go back to the version that came before the one in service."""
    from rbmt import Pair
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        _announce(workspace.models.roll_back(workspace.resolve(Pair.parse(pair))))


def _announce(version: int) -> None:
    print(f"Version {version} is now in service." if version else "No version is in service now.")
