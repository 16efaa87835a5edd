"""Reads text files, plain or compressed, and keeps line-parallel ones in step."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from os import PathLike
from pathlib import Path

from spe_training.errors import InputError
from spe_training.io.archives import only_member
from spe_training.io.decoding import decode_chunks

_LINE_END = re.compile(r"\r\n|\r|\n")


def decode(data: bytes, name: str) -> str:
    """Return the text in `data`, with its newlines and normalisation as they are.

    Raises InputError, citing `name`, if the data is not text or its encoding is in doubt.
    """
    return "".join(decode_chunks([data], name))


def read_text(path: str | PathLike[str]) -> str:
    return "".join(decode_chunks(only_member(Path(path)).chunks(), str(path)))


def split_lines(text: str) -> list[str]:
    """Split at LF, CRLF and CR only; `str.splitlines` would also split at U+2028 and others."""
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def with_line_feeds(text: str) -> str:
    return _LINE_END.sub("\n", text)


def stream_lines(chunks: Iterable[str]) -> Iterator[str]:
    """As `split_lines` on the chunks joined."""
    rest = ""
    for chunk in chunks:
        text = rest + chunk
        half_an_end = "\r" * text.endswith("\r")
        *lines, rest = _LINE_END.split(text.removesuffix(half_an_end))
        rest += half_an_end
        yield from lines
    yield from split_lines(rest)


def read_lines(path: str | PathLike[str]) -> list[str]:
    """Read a file of one segment a line, keeping the empty ones."""
    return split_lines(read_text(path))


def read_parallel(*paths: str | PathLike[str]) -> list[tuple[str, ...]]:
    """Read line-parallel files into one tuple a line, in the order of `paths`."""
    return list(in_step(list(map(read_lines, paths)), list(map(str, paths))))


def in_step(sides: Sequence[Iterable[str]], names: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Zip files' lines, and raise InputError at the end if their numbers differ."""
    rows, short = 0, [0] * len(sides)
    for row in zip_longest(*sides):
        rows += 1
        if None in row:
            short = [count + (line is None) for count, line in zip(short, row, strict=True)]
        else:
            yield row
    if any(short):
        counts = ", ".join(f"{name} has {rows - n}" for name, n in zip(names, short, strict=True))
        raise InputError(f"parallel files must have the same number of lines, but {counts}")
