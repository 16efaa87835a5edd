"""A selection as a sortable wikitable, to paste into a WikiProject page of any edition."""

import re

from wikipost.selection.reports.columns import Column, columns
from wikipost.selection.reports.wording import headline, scope, warning
from wikipost.wiki.selection import Row, Selection

# Signs that are markup anywhere in a line, and what MediaWiki would turn into a link.
_MARKUP = re.compile(r"[&<>\[\]{}|~_!]|'(?=')|:(?=\S)|(?<=ISBN) |(?<=PMID) |(?<=RFC) ")


def as_wikitext(selection: Selection) -> str:
    shown = columns(selection)
    lines = [
        '{| class="wikitable sortable"',
        f"|+ {_plain(headline(selection))}. {_plain(scope(selection))}",
        "! " + " !! ".join([*(_plain(column.heading) for column in shown), "Notes"]),
    ]
    for row in selection.rows:
        check, title = warning(row.gap, selection.target)
        notes = f"{_plain(check)} {_link(selection.target, title)}" if check else ""
        cells = " || ".join([*(_cell(column, row) for column in shown), notes])
        lines += ["|-", f"| {cells}".rstrip()]
    return "\n".join([*lines, "|}", ""])


def _cell(column: Column, row: Row) -> str:
    if column.edition:
        return _link(column.edition, column.text(row))
    value = row.value(column.field)
    if value is None or isinstance(value, int):
        # Without separators, which each wiki's table sorter would read in its own way.
        return "" if value is None else str(value)
    return f'data-sort-value="{round(float(value) * 1000)}" | {column.text(row)}'


def _link(code: str, title: str) -> str:
    # Without the leading colon it would be an interlanguage link of the page it is pasted on.
    return f"[[:{code}:{_plain(title)}|{_plain(title)}]]"


def _plain(text: str) -> str:
    return _MARKUP.sub(lambda sign: f"&#{ord(sign[0])};", text)
