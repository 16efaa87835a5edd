"""Apertium's stream format: `^lexical units$`, `[superblanks]` and `[[word-bound blanks]]`."""

import re

ESCAPED = r"\\."
WORD_BLANK = r"\[\[(?P<bound>[^\]]*)\]\]"
SUPERBLANK = r"\[(?P<blank>[^\]]*)\]"
LEXICAL_UNIT = r"\^(?P<unit>[^\\$]*(?:\\.[^\\$]*)*)\$"
TOKEN = re.compile("|".join([LEXICAL_UNIT, WORD_BLANK, SUPERBLANK, ESCAPED]), re.DOTALL)

_FIELD = re.compile(r"(?:\\.|[^\\/])+", re.DOTALL)
_INNERMOST_UNIT = re.compile(r"(?<!\\)\^(?:\\.|[^\\^$])*\$", re.DOTALL)
_WAKE_UP = re.compile(rf"({ESCAPED}|{SUPERBLANK})|~", re.DOTALL)
_RESERVED = re.compile(r"[\\\[\]^$/@<>{}]")
# As in apertium-destxt. A bare "~" would wake the post-generator, which deletes it.
_FORMATTING = re.compile(r"[ \t\r\n~]{2,}|[\t\r\n~]")
# A contraction pushes the formatting that was inside it past the stop.
_ADDED_STOP = re.compile(r"\.((?:\[[ \t\r\n~]+\])*)\[\]\Z")
_SYNTAX = re.compile(rf"\\(?P<escaped>.)|{WORD_BLANK}|{SUPERBLANK}", re.DOTALL)


def encode(text: str) -> str:
    """Plain text as a stream, ending in the extra full stop that the `apertium` command adds.

    Taggers and rules are tuned on whole sentences, and word a heading differently without it.
    """
    return escape(text) + ".[]"


def escape(text: str) -> str:
    return _FORMATTING.sub(r"[\g<0>]", _RESERVED.sub(r"\\\g<0>", text))


def count_words(stream: str) -> int:
    """The lexical units, inside chunks or not."""
    return len(_INNERMOST_UNIT.findall(stream))


def decode(stream: str) -> str:
    """The plain text of part of a stream that has no lexical units left."""
    return _SYNTAX.sub(_literal, stream) if "\\" in stream or "[" in stream else stream


def decode_reply(stream: str) -> str:
    """The plain text of a finished stream, less the added stop and the gaps of dropped words."""
    return decode(_ADDED_STOP.sub(r"\1", stream)).strip()


def fields(unit: str) -> list[str]:
    """The stretches between the slashes of a lexical unit, still escaped."""
    return _FIELD.findall(unit) or [""]


def without_wake_ups(generated: str) -> str:
    """Less each `~` that the generator left for the post-generator."""
    return _WAKE_UP.sub(r"\1", generated) if "~" in generated else generated


def _literal(found: re.Match[str]) -> str:
    return found["escaped"] or found["blank"] or ""
