"""`wikipost spe`: train, apply, explain and evaluate a post-editor on line-parallel files."""

import gc
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

import spe_training
from spe_training import Suggestion, read_examples
from spe_training.io import read_lines, read_parallel
from wikipost.cli.console import note, progress
from wikipost.files import write_file

app = typer.Typer(
    help="Train, apply and evaluate a post-editor on plain files.", no_args_is_help=True
)


class Backend(StrEnum):
    STATISTICAL = "statistical"
    NEURAL = "neural"


Model = Annotated[Path, typer.Option("--model", metavar="DIR", help="The model's folder.")]
Raw = Annotated[Path, typer.Option("--mt", metavar="FILE", help="Raw MT, one segment a line.")]
PostEdits = Annotated[
    Path, typer.Option("--pe", metavar="FILE", help="Its post-edits, line by line.")
]
Sources = Annotated[
    Path | None, typer.Option("--src", metavar="FILE", help="Its source, line by line.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@app.command()
def train(
    mt: Raw,
    pe: PostEdits,
    model: Model,
    src: Sources = None,
    spelling: Annotated[
        Path | None,
        typer.Option(metavar="HUNSPELL.dic", help="A dictionary of the target language."),
    ] = None,
    monolingual: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Plain text in the target language.")
    ] = None,
    backend: Annotated[Backend, typer.Option(help="The kind of model.")] = Backend.STATISTICAL,
    seed: Annotated[
        int, typer.Option(min=0, max=2**31 - 1, help="The same data and seed give the same model.")
    ] = 0,
    epochs: Annotated[
        int | None, typer.Option(min=1, help="Neural only: passes over the data. 20 if not given.")
    ] = None,
    synthetic: Annotated[
        tuple[Path, Path, Path] | None,
        typer.Option(
            metavar="SRC MT PE", help="Neural only: simulated post-edits to pre-train on."
        ),
    ] = None,
) -> None:
    """Learn a post-editor from raw MT and its post-edits.

    Neural training keeps DIR.checkpoint as it goes: if it stops, give the same command again.
    """
    if backend is Backend.STATISTICAL and (epochs or synthetic):
        raise typer.BadParameter("--epochs and --synthetic need --backend neural")
    spe_training.PostEditor.check_writable(model)
    examples = read_examples(mt, pe, src)
    text = read_lines(monolingual) if monolingual else []
    if backend is Backend.NEURAL:
        checkpoint = Path(f"{model.resolve()}.checkpoint")
        with progress() as report:
            editor = spe_training.train_neural(
                examples,
                spelling=spelling,
                monolingual=text,
                synthetic=read_examples(*synthetic[1:], synthetic[0]) if synthetic else (),
                epochs=epochs,
                checkpoint=checkpoint,
                seed=seed,
                progress=report,
            )
        editor.save(model)
        checkpoint.unlink(missing_ok=True)
    else:
        _import_lightgbm_alone()
        with _no_cycle_collection(), progress() as report:
            editor = spe_training.train(
                examples, spelling=spelling, monolingual=text, seed=seed, progress=report
            )
        editor.save(model)
    print(editor.summary.describe())


@app.command()
def apply(model: Model, mt: Raw, src: Sources = None) -> None:
    """Post-edit raw MT: one line out for each line in."""
    for _, suggestion in _suggest(model, mt, src):
        print(suggestion.text)


@app.command()
def explain(model: Model, mt: Raw, src: Sources = None, as_json: AsJson = False) -> None:
    """Show each edit that `apply` makes, with its evidence."""
    for line, (raw, suggestion) in enumerate(_suggest(model, mt, src), 1):
        if as_json:
            print(json.dumps({"line": line, "raw": raw, **asdict(suggestion)}, ensure_ascii=False))
        elif suggestion.edits:
            print(f"Line {line}\n{suggestion.explain(raw)}\n")
        else:
            print(f"Line {line}: left alone\n")


@app.command()
def evaluate(
    model: Model,
    mt: Raw,
    pe: PostEdits,
    src: Sources = None,
    as_json: AsJson = False,
    html: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also write a report with diffs and a learning curve."),
    ] = None,
) -> None:
    """Score the raw MT and the post-editor's output against post-edits."""
    if html and (html.is_dir() or not html.parent.is_dir()):
        raise typer.BadParameter(f"{html} is not a file in an existing folder", param_hint="--html")
    examples = read_examples(mt, pe, src)
    editor = _load(model)
    with progress() as report:
        evaluation = spe_training.evaluate(editor, examples, progress=report)
        if html:
            write_file(html, spe_training.html_report(editor, evaluation, report))
    if as_json:
        print(json.dumps(evaluation.as_dict()))
    else:
        print(f"{evaluation.describe()}\n\n{evaluation.describe_settings()}")


def _load(model: Path) -> "spe_training.PostEditor":
    editor = spe_training.PostEditor.load(model)
    if editor.summary.idle_reason:
        note(f"This model leaves text alone: {editor.summary.idle_reason}.")
    return editor


def _suggest(model: Path, mt: Path, src: Path | None) -> list[tuple[str, Suggestion]]:
    lines = read_parallel(mt, src) if src else [(raw, "") for raw in read_lines(mt)]
    raws, sources = [raw for raw, _ in lines], [source for _, source in lines]
    with _no_cycle_collection():
        editor = _load(model)
        with progress() as report:
            suggestions = editor.suggest_many(raws, sources, progress=report)
        # Else the model is searched for cycles after all: now, and again as the command ends.
        gc.freeze()
    return list(zip(raws, suggestions, strict=True))


def _import_lightgbm_alone() -> None:
    """It loads scikit-learn if it can, for wrappers that are not used. That takes over a second."""
    if "sklearn" not in sys.modules:
        # Python refuses to import a module whose entry is None.
        sys.modules["sklearn"] = None  # type: ignore[assignment]
        try:
            import_module("lightgbm")
        finally:
            del sys.modules["sklearn"]


@contextmanager
def _no_cycle_collection() -> Iterator[None]:
    """The post-editor makes next to no cycles, and looking for them takes a tenth of its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
