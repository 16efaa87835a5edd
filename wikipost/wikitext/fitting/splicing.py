"""Joins what replaces a node to its neighbours, and closes the gaps of what is left out."""

import re
from collections.abc import Iterable

from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import NODE, Fragment, HtmlTag, Opaque, Template, WikiLink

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


def joined_on(fragment: Fragment, at: int, parts: Parts) -> Parts:
    """The `parts` that replace the node `at` a place, as they must be written after its text."""
    if not parts or not isinstance(fragment.nodes[at], Template):
        return parts
    link = fragment.nodes.get(at - 1)
    is_link = isinstance(link, WikiLink) and ":" not in link.target.text
    first, *rest = parts
    if is_link or fragment.text[at - 1 : at].isalnum():
        # A picture's credit, say, had a line of its own by a style that plain wikitext lacks.
        words = next((part for part in parts if not isinstance(part, HtmlTag)), None)
        is_new_word = isinstance(words, str) and words[:1].isupper() and words[1:2].islower()
        is_broken = isinstance(first, HtmlTag) and first.name in ("br", "blockquote")
        return [" ", *parts] if is_new_word and not is_broken else parts
    if not isinstance(first, str):
        return parts
    if fragment.text[fragment.text.rfind("\n", 0, at) + 1 : at].strip() == "{|":
        first = first.lstrip().removeprefix("{|")
    return [first.lstrip(" "), *rest]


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
