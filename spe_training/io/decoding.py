"""Decodes text as people save it, a chunk at a time."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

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
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_CONTROL_BYTE = re.compile(_CONTROL.pattern.encode())
_DECLARED = re.compile(
    rb"""(?:\A\s*<\?xml[^>]*encoding=["']|"Content-Type: text/plain; charset=)([\w.-]+)"""
)
_HIGH_BYTES = bytes(range(128, 256))
_CHUNKS_TO_JUDGE_BY = 4


def decode_chunks(chunks: Iterable[bytes], name: str) -> Iterator[str]:
    """The text, with its newlines and normalisation as they are.

    Raises InputError, citing `name`, if the data is not text or its encoding is in doubt.
    """
    chunks, line, declared = iter(chunks), 1, None
    for number, chunk in enumerate(chunks):
        if number == 0 and (found := _DECLARED.search(chunk, 0, 20_000)):
            declared = found[1].decode()
        # ASCII reads the same in every narrow encoding, so the choice waits for something else.
        if not chunk.isascii() or (number == 0 and _CONTROL_BYTE.search(chunk)):
            ahead = [chunk, *islice(chunks, _CHUNKS_TO_JUDGE_BY - 1)]
            sample, is_whole = b"".join(ahead), len(ahead) < _CHUNKS_TO_JUDGE_BY
            mark, encoding = _encoding(sample, is_whole, declared, name)
            yield from _decode_as(chain([sample[len(mark) :]], chunks), encoding, name, line)
            return
        line += _line_ends(text := chunk.decode("ascii"))
        yield text


def _encoding(sample: bytes, is_whole: bool, declared: str | None, name: str) -> tuple[bytes, str]:
    """The byte-order mark, if any, and the encoding.

    Editors convert a file and leave its declaration, so the bytes are believed first.
    """
    for mark, encoding in _BYTE_ORDER_MARKS:
        if sample.startswith(mark):
            return mark, encoding
    if sample[257:263] in (b"ustar\0", b"ustar "):
        raise InputError(f"{name} is a tar archive: unpack it first")
    has_controls = bool(_CONTROL_BYTE.search(sample))
    for encoding in _WIDE_ENCODINGS * has_controls:
        if _is_wide_text(_attempt(sample, is_whole, encoding)):
            return b"", encoding
    if _attempt(sample, is_whole, "utf-8") is not None:
        return b"", "utf-8"
    # What calls itself Latin-1 is as often Windows' extension of it.
    is_latin1 = declared and re.fullmatch(r"(?i)iso.?8859.1|latin.?1", declared)
    for claimed in ("cp1252" if is_latin1 else None, declared):
        if claimed and "utf" not in claimed.lower() and _attempt(sample, is_whole, claimed):
            return b"", claimed
    if has_controls:
        raise InputError(f"{name} is not a text file")
    # Stray bytes in what is otherwise UTF-8 are damage, and a code page would hide it.
    if _is_mostly_utf8(sample):
        return b"", "utf-8"

    from spe_training.io.codepages import code_page

    return b"", code_page(sample if is_whole else sample.rstrip(_HIGH_BYTES), name)


def _attempt(sample: bytes, is_whole: bool, encoding: str) -> str | None:
    try:
        b" ".decode(encoding, "ignore")  # Refuses codecs that are not for text, such as bz2.
        return codecs.getincrementaldecoder(encoding)().decode(sample, is_whole)
    except (UnicodeError, LookupError):
        return None


def _decode_as(chunks: Iterable[bytes], encoding: str, name: str, line: int) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            line += _line_ends(text := decoder.decode(chunk))
            yield text
        decoder.decode(b"", True)
    except UnicodeDecodeError as error:
        line += _line_ends(error.object[: error.start].decode(encoding, "replace"))
        raise InputError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not valid "
            f"{encoding.upper()}; mend it, or save the file again as UTF-8"
        ) from error


def _line_ends(text: str) -> int:
    return text.count("\n") or text.count("\r")


def _is_wide_text(text: str | None) -> bool:
    """The wrong byte order, or UTF-8 with a stray NUL, reads as ideographs with no spaces."""
    if text is None:
        return False
    alphabetic = sum(character < "\u2000" for character in text)
    spaced = " " in text or "\n" in text or alphabetic == len(text)
    return spaced and not _CONTROL.search(text) and 20 * alphabetic >= len(text)


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - broken > broken
