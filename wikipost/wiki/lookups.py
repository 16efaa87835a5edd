"""What adapting an article asks of a wiki, about many pages at once."""

import re
import secrets
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from wikipost.wiki import pages
from wikipost.wiki.api import Json
from wikipost.wiki.edition import Wiki

GENERATIONS = 3
"""Beyond its great-grandparents, a category's ancestors say little about an article."""
# A parser stops expanding at 2 MB, and a navigation box can take 100 kB.
_EXPANSIONS_AT_ONCE = 50
_MOST_CATEGORIES_TRIED = 3


@dataclass(frozen=True)
class LinkedPage:
    title: str
    """After any redirect."""
    counterpart: str | None


@dataclass(frozen=True)
class TemplatePage:
    title: str
    text: str
    links: dict[str, str]
    """Its titles in other editions, by their prefixes."""
    data: Json
    """Its TemplateData."""


def linked_pages(wiki: Wiki, titles: Iterable[str], language: str) -> dict[str, LinkedPage]:
    """Those of the pages that exist, with their titles in another edition."""
    prefix = wiki.link_prefix(language)
    found = pages.look_up(wiki.api, titles, prop="langlinks", lllang=prefix, lllimit="max")
    return {
        title: LinkedPage(page["title"], next((link["title"] for link in page["langlinks"]), None))
        for title, page in found
    }


def template_pages(
    wiki: Wiki, titles: Iterable[str], language: str | None = None
) -> dict[str, TemplatePage]:
    """Those of the templates that exist, with their links to one edition, or else to all."""
    only: Json = {"lllang": wiki.link_prefix(language)} if language else {}
    asked: Json = {"prop": "revisions|langlinks", "rvprop": "content", "rvslots": "main"}
    found = dict(pages.look_up(wiki.api, titles, lllimit="max", **asked, **only))
    data = wiki.template_data(found)
    return {
        title: TemplatePage(
            page["title"],
            pages.wikitext(page.get("revisions", [{}])[0]),
            {link["lang"]: link["title"] for link in page["langlinks"]},
            data.get(title, {}),
        )
        for title, page in found.items()
    }


def expansions(wiki: Wiki, calls: Iterable[str]) -> dict[str, str]:
    """The wikitext that each call of a template gives, with the page's name left as a variable."""
    found: dict[str, str] = {}
    waiting = iter(dict.fromkeys(calls))
    title, mark = f"P{secrets.token_hex(8)}", f"\n@{secrets.token_hex(8)}@\n"
    while batch := list(islice(waiting, _EXPANSIONS_AT_ONCE)):
        reply = wiki.api.post(
            "expandtemplates", text=mark.join(batch), prop="wikitext", title=title
        )
        text = re.sub(
            rf"(//[^\s\]|]*){title}", r"\1{{PAGENAMEE}}", reply["expandtemplates"]["wikitext"]
        )
        texts = text.replace(title, "{{PAGENAME}}").split(mark)
        if len(texts) == len(batch):
            found.update(zip(batch, texts, strict=True))
    return found


def nearest_categories(wiki: Wiki, categories: Iterable[str], language: str) -> dict[str, str]:
    """For each category, the counterpart of its nearest ancestor that has one."""
    found: dict[str, str] = {}
    searching = {category: [category] for category in categories}
    for _ in range(GENERATIONS):
        parents = dict(_parents(wiki, (title for each in searching.values() for title in each)))
        linked = wiki.counterparts(sorted({p for each in parents.values() for p in each}), language)
        older = {}
        for category, titles in searching.items():
            ancestors = sorted({parent for title in titles for parent in parents.get(title, ())})
            if nearest := next((linked[title] for title in ancestors if title in linked), None):
                found[category] = nearest
            elif ancestors:
                older[category] = ancestors[: pages.BATCH]
        searching = older
    return found


def category_of_peers(ours: Wiki, theirs: Wiki, categories: Iterable[str]) -> dict[str, str]:
    """For the first category that allows it: where most of its articles are on the other wiki."""
    for category in islice(categories, _MOST_CATEGORIES_TRIED):
        reply = ours.api.get(
            "query", list="categorymembers", cmtitle=category, cmnamespace=0, cmlimit=pages.BATCH
        )
        members = [member["title"] for member in reply["query"]["categorymembers"]]
        peers = dict(_parents(theirs, ours.counterparts(members, theirs.code).values()))
        votes = Counter(parent for parents in peers.values() for parent in parents)
        for theirs_own, count in votes.most_common(1):
            if count > 1 and 2 * count > len(peers):
                return {category: theirs_own}
    return {}


def _parents(wiki: Wiki, titles: Iterable[str]) -> Iterator[tuple[str, list[str]]]:
    """Hidden categories are about the upkeep of a wiki, so they are no one's parent or child."""
    asked: Json = {"prop": "categories|pageprops", "clshow": "!hidden", "ppprop": "hiddencat"}
    for title, page in pages.look_up(wiki.api, titles, cllimit="max", **asked):
        if "hiddencat" not in page.get("pageprops", ()):
            yield title, [parent["title"] for parent in page.get("categories", ())]


def own_files(wiki: Wiki, titles: Iterable[str]) -> set[str]:
    """Those of the files that the wiki keeps itself, and does not take from Commons."""
    found = pages.look_up(wiki.api, titles, prop="imageinfo", iiprop="")
    return {title for title, page in found if page.get("imagerepository") != "shared"}
