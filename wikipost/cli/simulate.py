"""`wikipost spe simulate`: replay a corpus with a simulated translator."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import spe_training
from spe_training import InputError, read_examples
from spe_training.io import read_parallel
from wikipost.cli.console import note, progress
from wikipost.files import write_file

_SHARES = (10.0, 20.0)


class SamplerName(StrEnum):
    RANDOM = "random"
    COVERAGE = "coverage"
    STATIC_CONFIDENCE = "static-confidence"
    DYNAMIC_CONFIDENCE = "dynamic-confidence"
    USEFULNESS = "usefulness"
    NO_LEARNING = "no-learning"


Corpus = tuple[Path, Path, Path] | None


def simulate(
    src: Annotated[Path, typer.Option(metavar="FILE", help="The source, one segment a line.")],
    mt: Annotated[Path, typer.Option(metavar="FILE", help="Its raw MT, line by line.")],
    pe: Annotated[Path, typer.Option(metavar="FILE", help="Its post-edits, line by line.")],
    model: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A trained model to start from.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    documents: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Each segment's document, line by line.")
    ] = None,
    trained_on: Annotated[
        Corpus, typer.Option(metavar="SRC MT PE", help="The model's own data, to start from too.")
    ] = None,
    sampler: Annotated[
        list[SamplerName] | None, typer.Option(help="Also try active learning. May be repeated.")
    ] = None,
    supervise: Annotated[
        list[float] | None,
        typer.Option(
            metavar="PERCENT",
            min=0,
            max=100,
            help="How many of the words a sampler picks. May be repeated.",
            show_default="10 and 20",
        ),
    ] = None,
    block: Annotated[int, typer.Option(min=1, help="Segments that are sampled at a time.")] = 500,
    test: Annotated[
        Corpus, typer.Option(metavar="SRC MT PE", help="Score what each sampler taught on these.")
    ] = None,
    charts: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Draw the samplers' charts here, as SVG.")
    ] = None,
) -> None:
    """Measure a simulated translator's effort: with raw MT, a static model, and online learning."""
    stream = read_examples(mt, pe, src)
    if not any(example.post_edit.strip() for example in stream):
        raise InputError(f"{pe} has no post-edits to replay")
    names = [name.strip() for name, _ in read_parallel(documents, mt)] if documents else None
    trained, held_out = _read(trained_on), _read(test)
    # Whatever only makes sense with samplers asks for them all.
    samplers = list(dict.fromkeys(sampler or (SamplerName if supervise or test or charts else ())))
    if not trained and {SamplerName.STATIC_CONFIDENCE, SamplerName.NO_LEARNING} & {*samplers}:
        note("With no --trained-on, static confidence knows no word, and takes segments in order.")
    if charts:
        charts.mkdir(parents=True, exist_ok=True)
    editor = spe_training.PostEditor.load(model) if model else None
    with progress() as report:
        results = spe_training.simulate(
            stream,
            editor,
            documents=names,
            trained_on=trained,
            samplers=[name.value for name in samplers],
            shares=[percent / 100 for percent in sorted(set(supervise or _SHARES))],
            block=block,
            test=held_out,
            with_curves=bool(charts) or not held_out,
            progress=report,
        )
    print(json.dumps(results.as_dict()) if as_json else results.describe())
    if charts:
        for name, drawing in results.charts().items():
            write_file(charts / name, drawing)


def _read(corpus: Corpus) -> list[spe_training.Example]:
    return read_examples(corpus[1], corpus[2], corpus[0]) if corpus else []
