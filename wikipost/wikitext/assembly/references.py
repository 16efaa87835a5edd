"""Keeps a page's references whole when text that defined or used them is gone."""

import re

from wikipost.wikitext.assembly.lines import Reader, with_inside
from wikipost.wikitext.assembly.markers import GONE, marker
from wikipost.wikitext.footnotes import Key, is_defined, key_of, references_in, rewritten
from wikipost.wikitext.syntax import Extension, Fragment, Node, Template, walk


def definitions(page: Fragment) -> dict[Key, Extension]:
    """The named references that a page defines."""
    defined = (each for each in reversed(list(references_in(page))) if is_defined(each))
    return {key_of(each): each for each in defined if key_of(each)[1]}


def mend_references(page: Fragment, known: dict[Key, Extension], reader: Reader) -> Fragment:
    """`known` holds the definitions of the whole article. A list with nothing to show goes."""
    lists = [node for node in walk(page) if reader.lists_references(node)]
    listed = {id(each) for node in lists for each in references_in(Fragment.of([node]))}
    used = [key_of(each) for each in references_in(page) if id(each) not in listed]
    names = {name for _, name in used}
    defined = {name for _, name in definitions(page)}
    by_name = {name: definition for (_, name), definition in known.items()}

    def mend(node: Node) -> list[str | Node] | None:
        if reader.lists_references(node):
            if not _may_have_notes(page, node, used, reader):
                return [marker(GONE)]
            return [with_inside(node, lambda inside: rewritten(inside, mend))]
        if not isinstance(node, Extension) or node.name != "ref" or not (name := key_of(node)[1]):
            return None
        if id(node) in listed:
            return [node] if name in names else [marker(GONE)]
        if name in defined:
            return [node]
        if name not in by_name:
            return []
        defined.add(name)
        opening = re.sub(r"\s*/>\Z", ">", node.open)
        return [f"{opening}{by_name[name].body}</ref>"]

    return rewritten(page, mend)


def _may_have_notes(page: Fragment, node: Node, used: list[Key], reader: Reader) -> bool:
    """A template, such as a short citation or a box that reads Wikidata, may make its own notes."""
    group = re.search(
        r"""gr(?:oup|upo?)e?\s*=\s*["']?([^"'|}/>]+)""", node.raw.partition("<ref ")[0]
    )
    name = group[1].strip() if group else ""
    if any(own == name or (not name and reader.kind(node) == "note list") for own, _ in used):
        return True
    return any(
        isinstance(other, Template)
        and not reader.lists_references(other)
        and (name in other.raw if name else _may_cite(other, reader))
        for other in walk(page)
    )


def _may_cite(node: Template, reader: Reader) -> bool:
    is_short_citation = re.search("#tag:ref|sfn|harv", node.name.text, re.I)
    return bool(is_short_citation) or reader.kind(node) in ("note", "infobox")
