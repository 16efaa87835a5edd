"""Closes the gaps that things leave when they are left out."""

import re
from collections.abc import Iterable

from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import NODE, Fragment, Opaque

GAP = Opaque("", "comment")
"""Stands where something was left out, until `close_gaps`."""

_MARK = "\x01"
_AROUND_A_GAP = re.compile(
    r"""
      (\A|(?<=\n\n))([*\#:;]*[ \t]*\x01[\x01 \t]*\n)+\n   # a paragraph that held nothing else
    | ^[*\#:;]*[ \t]*\x01[\x01 \t\r.,;]*(\n|\Z)    # a line that held nothing else
    | [ \t]*\([ \t,;]*\x01[\x01 \t,;]*\)           # a bracket that held nothing else
    | (?<=\()\x01[\x01 \t,;]* | ^\x01[\x01 \t]*
    | [,;]?[ \t]*\x01+(?=\)) | [ \t]+\x01+(?=[ \t.,;:]|$) | \x01
    """,
    re.X | re.M,
)


def close_gaps(parts: Parts) -> Fragment:
    fragment = Fragment.of(parts)
    if not any(part is GAP for part in parts):
        return fragment
    characters = list(fragment.text.replace(_MARK, "?"))
    for at, node in fragment.nodes.items():
        characters[at] = _MARK if node is GAP else NODE
    return without_spans(
        fragment, (match.span() for match in _AROUND_A_GAP.finditer("".join(characters)))
    )


def without_spans(fragment: Fragment, spans: Iterable[tuple[int, int]]) -> Fragment:
    parts: Parts = []
    position = 0
    for start, end in spans:
        parts += fragment.parts(position, start)
        position = end
    return Fragment.of([*parts, *fragment.parts(position)])
