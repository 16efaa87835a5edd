"""Keeps the facts of a box that cite a source, when no template on the target wiki shows them."""

import re
from collections.abc import Collection, Mapping

from wikipost.wikitext.citations.descriptions import fold
from wikipost.wikitext.dialect import upper_first
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.parameters import slot
from wikipost.wikitext.fitting.records import Context, Parts, Place, TemplateMatch
from wikipost.wikitext.syntax import NODE, Extension, Fragment, Opaque
from wikipost.wikitext.templates.kinds import holds
from wikipost.wikitext.templates.prose import is_code

_MOST_ROWS = 20
"""More are a grid, such as a climate table, that a column of parameters' names would garble."""
_SHORTEST_STEM = 4
_END = "\n|}"
_AT_THE_SIDE = ' style="float:right; clear:right; margin-left:1em; max-width:22em"'


def sourced_rows(
    context: Context, values: Mapping[str, Fragment], sourced: Collection[str], match: TemplateMatch
) -> Parts:
    """A plain table of the `sourced` values and those that go with them. Empty if none suits."""
    facts = [key for key, value in values.items() if not key.isdigit() and _says_something(value)]
    rows: dict[str, Parts] = {}
    for key in sourced:
        kin = [other for other in facts if _are_akin(key, other)]
        if key not in facts and holds("credit", key):
            kin = [*facts, key] if facts else []
        for other in kin:
            rows.setdefault(other, list(tree.stripped(values[other]).parts()))
        if kin and key not in kin:
            rows[kin[0]] += tree.stripped(values[key]).parts()
    if not 0 < len(rows) <= _MOST_ROWS:
        return []
    parts: Parts = ['{| class="wikitable"' + _AT_THE_SIDE * (match.kind in ("infobox", "work"))]
    for key in sorted(rows, key=lambda key: (key not in facts, list(values).index(key))):
        cell = context.fit(Fragment.of(rows[key]), Place(in_line=True, is_nested=True))
        opening = "\n" if cell.text.startswith(("*", "#")) else " "
        parts += [f"\n|-\n! {_label(match, key)}\n|{opening}", *cell.parts()]
    context.note("rows", match.source.name)
    return [*parts, _END]


def with_line_breaks(parts: Parts, text: str, at: int) -> Parts:
    """What replaces the node `at` a place in `text`. A table needs lines of its own."""
    if parts[-1] != _END:
        return parts
    before, after = text[:at][-1:], text[at + 1 : at + 2]
    return ["\n" * (before not in "\n"), *parts, "\n" * (after not in "\n")]


def _says_something(value: Fragment) -> bool:
    text = value.text.replace(NODE, "").strip()
    shown = any(not isinstance(node, Extension | Opaque) for node in value.nodes.values())
    return shown or bool(text and not is_code(text))


def _are_akin(key: str, other: str) -> bool:
    """Whether two parameters are about one thing, as `population` and `population_as_of` are."""
    short, long = sorted((fold(re.split(r"[ _-]", each)[0]) for each in (key, other)), key=len)
    return key == other or (len(short) >= _SHORTEST_STEM and long.startswith(short))


def _label(match: TemplateMatch, key: str) -> str:
    label = next(iter(slot(match.source, key).labels), key)
    return upper_first(" ".join(re.findall(r"[^\W_]+(?:['’-][^\W_]+)*", label)))
