"""Decodes text files as people save them, and keeps line-parallel ones in step."""

import codecs
import gzip
import re
import zlib
from os import PathLike
from pathlib import Path

from spe_training.errors import InputError

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_GZIP_MAGIC = b"\x1f\x8b"
_LINE_END = re.compile(r"\r\n|\r|\n")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_CONTROL_BYTE = re.compile(_CONTROL.pattern.encode())


def decode(data: bytes, name: str) -> str:
    """Return the text in `data`, with its newlines and normalisation as they are.

    Raises InputError, citing `name`, if the data is not text or its encoding is in doubt.
    """
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return _decode_as(data[len(mark) :], encoding, name)
    if (text := _decode_wide(data)) is not None:
        return text
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if _CONTROL_BYTE.search(data):
        raise InputError(f"{name} is not a text file")
    # Stray bytes in what is otherwise UTF-8 are damage, and a code page would hide it.
    if _is_mostly_utf8(data):
        return _decode_as(data, "utf-8", name)

    from spe_training.codepages import decode_legacy

    return decode_legacy(data, name)


def read_text(path: str | PathLike[str]) -> str:
    """Read a whole text file, plain or gzipped."""
    data = Path(path).read_bytes()
    if data.startswith(_GZIP_MAGIC):
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{path} is a damaged gzip file: {error}") from error
    return decode(data, str(path))


def split_lines(text: str) -> list[str]:
    """Split at LF, CRLF and CR only; `str.splitlines` would also split at U+2028 and others."""
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


def read_lines(path: str | PathLike[str]) -> list[str]:
    """Read a file of one segment a line, keeping the empty ones."""
    return split_lines(read_text(path))


def read_parallel(*paths: str | PathLike[str]) -> list[tuple[str, ...]]:
    """Read line-parallel files into one tuple a line, in the order of `paths`."""
    sides = [read_lines(path) for path in paths]
    if len({len(lines) for lines in sides}) > 1:
        counts = ", ".join(
            f"{path} has {len(lines)}" for path, lines in zip(paths, sides, strict=True)
        )
        raise InputError(f"parallel files must have the same number of lines, but {counts}")
    return list(zip(*sides, strict=True))


def _decode_as(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len(_LINE_END.findall(data[: error.start].decode(encoding))) + 1
        raise InputError(
            f"{name}, line {line}: byte 0x{data[error.start]:02X} is not valid "
            f"{encoding.upper()}; mend it, or save the file again as UTF-8"
        ) from error


def _decode_wide(data: bytes) -> str | None:
    """Recognise UTF-16 or UTF-32 that has no byte-order mark, by its zero bytes."""
    if not _CONTROL_BYTE.search(data):
        return None
    for encoding in _WIDE_ENCODINGS:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        # The wrong byte order, or UTF-8 with a stray NUL, reads as ideographs with no spaces.
        alphabetic = sum(character < "\u2000" for character in text)
        spaced = " " in text or "\n" in text or alphabetic == len(text)
        if spaced and not _CONTROL.search(text) and 20 * alphabetic >= len(text):
            return text
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - broken > broken
