"""Records to and from JSON Lines, and from one JSON array of any size."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from spe_training.io import Member
from wikipost.corpus.columns import roles_of
from wikipost.corpus.formats import content_translation
from wikipost.corpus.intake import Intake
from wikipost.corpus.records import Record, from_json, to_json
from wikipost.errors import WikipostError

_BETWEEN_OBJECTS = re.compile(r"[\s,\[\]\ufeff]*")
_LONGEST_OBJECT = 20_000_000
# JSON may hold these as they are, but many tools would take them for the end of the line.
_LINE_SEPARATORS = re.compile("[\x85\u2028\u2029]")


def read(member: Member, intake: Intake) -> Iterator[Record]:
    for number, (line, values) in enumerate(stream_objects(intake.text(member), member.name), 1):
        try:
            yield from _records(values, intake)
        except ValueError as error:
            place = f"line {line}" if line >= number else f"entry {number}"
            raise WikipostError(f"{member.name}, {place}: {error}") from error


def line_of(record: Record, **more: str) -> str:
    text = json.dumps(to_json(record) | more, ensure_ascii=False)
    return _LINE_SEPARATORS.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def stream_objects(chunks: Iterable[str], name: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each object at the top, or in an array there, with the line on which it starts."""
    decode, chunks = json.JSONDecoder().raw_decode, iter(chunks)
    text, at, line, open_arrays = "", 0, 1, 0
    while True:
        gap = next(_BETWEEN_OBJECTS.finditer(text, at))[0]
        at, line = at + len(gap), line + gap.count("\n")
        open_arrays += gap.count("[") - gap.count("]")
        if text[at : at + 1] not in ("{", ""):
            raise WikipostError(f"{name}, line {line}: expected a JSON object")
        try:
            values, end = decode(text, at)
        except json.JSONDecodeError as error:
            # No token spans lines, so a fault with a line after it is no mere end of the chunk.
            is_cut = text.find("\n", error.pos) < 0 and len(text) - at < _LONGEST_OBJECT
            if is_cut and (more := next(chunks, None)) is not None:
                text, at = text[at:] + more, 0
                continue
            if at == len(text) and not open_arrays:
                return
            line += text.count("\n", at, error.pos)
            cause = "the file is cut short" if is_cut else f"not valid JSON ({error.msg})"
            raise WikipostError(f"{name}, line {line}: {cause}") from error
        except (RecursionError, ValueError) as error:
            raise WikipostError(f"{name}, line {line}: not usable JSON ({error})") from error
        yield line, values
        at, line = end, line + text.count("\n", at, end)


def _records(values: dict[str, Any], intake: Intake) -> Iterator[Record]:
    if "sourceLanguage" in values and not isinstance(values.get("source"), str):
        yield from content_translation.dump_records(values, intake)
        return
    if isinstance(query := values.get("query"), dict):
        yield from content_translation.reply_records(query, intake)
        return
    if isinstance(by_language := values.get("translation"), dict):
        if not intake.sides(tuple(by_language)):
            return
        values = by_language
    roles, cells = roles_of(tuple(values), intake.pair), list(values.values())
    if roles.keys().isdisjoint(("source", "mt", "target")):
        raise ValueError(f"expected source, mt and target, but found {', '.join(values) or 'none'}")
    yield from_json({role: cells[index] for role, index in roles.items()})
