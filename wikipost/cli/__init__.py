"""The `wikipost` command.

Each command imports its use case when it runs, so that `--help` loads no heavy library.
"""

import io
import os
import sys
from collections.abc import Sequence

import typer

from wikipost.cli import (
    collect,
    corpus,
    mending,
    pairs,
    prepare,
    publish,
    select,
    serve,
    simulate,
    spe,
    train,
    translate,
    upkeep,
)
from wikipost.cli.console import note

app = typer.Typer(
    help="Grow a small Wikipedia by post-editing rule-based MT, and learn from the corrections.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    add_completion=False,
)
for _command in (
    pairs.pairs,
    select.select,
    prepare.prepare,
    translate.translate,
    serve.serve,
    serve.account,
    collect.collect,
    publish.publish,
    train.train,
    upkeep.doctor,
    upkeep.backup,
    upkeep.restore,
):
    app.command()(_command)
app.add_typer(train.models_app, name="models")
spe.app.command()(simulate.simulate)
app.add_typer(spe.app, name="spe")
app.add_typer(corpus.app, name="corpus")
app.add_typer(mending.app, name="dict")


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. A failure that the user can act on ends it with one message."""
    # Results are files as often as not, so they must not depend on the locale.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        app(arguments, prog_name="wikipost")
    except Exception as error:
        message = _explain(error)
        if message is None:
            raise
        note(f"Error: {message}")
        sys.exit(1)


def _explain(error: Exception) -> str | None:
    from omegat_bridge import BridgeError
    from rbmt import RbmtError, UnknownPair
    from spe_training import SpeError
    from wikipost.errors import WikipostError

    if isinstance(error, UnknownPair):
        return f"{error}\nTo find a pair by its languages' names: wikipost pairs LANGUAGE"
    if isinstance(error, BridgeError | RbmtError | SpeError | WikipostError):
        return str(error)
    if isinstance(error, OSError):
        cause = error.strerror or str(error)
        return f"{os.fsdecode(error.filename)}: {cause}" if error.filename else cause
    return None
