"""Takes out what only held text that is left out: its bullet, its row, its box or its section.

Text that needed no translating, such as a name, goes with what is around it.
"""

import re
from collections.abc import Iterator

from wikipost.wikitext.assembly import markers
from wikipost.wikitext.assembly.lines import Line, Reader, read_lines, with_inside
from wikipost.wikitext.assembly.markers import GONE, KEPT, OUT, QUIET, has, marker
from wikipost.wikitext.assembly.tables import read_rows
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.splicing import without_spans
from wikipost.wikitext.syntax import (
    INLINE_TAGS,
    Extension,
    Fragment,
    HtmlTag,
    Node,
    Parameter,
    Template,
    WikiLink,
)

_GAP = markers.pattern(OUT + GONE)
_GAPS = f"{_GAP}(?:[ \\t]*{_GAP})*"
_AROUND_NOTHING = re.compile(
    rf"""(?<!')('{{2,5}})[ \t]*{_GAPS}[ \t]*\1(?!') | <(\w+)\b[^<>]*>\s*{_GAPS}\s*</\2>""", re.X
)
_CLOSING_A_GAP = re.compile(
    rf"^(?:{_GAPS}[ \t]*\n)+ | ^{_GAPS}[ \t]* | (?<=[ \t]){_GAPS}[ \t]+ | [ \t]*{_GAPS}",
    re.X | re.M,
)


def prune(page: Fragment, reader: Reader) -> str:
    """The markers of the segments that are still shown remain."""
    footer = reader.footer_start(page)
    body = _Pruner(reader).sections(page.slice(0, footer))
    ending = _closed(str(page.slice(footer))).strip("\n")
    text = "\n\n".join(filter(None, (_closed(body).strip("\n"), ending)))
    return re.sub(r"\n{3,}", "\n\n", text)


def _closed(text: str) -> str:
    replaced = 1
    while replaced:
        text, replaced = _AROUND_NOTHING.subn(marker(GONE), text)
    # A sentence may have lost the template that opened it, and must not start with a space.
    text = re.sub(rf"({markers.pattern(KEPT + QUIET)})({_GAPS}[ \t]*)", r"\2\1", text)
    return _CLOSING_A_GAP.sub("", text)


def _is_out(text: str | Fragment) -> bool:
    return has(text, OUT) and not has(text, KEPT)


class _Pruner:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader

    def sections(self, page: Fragment) -> str:
        """A page or a section's body: its own text, and then its subsections."""
        headings = [line for line in read_lines(page) if line.kind == "heading"]
        outer: list[Line] = []
        for heading in headings:
            if not outer or heading.level <= outer[-1].level:
                outer.append(heading)
        starts = [*(heading.start for heading in outer), len(page.text)]
        return str(self.lines(page.slice(0, starts[0]))) + "".join(
            self.section(page.slice(heading.start, heading.end), page.slice(heading.end, end))
            for heading, end in zip(outer, starts[1:], strict=True)
        )

    def section(self, heading: Fragment, whole: Fragment) -> str:
        body = self.sections(whole)
        shown = list(self.reader.shown(self.reader.parse(body)))
        if not has(heading, OUT) and not has(whole, OUT + GONE):
            return f"{heading}{body}"
        if any(not isinstance(part, str) and self.reader.lists_references(part) for part in shown):
            stays = True
        elif has(heading, OUT):
            stays = has(body, KEPT)
        elif has(heading, KEPT) or not has(whole, OUT):
            stays = bool(shown)
        else:
            stays = has(body, KEPT + QUIET) or any(isinstance(part, str) for part in shown)
        if not stays:
            return ""
        return body if has(heading, OUT) else f"{heading}{body}"

    def lines(self, fragment: Fragment) -> Fragment:
        if not has(fragment, OUT + GONE):
            return fragment
        parts: list[str | Node] = []
        for line in read_lines(fragment):
            own = fragment.slice(line.start, line.end)
            kept = self.table(own) if line.kind == "table" else self.line(own, line)
            if kept is not None:
                parts += [*kept.parts(), "\n" * (line.end < len(fragment.text))]
        return Fragment.of(parts)

    def line(self, own: Fragment, line: Line) -> Fragment | None:
        inner = self.nodes(own)
        if has(inner.text, OUT) and not has(inner.text, KEPT):
            stays = list(self.furniture(inner, line))
            return Fragment.of([*stays, marker(GONE)]) if stays else None
        is_emptied = has(inner.text, GONE) and not inner.nodes
        return (
            None if is_emptied and not markers.MARKER.sub("", inner.text).strip("*#:; ") else inner
        )

    def furniture(self, fragment: Fragment, line: Line) -> Iterator[Node]:
        """What shares a line with a sentence but is no part of it."""
        for node in fragment.nodes.values():
            if isinstance(node, HtmlTag):
                if node.name not in INLINE_TAGS and node.name != "br":
                    yield node
            elif line.kind == "text" and (
                self.reader.is_image(node) or self.reader.is_box(node) or has(node.raw, KEPT)
            ):
                yield node

    def table(self, table: Fragment) -> Fragment | None:
        if _is_out(table) and table.text.lstrip(" :\0").startswith("{|"):
            return None
        rows = read_rows(table)
        # Taking a row from under a cell that spans it would shift the cells below.
        is_plain = all(cell.span("row") == 1 for row in rows for cell in row.cells)
        empty = [
            (row.start, row.end)
            for row in rows
            if (is_plain or row.is_caption)
            and _is_out(whole := table.slice(row.start, row.end))
            and not has(whole, QUIET)
        ]
        return self.nodes(without_spans(table, empty))

    def nodes(self, fragment: Fragment) -> Fragment:
        return Fragment.of(
            part if isinstance(part, str) or not has(part.raw, OUT) else self.node(part)
            for part in fragment.parts()
        )

    def node(self, node: Node) -> str | Node:
        if isinstance(node, WikiLink) and node.label:
            options = [self.nodes(each) for each in node.label.split("|") if not _is_out(each)]
            return tree.link(
                node.target, Fragment.of(tree.joined(options, "|")) if options else None
            )
        if isinstance(node, Extension) and self.reader.is_image(node):
            raw = re.sub(rf"""\s+caption\s*=\s*(["']?){_GAPS}\1""", "", node.open)
            body = re.sub(
                rf"\|[ \t]*(\w+=)?{_GAPS}[ \t]*(?=\||\]\]|$)", "", str(node.body), flags=re.M
            )
            return tree.element(node.name, raw, tree.text(body), node.close)
        if (
            _is_out(node.raw)
            and not self.reader.is_box(node)
            and not self.reader.lists_references(node)
        ):
            return marker(GONE)
        if isinstance(node, Template):
            kept = (
                Parameter(each.name, self.lines(each.value))
                for each in node.parameters
                if each.name is None or not _is_out(each.value) or has(each.value, QUIET)
            )
            return tree.with_parameters(node.name, kept)
        return with_inside(node, self.lines)
