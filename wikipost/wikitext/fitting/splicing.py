"""Closes the gaps that things leave when they are left out."""

import re
from collections.abc import Iterator

from wikipost.wikitext.dialect import CATEGORY, Dialect
from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import NODE, Fragment, Opaque, WikiLink

GAP = Opaque("", "comment")
"""Stands where something was left out, until `close_gaps`."""

_MARK = "\x01"
_AROUND_A_GAP = re.compile(
    r"""
      ^[*\#:;]*[ \t]*\x01[\x01 \t\r.,;]*(\n|\Z)    # a line that held nothing else
    | [ \t]*\([ \t,;]*\x01[\x01 \t,;]*\)           # a bracket that held nothing else
    | (?<=\()\x01[\x01 \t,;]* | ^\x01[\x01 \t]*
    | [,;]?[ \t]*\x01+(?=\)) | [ \t]+\x01+(?=[ \t.,;:]|$) | \x01
    """,
    re.X | re.M,
)
_HEADING = re.compile(r"^(={2,6})(.+?)\1[ \t\0]*$", re.M)


def close_gaps(parts: Parts) -> Fragment:
    fragment = Fragment.of(parts)
    if not any(part is GAP for part in parts):
        return fragment
    characters = list(fragment.text.replace(_MARK, "?"))
    for at, node in fragment.nodes.items():
        characters[at] = _MARK if node is GAP else NODE
    return _without(
        fragment, (match.span() for match in _AROUND_A_GAP.finditer("".join(characters)))
    )


def without_emptied_sections(original: Fragment, page: Fragment, dialect: Dialect) -> Fragment:
    """Take out the headings that have nothing left under them."""
    always = {title for title, _ in _empty_sections(original, dialect)}
    while spans := [span for title, span in _empty_sections(page, dialect) if title not in always]:
        page = _without(page, iter(spans))
    return page


def _empty_sections(page: Fragment, dialect: Dialect) -> Iterator[tuple[str, tuple[int, int]]]:
    headings = list(_HEADING.finditer(page.text))
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        if following and len(following[1]) > len(heading[1]):
            continue
        body = page.slice(heading.end(), following.start() if following else None)
        if not body.text.replace(NODE, "").strip() and all(
            (isinstance(node, WikiLink) and dialect.split_title(node.target.text)[0] == CATEGORY)
            or (isinstance(node, Opaque) and node.raw.startswith(("<!--", "{{")))
            for node in body.nodes.values()
        ):
            blank = len(body.text) - len(body.text.lstrip())
            yield heading[2], (heading.start(), heading.end() + blank)


def _without(fragment: Fragment, spans: Iterator[tuple[int, int]]) -> Fragment:
    parts: Parts = []
    position = 0
    for start, end in spans:
        parts += fragment.parts(position, start)
        position = end
    return Fragment.of([*parts, *fragment.parts(position)])
