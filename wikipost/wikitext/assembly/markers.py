"""Markers that hold a segment's place in wikitext, so that the parser can be run around it.

They are made of Unicode's noncharacters, which no translation is allowed to keep.
"""

import re

from wikipost.wikitext.document import Pieces
from wikipost.wikitext.segmenting import join_pieces
from wikipost.wikitext.syntax import Fragment

SEGMENT, ENDING, AFTER = "s", "e", "a"
"""Before writing: a segment, the references at its end, and the end of its paragraph."""
KEPT, QUIET, OUT, GONE = "k", "q", "o", "g"
"""After writing: a translation, text that needed none, a segment left out, and a block left out."""


def marker(kind: str, index: int = 0) -> str:
    return f"\ufdd0{kind}{index}\ufdd1"


def pattern(kinds: str = "a-z") -> str:
    """For a regular expression. It has no groups."""
    return f"\ufdd0[{kinds}][0-9]+\ufdd1"


MARKER = re.compile("\ufdd0([a-z])([0-9]+)\ufdd1")


def without_signs(text: str) -> str:
    """A volunteer's wikitext, less anything that could be taken for a marker."""
    return re.sub("[\ufdd0\ufdd1]", "", text)


def has(text: str | Fragment, kinds: str) -> bool:
    """Whether there is a marker of any of these kinds, at any depth."""
    text = str(text)
    return any(f"\ufdd0{kind}" in text for kind in kinds)


def indexes(text: str, kinds: str) -> list[int]:
    return [int(index) for kind, index in MARKER.findall(text) if kind in kinds]


def flatten(pieces: Pieces) -> str:
    return "".join(each if isinstance(each, str) else marker(SEGMENT, each) for each in pieces)


def unflatten(text: str) -> Pieces:
    parts = re.split(f"\ufdd0{SEGMENT}([0-9]+)\ufdd1", text)
    return join_pieces([int(part) if at % 2 else part for at, part in enumerate(parts)])
