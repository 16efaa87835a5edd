"""Reads one program's messages in one language: gettext's .po and .mo, and MediaWiki's .json."""

import io
import json
import re
import struct
from collections.abc import Iterable, Iterator
from itertools import islice

from babel.messages import Catalog
from babel.messages.mofile import read_mo
from babel.messages.pofile import PoFileError, read_po

from spe_training.io import Member
from wikipost.corpus.intake import Intake
from wikipost.errors import WikipostError

Key = tuple[str | None, str]
"""gettext's context and original text; or MediaWiki's key, and no text."""

MO_MAGIC = (b"\xde\x12\x04\x95", b"\x95\x04\x12\xde")
_LINES_A_BATCH = 5000
# Stands in for the file's own header, which Babel would refuse for a bad date or locale.
_HEADER = ['msgid ""', 'msgstr "Plural-Forms: nplurals=6; plural=0;\\n"', ""]
_CHARSET = re.compile(rb"Content-Type:[ -~]*", re.IGNORECASE)
_ITS_HEADER = re.compile(r'msgid ""\s+msgstr "')


def read_messages(member: Member, intake: Intake) -> Iterator[tuple[Key, str]]:
    """The translated messages, less the fuzzy ones."""
    head = next(member.chunks(), b"")
    try:
        if head.startswith(MO_MAGIC):
            data = _with_plain_header(b"".join(member.chunks()))
            yield from _translated(read_mo(io.BytesIO(data)), intake)
        elif member.path.suffix.lower() == ".json":
            texts = dict(json.loads("".join(intake.text(member))))
            yield from (((key, ""), text) for key, text in texts.items() if isinstance(text, str))
        else:
            yield from _read_po(member, intake)
    except (LookupError, OSError, RecursionError, struct.error, TypeError, ValueError) as error:
        raise WikipostError(
            f"{member.name} is not a .po, .mo or message .json file: {error}"
        ) from error


def _with_plain_header(mo: bytes) -> bytes:
    """Only the charset is kept. Babel reads a header as UTF-8, whatever that says."""
    order = "<" if mo.startswith(MO_MAGIC[0]) else ">"
    count, originals, translations = struct.unpack_from(f"{order}3I", mo, 8)
    if not count or struct.unpack_from(f"{order}I", mo, originals)[0]:
        return mo
    length, start = struct.unpack_from(f"{order}2I", mo, translations)
    charset = _CHARSET.search(mo, start, start + length)
    return mo[:start] + (charset[0] if charset else b"").ljust(length, b"\n") + mo[start + length :]


def _read_po(member: Member, intake: Intake) -> Iterator[tuple[Key, str]]:
    lines, done = intake.lines(member), 0
    while batch := list(islice(lines, _LINES_A_BATCH)):
        batch += iter(lambda: next(lines, "").strip(), "")
        text = "\n".join(batch)
        if not done:
            text = _ITS_HEADER.sub(lambda found: found[0].replace('""', '"\\n"', 1), text, count=1)
        try:
            catalogue = read_po([*_HEADER, *text.split("\n")], abort_invalid=True)
        except PoFileError as error:
            line = done + error.lineno - len(_HEADER) + 1
            raise WikipostError(f"{member.name}, line {line}: this is not valid PO") from error
        yield from _translated(catalogue, intake)
        done += len(batch) + 1


def _translated(catalogue: Catalog, intake: Intake) -> Iterator[tuple[Key, str]]:
    for message in catalogue:
        originals, texts = _forms(message.id), _forms(message.string)
        if not originals or not originals[0].strip():
            continue
        if message.fuzzy or not texts:
            intake.skipped["fuzzy" if message.fuzzy else "untranslated"] += 1
            continue
        context = (
            message.context.decode() if isinstance(message.context, bytes) else message.context
        )
        # Only where there are two forms is the second sure to answer to the English plural.
        for original, text in zip(originals, texts if len(texts) == 2 else texts[:1], strict=False):
            yield (context, original), text


def _forms(text: str | Iterable[str] | None) -> list[str]:
    return list(filter(None, [text] if isinstance(text, str) else text or ()))
