"""Reads and sets a page's categories."""

from collections.abc import Mapping

from wikipost.wikitext.assembly.lines import Reader
from wikipost.wikitext.dialect import CATEGORY, normalise_title
from wikipost.wikitext.fitting.splicing import GAP, close_gaps
from wikipost.wikitext.syntax import Fragment, Node, WikiLink


def read_categories(page: Fragment, reader: Reader) -> dict[str, str]:
    """The wikitext of each category, by its name without the namespace."""
    return {name: node.raw for node in page.nodes.values() if (name := _name(node, reader))}


def with_categories(page: Fragment, wanted: Mapping[str, str], reader: Reader) -> str:
    """`wanted` is as `read_categories` gives it. Empty wikitext asks for a plain link."""
    present = read_categories(page, reader)
    kept = close_gaps(
        [
            GAP if not isinstance(part, str) and _name(part, reader) not in ("", *wanted) else part
            for part in page.parts()
        ]
    )
    added = [
        raw or f"[[{reader.dialects[0].qualify(CATEGORY, name)}]]"
        for name, raw in wanted.items()
        if name not in present
    ]
    if not added:
        return str(kept)
    ends_in_one = any(_name(node, reader) for node in list(kept.nodes.values())[-1:])
    return str(kept).rstrip("\n") + ("\n" if ends_in_one else "\n\n") + "\n".join(added)


def _name(node: Node, reader: Reader) -> str:
    if isinstance(node, WikiLink) and reader.is_category(node):
        name = normalise_title(node.target.text.partition(":")[2])
        return reader.dialects[0].capitalise(name, CATEGORY)
    return ""
