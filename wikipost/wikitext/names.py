"""Reads the names in templates and links, and lists the pages that an article refers to."""

import re
from itertools import count

from wikipost.wikitext.dialect import FILE, MEDIA, TEMPLATE, Dialect, normalise_title, upper_first
from wikipost.wikitext.syntax import (
    NODE,
    Extension,
    Fragment,
    HtmlTag,
    Parameter,
    Template,
    WikiLink,
    parse,
    walk,
)

FILE_NAME = re.compile(
    r".*\.(jpe?g|png|svg|gif|tiff?|webp|pdf|djvu|og[gav]|webm|mp3|wav|mid)", re.I
)
_PADDING = " \t\r\n" + NODE


def template_name(node: Template, dialect: Dialect) -> str | None:
    """The template's name without its namespace, or None for a parser function or variable."""
    name = normalise_title(node.name.literal() or "")
    namespace, rest = dialect.split_title(name)
    if namespace == TEMPLATE:
        return dialect.capitalise(rest.strip(), TEMPLATE)
    is_variable = name.isupper() and any(
        name in dialect.magic.get(f, ()) for f in dialect.functions
    )
    if not name or ":" in name or name in ("!", "=") or is_variable:
        return None
    return dialect.capitalise(name, TEMPLATE)


def templates_in_tag(tag: HtmlTag, dialect: Dialect) -> list[Template]:
    inside = parse(tag.raw[1:-1], frozenset()).nodes.values() if "{{" in tag.raw else ()
    return [node for node in inside if isinstance(node, Template) and template_name(node, dialect)]


def keyed_parameters(node: Template) -> list[tuple[str, Parameter]]:
    """Each parameter with its name or, for an unnamed one, its number."""
    numbers = count(1)
    return [
        (str(next(numbers)) if p.name is None else (p.name.literal() or "").strip(), p)
        for p in node.parameters
    ]


def valued_parameters(node: Template) -> dict[str, Fragment]:
    """The values that are not blank, by name or number."""
    return {
        key: parameter.value
        for key, parameter in keyed_parameters(node)
        if (literal := parameter.value.literal()) is None or literal.strip()
    }


def rename(old: Fragment, name: str | None) -> Fragment:
    """`name` with the spacing and comments that stood around the old one."""
    if name is None:
        return old
    start, end = len(old.text) - len(old.text.lstrip(_PADDING)), len(old.text.rstrip(_PADDING))
    return Fragment.of([*old.parts(0, start), name, *old.parts(max(start, end))])


def page_title(target: str, dialect: Dialect) -> str:
    """The page that a link's target names, without its section."""
    return dialect.capitalise(normalise_title(target).lstrip(": ").partition("#")[0].strip())


def without_bracket(title: str) -> str:
    """A title less the bracket that tells it from its namesakes."""
    return re.sub(r" \([^()]*\)\Z", "", title)


def find_pages(page: Fragment, dialect: Dialect) -> set[str]:
    """The articles and categories of its own wiki that an article links to."""
    found = set()
    for node in walk(page):
        if isinstance(node, WikiLink) and (target := node.target.literal()):
            title = page_title(target, dialect)
            is_file = dialect.split_title(title)[0] in (FILE, MEDIA)
            if title and not is_file and not dialect.is_interwiki(target.lstrip(": ")):
                found.add(title)
    return found


def file_name(title: str, dialect: Dialect) -> str:
    """A file's name, whether or not it was written with its namespace."""
    return upper_first(normalise_title(dialect.split_title(title.replace(NODE, ""))[1]))


def find_files(page: Fragment, dialect: Dialect) -> set[str]:
    """The files that an article embeds, lists in a gallery or gives to a template."""
    titles = []
    for node in walk(page):
        if isinstance(node, WikiLink) and dialect.split_title(node.target.text)[0] == FILE:
            titles.append(node.target.text)
        elif isinstance(node, Extension) and node.name in ("gallery", "imagemap"):
            titles += [line.partition("|")[0] for line in node.body.text.split("\n")]
        elif isinstance(node, Template):
            titles += [parameter.value.text for parameter in node.parameters]
    return set(filter(FILE_NAME.fullmatch, (file_name(title, dialect) for title in titles)))
