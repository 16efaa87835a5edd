"""`wikipost corpus`: convert, measure, clean and split corpora; export and import post-edits."""

from __future__ import annotations

import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import asdict
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, BadParameter, Option, Typer

from wikipost.cli.console import note
from wikipost.cli.corpus_input import (
    EngineFilter,
    Files,
    Form,
    Mt,
    Out,
    To,
    ToOrByName,
    Via,
    corpus_input,
)
from wikipost.cli.options import PairOption
from wikipost.cli.spe import AsJson
from wikipost.errors import WikipostError
from wikipost.files import new_file, new_folder

if TYPE_CHECKING:
    from rbmt import Pair
    from wikipost.corpus import Record

app = Typer(no_args_is_help=True, help="Bring corpora in, measure them, and publish post-edits.")

Folder = Annotated[Path, Option("--out", metavar="DIR", help="A new or empty folder.")]
Share = Annotated[float, Option(min=0, max=0.5, help="This part's share of the segments.")]


@app.command()
def convert(
    files: Files,
    pair: PairOption,
    to: ToOrByName = None,
    out: Out = None,
    mt: Mt = True,
    engine: EngineFilter = "",
    via: Via = "en",
) -> None:
    """Turn a corpus into source, MT and target, a segment at a time."""
    _spare(files, out)
    with corpus_input(pair, engine, via) as given:
        _write(given.read(files, mt=mt), given.intake.pair, to, out)


@app.command()
def fetch(
    pair: PairOption,
    to: ToOrByName = None,
    out: Out = None,
    limit: Annotated[
        int | None, Option(min=1, max=2**31 - 1, metavar="N", help="At most so many articles.")
    ] = None,
    mt: Mt = True,
    engine: EngineFilter = "",
) -> None:
    """Get the post-edits that were published with Content Translation, from the target wiki."""
    from wikipost.corpus.formats.content_translation import fetch
    from wikipost.corpus.reading import sifted

    with corpus_input(pair, engine) as given:
        workspace, intake = given.workspace, given.intake
        codes = workspace.edition_codes(intake.pair, workspace.settings.campaign(intake.pair))
        api = workspace.wikis.edition(codes[1]).api
        records = sifted(fetch(api, codes, intake, limit), intake, api.name)
        _write(given.with_mt(records) if mt else records, intake.pair, to, out)


@app.command()
def stats(
    files: Files,
    pair: PairOption,
    as_json: AsJson = False,
    engine: EngineFilter = "",
    via: Via = "en",
) -> None:
    """Count a corpus's segments, words and articles, and say how far its MT was edited."""
    from wikipost.corpus.statistics import measure

    with corpus_input(pair, engine, via) as given:
        found = measure(given.read(files))
    print(json.dumps(asdict(found)) if as_json else _table(found.rows()))


@app.command()
def clean(
    files: Files,
    pair: PairOption,
    to: ToOrByName = None,
    out: Out = None,
    rejected: Annotated[
        Path | None, Option(metavar="FILE", help="Write what is dropped here, with the reason.")
    ] = None,
    longest: Annotated[int, Option(min=1, metavar="N", help="Characters in a segment.")] = 1000,
    drop_unedited: Annotated[
        bool, Option("--drop-unedited", help="Also drop MT that was left as it was.")
    ] = False,
    mt: Mt = True,
    engine: EngineFilter = "",
    via: Via = "en",
) -> None:
    """Drop duplicates, misaligned pairs and other noise, and count each reason."""
    from wikipost.corpus.cleaning import judged
    from wikipost.corpus.formats.jsonl import line_of
    from wikipost.corpus.reading import describe_counts

    _spare(files, out, rejected)
    reasons: Counter[str] = Counter()

    def kept(records: Iterable[Record]) -> Iterator[Record]:
        for record, reason in judged(records, longest=longest, drop_unedited=drop_unedited):
            reasons[reason or ""] += 1
            if not reason:
                yield record
            elif dropped:
                dropped.write(line_of(record, reason=reason))

    with (
        corpus_input(pair, engine, via) as given,
        new_file(rejected) if rejected else nullcontext() as dropped,
    ):
        _write(kept(given.read(files, mt=mt)), given.intake.pair, to, out)
    summary = f"Kept {reasons.pop('', 0):,}, dropped {reasons.total():,}"
    note(f"{summary} ({describe_counts(reasons)})." if reasons else f"{summary}.")


@app.command()
def split(
    files: Files,
    pair: PairOption,
    out: Folder,
    to: To = Form.WMT,
    dev: Share = 0.1,
    test: Share = 0.1,
    seed: Annotated[int, Option(help="The same corpus and seed give the same parts.")] = 0,
    mt: Mt = True,
    engine: EngineFilter = "",
    via: Via = "en",
) -> None:
    """Divide a corpus into train, dev and test by article, with no segment in two of them."""
    from wikipost.corpus.splitting import split

    shares = {name: share for name, share in {"dev": dev, "test": test}.items() if share}
    with corpus_input(pair, engine, via) as given, new_folder(out) as folder:
        records = given.read(files, mt=mt)
        counts = split(records, given.intake.pair, to, folder, shares=shares, seed=seed)
    print(_table([(name, f"{count:,}") for name, count in counts.items()]))


@app.command()
def report(
    pair: PairOption,
    files: Annotated[
        list[Path] | None, Argument(metavar="[FILE]...", help="Default: the stored post-edits.")
    ] = None,
    text: Annotated[
        Path | None, Option(metavar="FILE", help="Text in the source language, for coverage alone.")
    ] = None,
    top: Annotated[int, Option(min=0, metavar="N", help="How many unknown words to list.")] = 20,
    as_json: AsJson = False,
) -> None:
    """Measure the pair's engine: naive coverage, commonest unknown words, and WER."""
    from spe_training.io import only_member
    from wikipost.corpus.engine_report import engine_report
    from wikipost.corpus.records import make_record
    from wikipost.learning.exchange import as_record

    with corpus_input(pair) as given:
        workspace, intake = given.workspace, given.intake
        engine = workspace.engine(intake.pair)
        records = given.read(files) if files else ()
        if text:
            lines = intake.lines(only_member(text))
            records = chain(records, (make_record(line, None, "") for line in lines))
        elif not files and workspace.has_store():
            records = map(as_record, workspace.store.current(str(workspace.resolve(intake.pair))))
        found = engine_report(engine, records, top, intake.progress)
    if not found.segments:
        raise WikipostError(f"there is no {intake.pair} source text to measure: name a corpus")
    if as_json:
        print(json.dumps(asdict(found), ensure_ascii=False))
        return
    print(_table(found.rows()))
    if found.unknown:
        print(f"\nCommonest unknown words\n{_table([(w, f'{n:,}') for w, n in found.unknown])}")


@app.command()
def export(
    pair: PairOption,
    out: Folder,
    to: To = Form.JSONL,
    campaign: Annotated[
        int | None, Option(min=1, max=2**31 - 1, metavar="ID", help="Only this campaign's work.")
    ] = None,
    names: Annotated[
        bool, Option("--names", help="Give volunteers' names instead of pseudonyms.")
    ] = False,
    licence: Annotated[str, Option(help="For the data card.")] = "CC-BY-SA-4.0",
) -> None:
    """Write the stored post-edits as a corpus, with a data card."""
    from wikipost.learning.exchange import export

    with corpus_input(pair) as given:
        workspace, languages = given.workspace, given.intake.pair
        count = export(workspace, languages, out, to, campaign, licence=licence, real_names=names)
    print(f"Exported {count:,} post-edits to {out}.")


@app.command("import")
def import_(
    files: Files, pair: PairOption, mt: Mt = True, engine: EngineFilter = "", via: Via = "en"
) -> None:
    """Store a corpus beside the collected post-edits, for training and the shared memory."""
    from wikipost.learning.exchange import import_records

    with corpus_input(pair, engine, via) as given:
        intake, records = given.intake, given.read(files, mt=mt)
        tally = import_records(given.workspace, intake.pair, records, intake.progress)
    print(f"{intake.pair}: {tally.describe()}.")


@app.command()
def imports() -> None:
    """List the imports, each with the number by which to undo it."""
    from wikipost.learning.imports import list_imports
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        found = list_imports(workspace) if workspace.has_store() else []
    print("Import  Made (UTC)        Segments  Pair" if found else "Nothing has been imported.")
    for each in found:
        print(f"{each.number:6}  {each.imported_at:%Y-%m-%d %H:%M}  {each.segments:8}  {each.pair}")


@app.command()
def undo(number: Annotated[int, Argument(help="From `wikipost corpus imports`.")]) -> None:
    """Take back an import, and delete the models that learned from it."""
    from wikipost.learning.imports import undo_import
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        undone = undo_import(workspace, number)
    print(f"{undone.pair}: {undone.segments} segments were taken back. Now train again.")


def _spare(inputs: list[Path], *outputs: Path | None) -> None:
    from wikipost.corpus.formats.parallel import SUFFIXES

    written = {Path(f"{out}{end}").resolve() for out in outputs if out for end in ("", *SUFFIXES)}
    for path in inputs:
        if path.resolve() in written:
            raise WikipostError(f"{path} would be overwritten by the result: choose another name")


def _write(records: Iterable[Record], pair: Pair, form: Form | None, out: Path | None) -> None:
    from wikipost.corpus.writing import as_text, write_corpus

    form = form or (Form.TMX if out and ".tmx" in map(str.lower, out.suffixes) else Form.JSONL)
    if out:
        write_corpus(records, pair, form, out)
    elif form is Form.WMT:
        raise BadParameter("--to wmt writes several files, so it needs --out")
    else:
        # With a record in hand first, a file that is refused outright prints nothing.
        first = list(islice(records := iter(records), 1))
        sys.stdout.writelines(as_text(chain(first, records), pair, form))


def _table(rows: list[tuple[str, str]]) -> str:
    width = max(len(label) + len(value) for label, value in rows) + 2
    return "\n".join(label + value.rjust(width - len(label)) for label, value in rows)
