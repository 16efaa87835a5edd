"""Keeps what a translator typed from being read as markup."""

import re
from collections.abc import Iterable

from wikipost.wikitext.document import Piece

_MARKUP = re.compile(
    r"""
      [\[\]{}|\xa0]
    | <(?=[a-zA-Z/!]|\Z)
    | &(?=\#?\w+;)
    | (?<=')'
    | (?<=~)~ | (?<=_)_
    | \A[*\#:;=!+'~_-] | [='~_-]\Z
    | (?<=[a-zA-Z]):(?=//)
    """,
    re.X,
)
_NAMED = {"<": "&lt;", "&": "&amp;", "\xa0": "&nbsp;"}
_LINE_BREAK = re.compile("[\t\n\x0b\x0c\r\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\0-\x1f\x7f\ufffe\uffff]")


def escape_characters(text: str, reserved: str = "") -> list[str]:
    """The wikitext for each character of `text`, so that tags can be put between any two."""
    characters = list(text)
    risky = [match.start() for match in _MARKUP.finditer(text)]
    risky += [index for index, character in enumerate(text) if character in reserved]
    for index in risky:
        characters[index] = _NAMED.get(text[index], f"&#{ord(text[index])};")
    for pattern, replacement in ((_INVISIBLE, ""), (_LINE_BREAK, " ")):
        for match in pattern.finditer(text):
            characters[match.start()] = replacement
    return characters


def escape(text: str) -> str:
    """Wikitext that shows `text` as it is."""
    return "".join(escape_characters(_INVISIBLE.sub("", _LINE_BREAK.sub(" ", text))))


def part_apostrophes(pieces: Iterable[Piece]) -> list[Piece]:
    """Keep apostrophes from running together: `l'` before `''Odissea''` would start bold."""
    parted: list[Piece] = []
    run = 0
    for piece in pieces:
        if isinstance(piece, int):
            run = 0
        elif piece:
            opening = len(piece) - len(piece.lstrip("'"))
            if run and opening and {run, opening} != {2, 3}:
                parted.append("<nowiki/>")
                run = 0
            closing = len(piece) - len(piece.rstrip("'"))
            run = run + closing if closing == len(piece) else closing
        parted.append(piece)
    return parted
