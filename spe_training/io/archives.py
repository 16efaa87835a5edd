"""Finds the files in a folder or a zip, and reads each in chunks, whether compressed or not."""

import bz2
import gzip
import lzma
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePath
from tempfile import TemporaryFile
from typing import IO, Any

from spe_training.errors import InputError

CHUNK = 1 << 20
_PACKERS: dict[bytes, tuple[str, Callable[[IO[bytes]], Any]]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": ("bzip2", bz2.open),
    rb"\xfd7zXZ\x00": ("xz", lzma.open),
}
_PACKED_SUFFIX = re.compile(r"\.(gz|bz2|xz)$", re.IGNORECASE)
_ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


@dataclass(frozen=True)
class Member:
    """A file on disk or in a zip. `size` is as it lies there, before any gzip is undone."""

    name: str
    size: int
    open: Callable[[], AbstractContextManager[IO[bytes]]]
    was_named: bool
    """False for one that was found in a folder or among others in a zip."""

    @property
    def path(self) -> PurePath:
        """Its name without the suffix of compression."""
        return PurePath(_PACKED_SUFFIX.sub("", self.name))

    def chunks(self, advance: Callable[[int], None] | None = None) -> Iterator[bytes]:
        """Its content, unpacked. `advance` is told how much more of `size` has been read."""
        with self.open() as stored:
            magic, done = stored.read(10), 0
            stored.seek(0)
            packers = (each for pattern, each in _PACKERS.items() if re.match(pattern, magic))
            kind, unpack = next(packers, ("", None))
            file = unpack(stored) if unpack else stored
            try:
                while chunk := file.read(CHUNK):
                    if advance:
                        advance(stored.tell() - done)
                        done = stored.tell()
                    yield chunk
            except _DAMAGE as error:
                what = f"is a damaged {kind} file" if kind else "cannot be read"
                raise InputError(f"{self.name} {what}: {error}") from error


def members(path: Path) -> list[Member]:
    """The file itself, or what it holds, by name. Hidden files are left out."""
    if path.is_dir():
        inside = sorted(each for each in path.rglob("*") if each.is_file())
        return [
            Member(str(each), each.stat().st_size, partial(_open, each), was_named=False)
            for each in inside
            if not _is_hidden(each.relative_to(path))
        ]
    with path.open("rb") as file:
        if not file.seekable():
            return [_spooled(str(path), file)]
        if not file.read(4).startswith(_ZIP_MAGIC):
            return [Member(str(path), path.stat().st_size, partial(_open, path), was_named=True)]
    with _zip(path) as archive:
        entries = sorted(archive.infolist(), key=lambda entry: entry.filename)
    entries = [e for e in entries if not e.is_dir() and not _is_hidden(PurePath(e.filename))]
    if any(entry.filename in ("mimetype", "[Content_Types].xml") for entry in entries):
        raise InputError(f"{path} is an office document: save it as CSV or plain text")
    alone = len(entries) == 1
    return [
        Member(f"{path}/{e.filename}", e.file_size, partial(_open_entry, path, e), alone)
        for e in entries
    ]


def only_member(path: Path) -> Member:
    if path.is_dir():
        raise InputError(f"{path} is a folder, not a file")
    if len(found := members(path)) != 1:
        raise InputError(f"{path} holds {len(found)} files: unpack it, and name one")
    return found[0]


def _is_hidden(path: PurePath) -> bool:
    return any(part.startswith((".", "__MACOSX")) for part in path.parts)


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _spooled(name: str, pipe: IO[bytes]) -> Member:
    """A pipe can be read only once, and a file's kind is told from a first look at it."""
    copy = TemporaryFile()  # noqa: SIM115 (it lasts as long as the member)
    shutil.copyfileobj(pipe, copy)

    @contextmanager
    def rewound() -> Iterator[IO[bytes]]:
        copy.seek(0)
        yield copy

    return Member(name, copy.tell(), rewound, was_named=True)


def _zip(path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path)
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError(f"{path} is a damaged zip file: {error}") from error


@contextmanager
def _open_entry(path: Path, entry: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    if entry.flag_bits & 1:
        raise InputError(f"{path} is locked with a password: unpack it first")
    try:
        with _zip(path) as archive, archive.open(entry) as file:
            yield file
    except (*_DAMAGE, NotImplementedError) as error:
        raise InputError(f"{path} is a damaged zip file: {error}") from error
