"""Keeps a page's references whole when text that defined or used them is gone."""

import re

from wikipost.wikitext.assembly.lines import Reader, with_inside
from wikipost.wikitext.assembly.markers import GONE, marker
from wikipost.wikitext.footnotes import Key, is_defined, key_of, references_in, rewritten
from wikipost.wikitext.syntax import Extension, Fragment, Node, Template, walk


def definitions(page: Fragment, reader: Reader) -> dict[Key, Extension]:
    """The named references that a page defines. One inside a list has that list's group."""
    groups = {
        id(each): _group(node)
        for node in walk(page)
        if reader.lists_references(node)
        for each in references_in(Fragment.of([node]))
    }
    found: dict[Key, Extension] = {}
    for each in filter(is_defined, references_in(page)):
        group, name = key_of(each)
        if name:
            found.setdefault((group or groups.get(id(each), ""), name), each)
    return found


def mend_references(page: Fragment, known: dict[Key, Extension], reader: Reader) -> Fragment:
    """`known` holds the definitions of the whole article. A list with nothing to show goes."""
    lists = [node for node in walk(page) if reader.lists_references(node)]
    listed = {id(each) for node in lists for each in references_in(Fragment.of([node]))}
    used = [key_of(each) for each in references_in(page) if id(each) not in listed]
    names = {name for _, name in used}
    defined = set(definitions(page, reader))
    # A template that lists notes may have a group that it does not show.
    in_lists = {name for _, name in definitions(Fragment.of(lists), reader)}

    def mend(node: Node) -> list[str | Node] | None:
        if reader.lists_references(node):
            if not _may_have_notes(page, node, used, reader):
                return [marker(GONE)]
            return [with_inside(node, lambda inside: rewritten(inside, mend))]
        if not isinstance(node, Extension) or node.name != "ref" or not (name := key_of(node)[1]):
            return None
        if id(node) in listed:
            return [node] if name in names else [marker(GONE)]
        if (key := key_of(node)) in defined or name in in_lists:
            return [node]
        if key not in known:
            return []
        defined.add(key)
        opening = re.sub(r"\s*/>\Z", ">", node.open)
        return [f"{opening}{known[key].body}</ref>"]

    return rewritten(page, mend)


def _may_have_notes(page: Fragment, node: Node, used: list[Key], reader: Reader) -> bool:
    """A template, such as a short citation or a box that reads Wikidata, may make its own notes."""
    name = _group(node)
    if any(own == name or (not name and reader.kind(node) == "note list") for own, _ in used):
        return True
    return any(
        isinstance(other, Template)
        and not reader.lists_references(other)
        and (name in other.raw if name else _may_cite(other, reader))
        for other in walk(page)
    )


def _group(a_list: Node) -> str:
    opening = a_list.raw.partition("<ref ")[0]
    found = re.search(r"""gr(?:oup|upo?)e?\s*=\s*["']?([^"'|}/>]+)""", opening)
    return found[1].strip() if found else ""


def _may_cite(node: Template, reader: Reader) -> bool:
    is_short_citation = re.search("#tag:ref|sfn|harv", node.name.text, re.I)
    return bool(is_short_citation) or reader.kind(node) in ("note", "infobox")
