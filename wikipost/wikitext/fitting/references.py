"""Keeps an article's references whole after parts of it were left out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.forms import NOTE_GROUP, group_of
from wikipost.wikitext.fitting.records import Context, Parts, Place
from wikipost.wikitext.syntax import Extension, Fragment, Node, Parameter, Template, WikiLink, walk
from wikipost.wikitext.templates.plan import Fitted

_Key = tuple[str, str]
"""A reference's group and name."""


def mend_references(
    context: Context, original: Fragment, page: Fragment, met: set[str]
) -> Fragment:
    """`met` holds the references of `original` that were carried over."""
    lost = [ref for ref in _references(original) if _is_defined(ref) and ref.raw not in met]
    defined = {_key(ref) for ref in _references(page) if _is_defined(ref)}
    waiting = {
        _key(ref): ref for ref in reversed(lost) if _key(ref)[1] and _key(ref) not in defined
    }

    def define(node: Node) -> Parts | None:
        if isinstance(node, Extension) and node.name == "ref" and _key(node) in waiting:
            defined.add(_key(node))
            return list(context.fit(Fragment.of([waiting.pop(_key(node))]), Place()).parts())
        return None

    page = _rewritten(page, define) if waiting else page
    page, unused = _without_unused(page)
    uncited = {ref.raw: ref for ref in lost if not _key(ref)[1] or _key(ref) not in defined}
    inside = Place(in_line=True, in_reference=True)
    sources = [context.fit(ref.body, inside) for ref in uncited.values() if not _key(ref)[0]]
    sources += [ref.body for ref in unused if not _key(ref)[0]]
    return _with_lists(context, page, sources)


def _references(fragment: Fragment) -> Iterator[Extension]:
    return (node for node in walk(fragment) if isinstance(node, Extension) and node.name == "ref")


def _is_defined(reference: Extension) -> bool:
    return bool(reference.body.text.strip())


def _attribute(tag: str, name: str) -> str:
    found = re.search(rf"""\s{name}\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]+?)(?=\s|/?>))""", tag, re.I)
    return (found[1] or found[2] or found[3] or "").strip() if found else ""


def _key(reference: Extension) -> _Key:
    return _attribute(reference.open, "group"), _attribute(reference.open, "name")


def _rewritten(fragment: Fragment, change: Callable[[Node], Parts | None]) -> Fragment:
    """`change` gives a node's replacement, or None to look inside it."""
    parts: Parts = []
    for part in fragment.parts():
        if isinstance(part, str):
            parts.append(part)
        elif (new := change(part)) is not None:
            parts += new
        elif isinstance(part, Extension):
            parts.append(tree.with_body(part, _rewritten(part.body, change)))
        elif isinstance(part, WikiLink) and part.label:
            parts.append(tree.link(part.target, _rewritten(part.label, change)))
        elif isinstance(part, Template):
            parameters = (Parameter(p.name, _rewritten(p.value, change)) for p in part.parameters)
            built = tree.with_parameters(part.name, parameters)
            parts.append(replace(part, raw=built.raw, parameters=built.parameters))
        else:
            parts.append(part)
    return Fragment.of(parts)


def _without_unused(page: Fragment) -> tuple[Fragment, list[Extension]]:
    """A reference that a list defines and nothing uses shows as an error."""
    lists = [n for n in walk(page) if isinstance(n, Extension) and n.name == "references"]
    listed = {id(ref): ref for each in lists for ref in _references(each.body)}
    used = {_key(ref)[1] for ref in _references(page) if id(ref) not in listed}
    unused = {at: ref for at, ref in listed.items() if _key(ref)[1] not in used}
    if unused:
        page = _rewritten(page, lambda node: [] if id(node) in unused else None)
    return page, list(unused.values())


def _listed_group(node: Node) -> str | None:
    if isinstance(node, Extension) and node.name == "references":
        return _attribute(node.open, "group")
    if isinstance(node, Fitted) and node.reading.kind in ("reference list", "note list"):
        return group_of(node) or NOTE_GROUP * (node.reading.kind == "note list")
    return None


def _with_lists(context: Context, page: Fragment, sources: list[Fragment]) -> Fragment:
    """Add a list for each group of notes that has none, and the sources that nothing cites now."""
    groups = {_key(ref)[0] for ref in _references(page)}
    for node in walk(page):
        if isinstance(node, Fitted) and node.name.text == "#tag:ref":
            groups.add(group_of(node))
    missing = sorted(groups - set(map(_listed_group, walk(page))) - {""})
    added: Parts = []
    for group in missing:
        added += [
            "\n",
            tree.element("references", f'<references group="{group}" />', tree.text(""), ""),
        ]
    for source in {str(each): each for each in sources if each.text.strip()}.values():
        line = tree.stripped(source)
        added += ["\n* ", tree.citation(Fragment(line.text.replace("\n", " "), line.nodes))]
    if sources:
        context.note("sources")
    lists = [at + 1 for at, node in page.nodes.items() if _listed_group(node) is not None]
    end = lists[-1] if lists else len(re.sub(r"(\n[\0 \t]*)+\Z", "", page.text))
    line_break = "\n" * bool(added and page.text[end : end + 1] not in ("", "\n"))
    return Fragment.of([*page.parts(0, end), *added, line_break, *page.parts(end)])
