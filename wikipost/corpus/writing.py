"""Writes records as JSON Lines, TMX or WMT's line-parallel files."""

import bz2
import gzip
import lzma
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from rbmt import Pair
from wikipost.corpus.formats import jsonl, parallel, tmx
from wikipost.corpus.records import Record
from wikipost.files import new_file, replacing

_WRITERS: dict[str, Callable[[Iterable[Record], Pair], Iterator[str]]] = {
    "jsonl": lambda records, _: map(jsonl.line_of, records),
    "tmx": tmx.write,
}
_PACKERS: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}


def as_text(records: Iterable[Record], pair: Pair, form: str) -> Iterator[str]:
    return _WRITERS[form](records, pair)


def write_corpus(records: Iterable[Record], pair: Pair, form: str, path: Path) -> None:
    """For "wmt", `path` is what the names of the files start with. On an error none is changed."""
    if form != "wmt" and (packer := _PACKERS.get(path.suffix.lower())):
        with replacing(path) as draft, packer(draft, "wt", encoding="utf-8", newline="") as packed:
            packed.writelines(as_text(records, pair, form))
        return
    if form != "wmt":
        with new_file(path) as file:
            file.writelines(as_text(records, pair, form))
        return
    with ExitStack() as stack:
        files = [stack.enter_context(new_file(Path(f"{path}{s}"))) for s in parallel.SUFFIXES]
        for record in records:
            for file, line in zip(files, parallel.lines_of(record), strict=True):
                file.write(f"{line}\n")


def write_part(records: Iterable[Record], pair: Pair, form: str, folder: Path, name: str) -> None:
    write_corpus(records, pair, form, folder / (name if form == "wmt" else f"{name}.{form}"))
