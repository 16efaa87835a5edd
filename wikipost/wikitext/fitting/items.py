"""Mends list items that would show a bullet beside nothing."""

import re
from collections.abc import Iterator, Mapping

from wikipost.wikitext.fitting.records import Facts, Parts
from wikipost.wikitext.fitting.splicing import without_spans
from wikipost.wikitext.fitting.visible import visible_text
from wikipost.wikitext.syntax import NODE, Fragment
from wikipost.wikitext.templates.plan import Fitted

BOX = "box"
"""The kind of a fitted template that stands apart from the text, as a sister project's does."""

_WORDLESS_ITEM = re.compile(r"^[*#]+[ \t]*\0[ \t\0.]*$", re.M)
_LONE_NODE = re.compile(r"^(\*+[ \t]*)\0[ \t]*$", re.M)
_BRACKET = re.compile(r"[\0' ]*\([^()]{2,30}\)[\0' ]*")


def stranded_marks(fragment: Fragment, fitted: Mapping[int, Parts], facts: Facts) -> Iterator[int]:
    """Where a mark such as "(en)" is all that is left of an item. `fitted` is by position."""

    def is_mark(at: int) -> bool:
        expansion = facts.expansions.get(fragment.nodes[at].raw, "")
        return bool(_BRACKET.fullmatch(visible_text(expansion, facts.source).text))

    for item in _WORDLESS_ITEM.finditer(fragment.text):
        left = [at for at in range(*item.span()) if fitted.get(at)]
        if len(left) < item[0].count(NODE) and all(map(is_mark, left)):
            yield from left


def without_bullets_on_boxes(page: Fragment) -> Fragment:
    """What one edition writes as a line of a list, another may draw as a box."""
    items = ((item, page.nodes[item.end(1)]) for item in _LONE_NODE.finditer(page.text))
    return without_spans(
        page,
        (
            item.span(1)
            for item, node in items
            if isinstance(node, Fitted) and node.reading.kind == BOX
        ),
    )
