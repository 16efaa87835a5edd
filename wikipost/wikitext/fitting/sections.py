"""Gives the closing sections the target edition's headings, and takes out those left empty."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from wikipost.wikitext.dialect import CATEGORY, Dialect
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.records import Context, Facts, Parts
from wikipost.wikitext.fitting.splicing import without_spans
from wikipost.wikitext.names import find_pages, page_title
from wikipost.wikitext.syntax import NODE, Fragment, Node, Opaque, WikiLink

_HEADING = re.compile(r"^(={2,6})[ \t]*(.+?)[ \t]*\1[ \t\0]*$", re.M)
_LONE_ITEM = re.compile(r"^\*[ \t']*(\0)[ \t'.;]*(\n|\Z)", re.M)


def usual_headings(page: Fragment, edition: str) -> set[str]:
    """Those of the page's headings for which each edition has its own wording."""
    return {found[2] for found in _HEADING.finditer(page.text) if _purpose(found[2], edition)}


def heading_words(page: Fragment, dialect: Dialect) -> set[str]:
    """The words of the headings, as titles. A page may name one that the engine does not know."""
    headings = " ".join(found[2] for found in _HEADING.finditer(page.text))
    return {page_title(word, dialect) for word in re.findall(r"[^\W\d_]{4,}", headings)}


def with_usual_headings(page: Fragment, facts: Facts) -> Fragment:
    """Where the engine finds the target's wording itself, the heading stays a segment."""
    parts: Parts = []
    position = 0
    taken = {facts.words.get(heading) for heading in usual_headings(page, facts.source.code)}
    for found in _HEADING.finditer(page.text):
        theirs = _wordings().get(_purpose(found[2], facts.source.code), {}).get(facts.target.code)
        if theirs and facts.words.get(found[2]) not in theirs and theirs[0] not in taken:
            taken.add(theirs[0])
            parts += [*page.parts(position, found.start(2)), tree.final(theirs[0])]
            position = found.end(2)
    return Fragment.of([*parts, *page.parts(position)])


def without_dead_ends(context: Context, page: Fragment) -> Fragment:
    """Under "See also", a title that is not a link is of no use."""
    source, spans = context.facts.source, []
    pages = {
        title for title in find_pages(page, source) if source.split_title(title)[0] != CATEGORY
    }
    for heading, end, _ in find_sections(page):
        if _purpose(heading[2], source.code) != "see also":
            continue
        for item in _LONE_ITEM.finditer(page.text, heading.end(), end):
            link = page.nodes[item.start(1)]
            title = page_title(link.target.text, source) if isinstance(link, WikiLink) else ""
            if title in pages and not context.facts.pages.get(title):
                context.note("link", title)
                spans.append(item.span())
    return without_spans(page, spans)


def without_emptied_sections(original: Fragment, page: Fragment, dialect: Dialect) -> Fragment:
    always = {title for title, _ in _empty_sections(original, dialect)}
    while spans := [span for title, span in _empty_sections(page, dialect) if title not in always]:
        page = without_spans(page, spans)
    return page


def find_sections(page: Fragment) -> Iterator[tuple[re.Match[str], int, bool]]:
    """Each heading, where the next one starts, and whether that is of a subsection."""
    headings = list(_HEADING.finditer(page.text))
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        if following is None:
            yield heading, len(page.text), False
        else:
            yield heading, following.start(), len(following[1]) > len(heading[1])


def _empty_sections(page: Fragment, dialect: Dialect) -> Iterator[tuple[str, tuple[int, int]]]:
    for heading, end, has_subsection in find_sections(page):
        body = page.slice(heading.end(), end)
        if has_subsection or body.text.replace(NODE, "").strip():
            continue
        if all(is_unseen(node, dialect) for node in body.nodes.values()):
            blank = len(body.text) - len(body.text.lstrip())
            yield heading[2], (heading.start(), heading.end() + blank)


def is_unseen(node: Node, dialect: Dialect) -> bool:
    """Whether a node is a category, a comment or a sort key."""
    if isinstance(node, WikiLink):
        return dialect.split_title(node.target.text)[0] == CATEGORY
    return isinstance(node, Opaque) and node.raw.startswith(("<!--", "{{"))


def _purpose(heading: str, edition: str) -> str:
    return next(
        (why for why, names in _wordings().items() if heading in names.get(edition, ())), ""
    )


@cache
def _wordings() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
