"""Tells what kind each file is, and reads them all as one stream of records."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path

from rbmt import Pair
from spe_training import InputError
from spe_training.io import Member, decode_chunks, members
from wikipost.corpus.formats import jsonl, localisations, messages, parallel, tables, tmx, xliff
from wikipost.corpus.intake import Intake
from wikipost.corpus.languages import language_of
from wikipost.corpus.records import Record
from wikipost.errors import WikipostError

_ONE_FILE_EACH = {"tmx": tmx.read, "xliff": xliff.read, "table": tables.read, "json": jsonl.read}
_FILES_TOGETHER = {"messages": localisations.read, "lines": parallel.read}
_SUFFIXES = {
    "tmx": ".tmx",
    "xliff": ".xlf .xliff .sdlxliff .mqxliff .mxliff",
    "table": ".csv .tsv .tab",
    "json": ".jsonl .ndjson",
    "messages": ".po .mo .gmo",
    "lines": ".src .mt .pe .ref .tgt .trg",
}
_KINDS = {suffix: kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_OPENINGS = {
    "tmx": re.compile(r"(?=\s*<).*<(!DOCTYPE )?tmx\b", re.DOTALL),
    "xliff": re.compile(r"(?=\s*<).*<xliff\b", re.DOTALL),
    "json": re.compile(r'[\s\[]*\{\s*"'),
    "messages": re.compile(r'\s*+(#.*+\s++)*+msg(id|ctxt) "'),
}
_STDIN = {Path("-"): Path("/dev/stdin")}
_NAMES_A_SIDE = re.compile(r'"(source|src|mt|target|translation|sourceLanguage)"\s*:')


def read_corpus(paths: Iterable[str | PathLike[str]], pair: Pair | str) -> Iterator[Record]:
    """Stream the records for `pair` from files, folders and zips of any supported kind.

    A file that cannot be read, or a corpus with nothing for the pair, raises an error.
    """
    paths = [paths] if isinstance(paths, str) else paths
    intake = Intake(Pair.parse(pair) if isinstance(pair, str) else pair)
    return read_files(list(map(Path, paths)), intake)


def read_files(paths: Sequence[Path], intake: Intake) -> Iterator[Record]:
    found = [member for path in paths for member in members(_STDIN.get(path, path))]
    return sifted(_records(found, intake), intake, ", ".join(map(str, paths)))


def sifted(records: Iterable[Record], intake: Intake, name: str) -> Iterator[Record]:
    """The records that have a target and something to pair it with, of the engine wanted."""
    engine, any_kept = intake.engine.casefold(), False
    for record in records:
        if not (record.exact or (record.target and (record.source or record.mt))):
            intake.skipped["empty"] += 1
        elif record.pair and not intake.is_for(record.pair):
            intake.skipped["for another pair"] += 1
        elif engine and not record.engine.casefold().startswith(engine):
            intake.skipped["from another engine"] += 1
        else:
            any_kept = True
            yield record
    if not any_kept:
        languages, counts = ", ".join(sorted(intake.languages)), describe_counts(intake.skipped)
        cause = f"; it has {languages}" if languages else f" ({counts})" if counts else ""
        raise WikipostError(f"{name} holds no {intake.pair} pairs{cause}")


def describe_counts(counts: dict[str, int]) -> str:
    ranked = sorted(counts.items(), key=lambda entry: -entry[1])
    return ", ".join(f"{reason}: {count:,}" for reason, count in ranked)


def _records(found: list[Member], intake: Intake) -> Iterator[Record]:
    by_kind: defaultdict[str, list[Member]] = defaultdict(list)
    for member in found:
        by_kind[_kind(member, is_alone=len(found) == 1)].append(member)
    intake.bytes_in_all = sum(member.size for member in found)
    for kind, files in by_kind.items():
        if kind in _FILES_TOGETHER:
            yield from _FILES_TOGETHER[kind](files, intake)
        elif kind:
            for member in files:
                yield from _ONE_FILE_EACH[kind](member, intake)


def _kind(member: Member, is_alone: bool) -> str:
    """Empty for a file in a folder that is nothing to do with a corpus."""
    path = member.path
    if path.name.endswith(parallel.DETAILS_SUFFIX):
        return "lines"
    if kind := _KINDS.get(path.suffix.lower()):
        return kind
    if next(member.chunks(), b"").startswith(messages.MO_MAGIC):
        return "messages"
    try:
        head = next(decode_chunks(member.chunks(), member.name), "")[:5000]
    except InputError:
        if member.was_named:
            raise
        return "lines"
    if path.suffix.lower() == ".json":
        if '"@metadata"' in head or (language_of(path.stem) and not _NAMES_A_SIDE.search(head)):
            return "messages"
        return "json" if member.was_named or _NAMES_A_SIDE.search(head) else ""
    kinds = (kind for kind, opening in _OPENINGS.items() if opening.match(head))
    return next(kinds, "table" if is_alone and "\t" in head else "lines")
