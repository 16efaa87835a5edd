"""The options that say which corpus a command reads, and the reading of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from wikipost.cli.console import note, progress

if TYPE_CHECKING:
    from wikipost.corpus import Record
    from wikipost.corpus.intake import Intake
    from wikipost.workspace import Workspace


class Form(StrEnum):
    JSONL = "jsonl"
    TMX = "tmx"
    WMT = "wmt"


Files = Annotated[
    list[Path],
    Argument(
        metavar="FILE...",
        help="TMX, XLIFF, PO, .mo, CSV, TSV, JSON, line-parallel text or a Content Translation "
        "dump; plain, compressed, zipped or in a folder.",
    ),
]
To = Annotated[Form, Option("--to", help="wmt is line-parallel .src, .mt and .pe.")]
ToOrByName = Annotated[
    Form | None,
    Option("--to", help="Default: tmx if --out is named so, or jsonl. wmt is .src, .mt and .pe."),
]
Out = Annotated[
    Path | None,
    Option(metavar="FILE", help="Default: stdout. For wmt, what the files' names start with."),
]
EngineFilter = Annotated[
    str, Option("--engine", metavar="NAME", help="Only post-edits of this engine, e.g. Apertium.")
]
Via = Annotated[str, Option(metavar="LANGUAGE", help="The language of a .po file's originals.")]
Mt = Annotated[bool, Option("--mt/--no-mt", help="Have the engine translate what has no MT.")]


@dataclass
class Input:
    workspace: Workspace
    intake: Intake
    engine_tally: Counter[str] = field(default_factory=Counter)

    def read(self, files: list[Path], *, mt: bool = False) -> Iterable[Record]:
        from wikipost.corpus.reading import read_files

        records = read_files(files, self.intake)
        return self.with_mt(records) if mt else records

    def with_mt(self, records: Iterable[Record]) -> Iterator[Record]:
        from wikipost.corpus.simulation import simulated

        return simulated(records, self.workspace, self.intake.pair, self.engine_tally)


@contextmanager
def corpus_input(pair: str, engine: str = "", via: str = "en") -> Iterator[Input]:
    """Shows progress, and says at the end what was skipped or simulated."""
    from rbmt import Language, Pair
    from wikipost.corpus.intake import Intake
    from wikipost.corpus.reading import describe_counts
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace, progress() as report:
        intake = Intake(Pair.parse(pair), engine, Language.parse(via), report)
        yield (given := Input(workspace, intake))
    for assumption in intake.assumptions:
        note(assumption)
    if skipped := intake.skipped:
        note(f"Skipped {skipped.total():,} ({describe_counts(skipped)}).")
    wording = {
        "simulated": "Given MT by the engine, and marked as simulated",
        "failed": "Left without MT, as the engine failed on them",
        "no engine": f"Left without MT, as {intake.pair} has no engine",
    }
    for outcome, count in (+given.engine_tally).items():
        note(f"{wording[outcome]}: {count:,}.")
