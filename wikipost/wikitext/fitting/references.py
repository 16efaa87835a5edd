"""Keeps an article's references whole after parts of it were left out."""

import re

from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.fitting import sections, tree
from wikipost.wikitext.fitting.forms import NOTE_GROUP, group_of
from wikipost.wikitext.fitting.items import BOX
from wikipost.wikitext.fitting.records import Context, Parts, Place
from wikipost.wikitext.fitting.splicing import without_spans
from wikipost.wikitext.footnotes import attribute, is_defined, key_of, references_in, rewritten
from wikipost.wikitext.syntax import NODE, Extension, Fragment, Node, walk
from wikipost.wikitext.templates.plan import Fitted


def mend_references(
    context: Context, original: Fragment, page: Fragment, met: set[str]
) -> Fragment:
    """`met` holds the references of `original` that were carried over."""
    lost = [ref for ref in references_in(original) if is_defined(ref) and ref.raw not in met]
    defined = {key_of(ref) for ref in references_in(page) if is_defined(ref)}
    waiting = {
        key_of(ref): ref for ref in reversed(lost) if key_of(ref)[1] and key_of(ref) not in defined
    }

    def define(node: Node) -> Parts | None:
        if isinstance(node, Extension) and node.name == "ref" and key_of(node) in waiting:
            defined.add(key_of(node))
            return list(context.fit(Fragment.of([waiting.pop(key_of(node))]), Place()).parts())
        return None

    page = rewritten(page, define) if waiting else page
    page, unused = _without_unused(page)
    uncited = {ref.raw: ref for ref in lost if not key_of(ref)[1] or key_of(ref) not in defined}
    inside = Place(in_line=True, in_reference=True)
    sources = [context.fit(ref.body, inside) for ref in uncited.values() if not key_of(ref)[0]]
    sources += [ref.body for ref in unused if not key_of(ref)[0]]
    return _with_lists(context, page, sources)


def _without_unused(page: Fragment) -> tuple[Fragment, list[Extension]]:
    """A reference that a list defines and nothing uses shows as an error."""
    lists = [n for n in walk(page) if isinstance(n, Extension) and n.name == "references"]
    listed = {id(ref): ref for each in lists for ref in references_in(each.body)}
    used = {key_of(ref)[1] for ref in references_in(page) if id(ref) not in listed}
    unused = {at: ref for at, ref in listed.items() if key_of(ref)[1] not in used}
    if unused:
        page = rewritten(page, lambda node: [] if id(node) in unused else None)
    return page, list(unused.values())


def _listed_group(node: Node) -> str | None:
    if isinstance(node, Extension) and node.name == "references":
        return attribute(node.open, "group")
    if isinstance(node, Fitted) and node.reading.kind in ("reference list", "note list"):
        return group_of(node) or NOTE_GROUP * (node.reading.kind == "note list")
    return None


def without_headed_list(page: Fragment, dialect: Dialect) -> Fragment:
    """For a page with no footnotes: less a heading that has only the list of them under it."""
    for heading, end, has_subsection in sections.find_sections(page):
        nodes = {at: node for at, node in page.nodes.items() if heading.end() <= at < end}
        first, *others = nodes or [-1]
        is_wordless = not page.text[heading.end() : end].replace(NODE, "").strip()
        if has_subsection or not is_wordless or first < 0 or _listed_group(nodes[first]) != "":
            continue
        if all(_is_apart(nodes[at], dialect) for at in others):
            return without_spans(page, [(heading.start(), others[0] if others else end)])
    return page


def _is_apart(node: Node, dialect: Dialect) -> bool:
    is_box = isinstance(node, Fitted) and node.reading.kind == BOX
    return is_box or sections.is_unseen(node, dialect)


def _with_lists(context: Context, page: Fragment, sources: list[Fragment]) -> Fragment:
    """Add a list for each group of notes that has none, and the sources that nothing cites now."""
    groups = {key_of(ref)[0] for ref in references_in(page)}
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
