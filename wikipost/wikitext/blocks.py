"""Finds the prose among the line-based markup: headings, lists, tables and paragraphs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from wikipost.wikitext.syntax import NODE, Fragment, Opaque

_HEADING = re.compile(r"(={1,6})(.+)\1[\s\0]*")
_TABLE_START = re.compile(r"[\s:]*\{\|")
_TABLE_LINE = re.compile(r"\s*(\|[-+}]?|!)")
_LIST_MARKS = re.compile(r"[*#:;]+|-{4,}")
_REDIRECT = re.compile(r"#[^\W\d]+\s*:?\s*\0\s*")


@dataclass(frozen=True)
class Block:
    """A stretch of a fragment that holds only inline markup."""

    start: int
    end: int
    context: str
    reserved: str = ""
    """Characters that would end or split the block, so must be escaped in its translation."""
    level: int = 0
    """A heading's."""


def find_blocks(fragment: Fragment, context: str = "paragraph") -> list[Block]:
    """The blocks of a page or, with another `context`, of wikitext inside a template or tag."""
    blocks: list[Block] = []
    scanner = _Scanner(context)
    start = 0
    for line in fragment.text.split("\n"):
        skipped = _comments_at(fragment, start)
        for block in scanner.blocks(line[skipped:], start + skipped):
            last = blocks[-1] if blocks else None
            if (
                last
                and last.context == block.context == "paragraph"
                and last.end + 1 == block.start
            ):
                blocks[-1] = replace(last, end=block.end)
            else:
                blocks.append(block)
        start += len(line) + 1
    return blocks


def _comments_at(fragment: Fragment, start: int) -> int:
    """How many comments open the line. MediaWiki reads the line as if they were not there."""
    end = start
    while isinstance(node := fragment.nodes.get(end), Opaque) and node.kind == "comment":
        end += 1
    return end - start


class _Scanner:
    def __init__(self, context: str) -> None:
        self.context = context
        self.tables = 0

    def blocks(self, line: str, start: int) -> Iterator[Block]:
        end = start + len(line)
        on_page = self.context == "paragraph"
        if not on_page:
            line = line.lstrip()
            start = end - len(line)
        table_line = _TABLE_LINE.match(line)
        if not line.strip() or (on_page and start == 0 and _REDIRECT.fullmatch(line)):
            return
        if _TABLE_START.match(line):
            self.tables += 1
        elif table_line and (self.tables or (on_page and table_line[1] != "!")):
            # With no `{|` before it, a template has opened the table.
            self.tables = max(self.tables, 1)
            yield from self._table_line(table_line[1], line[table_line.end() :], end)
        elif heading := _HEADING.fullmatch(line):
            first, last = heading.span(2)
            yield Block(start + first, start + last, "heading", level=len(heading[1]))
        elif marks := _LIST_MARKS.match(line):
            start += marks.end()
            if ";" in marks[0]:
                term = line[marks.end() :].partition(":")[0]
                yield Block(start, start + len(term), "list item", reserved=":")
                start = min(start + len(term) + 1, end)
            yield Block(start, end, "list item")
        elif not line.startswith(" ") or self.tables or line.lstrip().startswith(NODE):
            # A line that opens with a space is preformatted, which is how code is quoted.
            yield Block(start, end, self.context)

    def _table_line(self, mark: str, rest: str, end: int) -> Iterator[Block]:
        start = end - len(rest)
        if mark == "|}":
            self.tables -= 1
            yield Block(start, end, self.context)
        elif mark != "|-":
            context = "table caption" if mark == "|+" else "table cell"
            for cell in re.split(r"\|\||!!" if mark == "!" else r"\|\|", rest):
                attributes = cell.find("|") + 1
                yield Block(start + attributes, start + len(cell), context, "!" * (mark == "!"))
                start += len(cell) + 2
