"""Gives their proper form to the templates that every edition has in some way of its own."""

import re
from collections.abc import Callable, Iterator

from wikipost.wikitext.dialect import CATEGORY, Dialect
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.items import BOX
from wikipost.wikitext.fitting.parameters import match_by_name
from wikipost.wikitext.fitting.records import Context, Described, Parts, Place, TemplateMatch
from wikipost.wikitext.fitting.renaming import fitting_counterpart
from wikipost.wikitext.names import page_title, valued_parameters
from wikipost.wikitext.syntax import Fragment, Parameter, Template, WikiLink, parse
from wikipost.wikitext.templates.kinds import holds
from wikipost.wikitext.templates.plan import Reading

HATNOTES = ("main article", "see also", "other uses")
_SHARED_PROJECTS = {
    "commons": ("commons:", "Wikimedia Commons"),
    "commons category": ("commons:Category:", "Wikimedia Commons"),
    "wikispecies": ("wikispecies:", "Wikispecies"),
}
WITH_USUAL_NAMES = ("main article", "see also", "reference list", *_SHARED_PROJECTS)
NOTE_GROUP = "lower-alpha"

Form = Callable[[Context, Template, TemplateMatch, Place], Parts]


def unnamed(node: Template) -> dict[str, str]:
    values = valued_parameters(node).items()
    return {key: (value.literal() or "").strip() for key, value in values if key.isdigit()}


def titles_in(node: Template, dialect: Dialect) -> Iterator[str]:
    """The pages that a hatnote may name."""
    return filter(None, (page_title(value, dialect) for value in unnamed(node).values()))


def _own(context: Context, node: Template, match: TemplateMatch) -> Described | None:
    """The linked counterpart, or else the template that the target edition has for the purpose."""
    usual = context.facts.usual.get(match.kind)
    if match.is_namesake:
        return usual or fitting_counterpart(node, match)
    return match.counterpart or usual


def _takes(target: Described, count: int) -> bool:
    numbers = [str(number) for number in range(1, count + 1)]
    return target.is_opaque or len(match_by_name(target, target, numbers)) == count


def group_of(node: Template) -> str:
    groups = (v for key, v in valued_parameters(node).items() if holds("group", key))
    return next((value.text.strip().strip("\"'") for value in groups), "")


def left_out(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    context.note("banner", match.source.name)
    return []


def doubt(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """The claim is no better sourced in translation, so the mark stays where it can."""
    expansion = context.facts.expansions.get(node.raw)
    wrapped = [
        value
        for key, value in valued_parameters(node).items()
        if (key == "1" or holds("content", key))
        and (value.nodes or not value.text.strip().isdigit() or len(unnamed(node)) == 1)
        and (
            expansion is None or value.nodes or value.text.strip() in re.sub("<.*?>", "", expansion)
        )
    ]
    words = context.fit(Fragment.of(tree.joined(wrapped[:1], "")), place).parts()
    if match.counterpart and not match.is_namesake:
        return [*words, tree.citation(Fragment.of([tree.call(match.counterpart.name)]))]
    return [*words, *left_out(context, node, match, place)]


def sort_key(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    return _sorted_as(context, unnamed(node).get("1", ""))


def _sorted_as(context: Context, key: str) -> Parts:
    word = context.facts.target.magic.get("defaultsort", ("DEFAULTSORT:",))[0]
    return [tree.final("{{" + f"{word.rstrip(':')}:{key}" + "}}")] if key else []


def lifespan(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """A sort key, and the categories of the years that the source wiki gives."""
    given, target = unnamed(node), None if match.is_namesake else match.counterpart
    values = [given.get(number, "") for number in "123"]
    if target and _takes(target, 3) and not any(map(str.isalpha, values[0] + values[1])):
        return [tree.call(target.name, values)]
    source = context.facts.source
    expansion = parse(context.facts.expansions.get(node.raw, ""), source.extension_tags)
    categories = (
        part
        for each in expansion.nodes.values()
        if isinstance(each, WikiLink) and source.split_title(each.target.text)[0] == CATEGORY
        for part in (tree.link(each.target, None), "\n")
    )
    context.note("text", match.source.name)
    key = _sorted_as(context, values[2])
    lines = Fragment.of([*key, "\n" * bool(key), *categories])
    return list(tree.stripped(context.fit(lines, place)).parts())


def further_reading(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """A hatnote that points to other articles names only those that the target wiki has."""
    titles = [
        title
        for each in titles_in(node, context.facts.source)
        if (title := context.facts.pages.get(each))
    ]
    if not titles:
        context.note("hatnote", match.source.name, ", ".join(titles_in(node, context.facts.source)))
        return []
    for title in titles_in(node, context.facts.source):
        if not context.facts.pages.get(title):
            context.note("link", title)
    target = _own(context, node, match)
    if target and _takes(target, len(titles)):
        return [tree.call(target.name, titles)]
    context.note("text", match.source.name)
    links = ", ".join(f"[[{':' * (':' in title)}{title}]]" for title in titles)
    return [tree.final(links) if place.in_line else tree.final(f":→ ''{links}''")]


def other_uses(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """It is of use only if the target wiki has the namesakes too."""
    given, pages = unnamed(node), context.facts.pages
    named = {key: page_title(value, context.facts.source) for key, value in given.items()}
    titles = {key: pages[title] for key, title in named.items() if title in pages}
    target = None if match.is_namesake else match.counterpart
    count = max(map(int, given), default=0)
    if not (target and titles and all(titles.values()) and _takes(target, count)):
        context.note("hatnote", match.source.name, ", ".join(given[key] for key in titles))
        return []
    numbers = [str(number) for number in range(1, count + 1)]
    contexts = {key: f"{match.source.name}: {key}" for key in given if key not in titles}
    values = (titles.get(key) or given.get(key, "") for key in numbers)
    return [tree.call(target.name, values, Reading(match.kind, contexts))]


def reference_list(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """Editions disagree on a list's parameters, and all know the tag."""
    group = group_of(node) or (NOTE_GROUP if match.kind == "note list" else "")
    defined = [value for value in valued_parameters(node).values() if "<ref" in str(value)]
    target = _own(context, node, match)
    if target and not group and not defined:
        return [tree.call(target.name, reading=Reading("reference list"))]
    opening = f'<references group="{group}"' if group else "<references"
    if not defined:
        return [tree.element("references", f"{opening} />", tree.text(""), "")]
    body = Fragment.of(["\n", *tree.joined(defined, "\n"), "\n"])
    return [tree.element("references", f"{opening}>", context.fit(body, Place()), "</references>")]


def note(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """Always the tag, so that a note and its list cannot end up in different groups."""
    values = valued_parameters(node)
    texts = [value for key, value in values.items() if key == "1" or holds("content", key)]
    is_reference = match.source.name.lower() == "refn"
    group = group_of(node) or ("" if is_reference else NOTE_GROUP)
    name = next((v.text.strip().strip("\"'") for k, v in values.items() if holds("name", k)), "")
    attributes = {key: value for key, value in (("group", group), ("name", name)) if value}
    written = "".join(f' {key}="{value}"' for key, value in attributes.items())
    if not texts:
        return [tree.element("ref", f"<ref{written} />", tree.text(""), "")] if name else []
    body = tree.stripped(context.fit(texts[0], Place(in_line=True, is_nested=True)))
    if group and "<ref" not in str(body):
        return [tree.element("ref", f"<ref{written}>", body, "</ref>")]
    named = (Parameter(tree.text(key), tree.text(value)) for key, value in attributes.items())
    parameters = (Parameter(None, body), *named)
    return [tree.fitted(tree.text("#tag:ref"), parameters, Reading("note", {"1": "note"}))]


def _box(target: Described, values: list[str]) -> Template:
    is_a_line = "inline" in target.name.lower()
    return tree.call(target.name, values, Reading("" if is_a_line else BOX))


def shared_project(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """Commons and Wikispecies serve every language, so their titles stay."""
    title, target = unnamed(node).get("1", ""), _own(context, node, match)
    if target:
        return [_box(target, [title] if title and _takes(target, 1) else [])]
    prefix, label = _SHARED_PROJECTS[match.kind]
    if not title or not context.facts.target.is_interwiki(prefix):
        context.note("omitted", match.source.name)
        return []
    context.note("text", match.source.name)
    return ["" if place.in_line else "* ", tree.final(f"[[{prefix}{title}|{label}]]")]


def bare(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """Its parameters name pages in the source language. A counterpart finds its own on Wikidata."""
    target = None if match.is_namesake else match.counterpart
    if target and (match.kind == "sister projects" or target.reads_wikidata):
        return [_box(target, [])]
    context.note("banner" if target else "omitted", match.source.name)
    return []


FORMS: dict[str, Form] = {
    "maintenance": left_out,
    "doubt": doubt,
    "sort key": sort_key,
    "lifespan": lifespan,
    "main article": further_reading,
    "see also": further_reading,
    "other uses": other_uses,
    "reference list": reference_list,
    "note list": reference_list,
    "note": note,
    **dict.fromkeys(_SHARED_PROJECTS, shared_project),
    **dict.fromkeys(("sister project", "sister projects", "navigation"), bare),
}
