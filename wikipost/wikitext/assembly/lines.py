"""Reads a page's lines as headings, list items, tables and text, and tells its nodes apart."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from wikipost.wikitext.assembly import markers
from wikipost.wikitext.dialect import CATEGORY, FILE, Dialect
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.names import template_name
from wikipost.wikitext.syntax import (
    Extension,
    Fragment,
    Node,
    Opaque,
    Parameter,
    Template,
    WikiLink,
    parse,
)
from wikipost.wikitext.templates.kinds import kind_of

_HEADING = re.compile(r"(={1,6}).+\1[\s\0]*")
_TABLE_START = re.compile(r"[\s:\0]*\{\|")
_SWITCH = re.compile(r"__\w+__")
_PARAMETERS_OF_A_BOX = 4


@dataclass(frozen=True)
class Line:
    """A line, or all the lines of a table. `end` is before the line break."""

    kind: Literal["heading", "item", "table", "text", "blank"]
    start: int
    end: int
    level: int = 0


def read_lines(page: Fragment) -> list[Line]:
    lines: list[Line] = []
    start = depth = 0
    for text in page.text.split("\n"):
        end, bare = start + len(text), text.lstrip()
        # With no `{|` before a row, a template has opened the table.
        if depth or _TABLE_START.match(text) or bare.startswith("|"):
            if depth:
                start = lines.pop().start
            depth = depth + 1 if _TABLE_START.match(text) else max(depth, 1)
            depth -= bare.startswith("|}")
            lines.append(Line("table", start, end))
        elif heading := _HEADING.fullmatch(text):
            lines.append(Line("heading", start, end, len(heading[1])))
        elif marks := re.match(r"[*#:;]+", text):
            lines.append(Line("item", start, end, marks.end()))
        else:
            lines.append(Line("text" if bare else "blank", start, end))
        start = end + 1
    return lines


def with_inside(node: Node, change: Callable[[Fragment], Fragment]) -> Node:
    """The node, with `change` made to each stretch of wikitext that it holds."""
    if isinstance(node, Extension):
        return tree.with_body(node, change(node.body))
    if isinstance(node, WikiLink) and node.label:
        return tree.link(node.target, change(node.label))
    if isinstance(node, Template):
        parameters = (Parameter(each.name, change(each.value)) for each in node.parameters)
        built = tree.with_parameters(node.name, parameters)
        return replace(node, raw=built.raw, parameters=built.parameters)
    return node


@dataclass(frozen=True)
class Reader:
    """The target's dialect comes first. An article prepared offline keeps the source's names."""

    dialects: Sequence[Dialect]

    def parse(self, wikitext: str) -> Fragment:
        return parse(wikitext, self.dialects[0].extension_tags)

    def namespace(self, node: Node) -> int:
        if not isinstance(node, WikiLink):
            return 0
        return next(filter(None, (d.split_title(node.target.text)[0] for d in self.dialects)), 0)

    def kind(self, node: Node) -> str:
        name = template_name(node, self.dialects[0]) if isinstance(node, Template) else None
        return (
            next(filter(None, (kind_of(name, d.code) for d in self.dialects)), "") if name else ""
        )

    def is_category(self, node: Node) -> bool:
        return self.namespace(node) == CATEGORY

    def is_image(self, node: Node) -> bool:
        is_gallery = isinstance(node, Extension) and node.name in ("gallery", "imagemap")
        return is_gallery or self.namespace(node) == FILE

    def is_box(self, node: Node) -> bool:
        if not isinstance(node, Template):
            return False
        named = sum(each.name is not None for each in node.parameters)
        kind = self.kind(node)
        is_large = "\n" in node.raw and named >= _PARAMETERS_OF_A_BOX
        return kind in ("infobox", "work") or (is_large and kind != "quotation")

    def lists_references(self, node: Node) -> bool:
        if isinstance(node, Extension):
            return node.name == "references"
        return self.kind(node) in ("reference list", "note list")

    def is_unseen(self, node: Node) -> bool:
        """Whether it shows nothing where it stands: a category, a comment or a sort key."""
        if isinstance(node, Template):
            return template_name(node, self.dialects[0]) is None and "#" not in node.name.text
        if isinstance(node, WikiLink):
            return self.is_category(node) or self.dialects[0].is_language_link(node.target.text)
        return isinstance(node, Opaque) and node.kind == "comment"

    def shown(self, fragment: Fragment) -> Iterator[str | Node]:
        """Its text and nodes, but for those that show nothing."""
        for part in fragment.parts():
            if isinstance(part, str):
                if text := _SWITCH.sub("", markers.MARKER.sub("", part)).strip():
                    yield text
            elif not self.is_unseen(part):
                yield part

    def footer_start(self, page: Fragment) -> int:
        """Where the closing categories and navigation boxes begin, which belong to no section."""
        start = len(page.text)
        for line in reversed(read_lines(page)):
            fragment = page.slice(line.start, line.end)
            is_furniture = all(
                isinstance(part, Template) and not self.lists_references(part)
                for part in self.shown(fragment)
            )
            if not is_furniture or markers.has(fragment, "skqo"):
                break
            # What was left out just before them is still missed from its section.
            start = line.start if fragment.nodes else start
        return start
