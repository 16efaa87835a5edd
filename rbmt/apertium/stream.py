"""Apertium's stream format: `^lexical units$`, `[superblanks]` and `[[word-bound blanks]]`."""

import re

_RESERVED = re.compile(r"[\\\[\]^$/@<>{}]")
# As in apertium-destxt. A bare "~" would wake the post-generator, which deletes it.
_FORMATTING = re.compile(r"[ \t\r\n~]{2,}|[\t\r\n~]")
_ADDED_STOP = ".[]"

ESCAPED = r"\\."
WORD_BLANK = r"\[\[(?P<bound>[^\]]*)\]\]"
SUPERBLANK = r"\[(?P<blank>[^\]]*)\]"
LEXICAL_UNIT = r"\^(?P<unit>(?:[^\\$]|\\.)*)\$"

_SYNTAX = re.compile(rf"\\(?P<escaped>.)|{WORD_BLANK}|{SUPERBLANK}", re.DOTALL)


def encode(text: str) -> str:
    """Plain text as a stream, ending in the extra full stop that the `apertium` command adds.

    Taggers and rules are tuned on whole sentences, and word a heading differently without it.
    """
    return _FORMATTING.sub(r"[\g<0>]", _RESERVED.sub(r"\\\g<0>", text)) + _ADDED_STOP


def decode(stream: str) -> str:
    """The plain text of a stream that has no lexical units left."""
    return _SYNTAX.sub(_literal, stream)


def drop_added_stop(stream: str) -> str:
    """Undo the ending of `encode`. An abbreviation may have used the stop up."""
    return stream.removesuffix(_ADDED_STOP)


def _literal(found: re.Match[str]) -> str:
    return found["escaped"] or found["blank"] or ""
