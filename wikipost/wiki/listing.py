"""List the articles in a category tree, or behind a list of titles."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from spe_training import Progress
from wikipost.messages import Message
from wikipost.wiki import pages
from wikipost.wiki.api import Json
from wikipost.wiki.codes import edition_code
from wikipost.wiki.edition import Wiki
from wikipost.wiki.errors import MissingPage

"""Takes the stage, the count done and the total, which is 0 while it is unknown."""

CATEGORY_NAMESPACE = 14

# A reply holds 500 links, and a well-known article has over a hundred. So a category larger
# than this is listed with its links to the target alone, and only the articles that lack
# one are asked for the rest. For a smaller one that second pass costs more than it saves.
LARGE_CATEGORY = 250

_PROPERTIES: Json = {
    "prop": "info|pageprops|langlinks|categoryinfo",
    "ppprop": "disambiguation",
    "lllimit": "max",
}


@dataclass(frozen=True)
class ListedPage:
    """A page, with its title in other editions: all of them, or only the target so far."""

    title: str
    size: int
    is_redirect: bool
    is_disambiguation: bool
    links: dict[str, str]
    has_all_links: bool


@dataclass(frozen=True)
class Listing:
    """The pages found; `category` is empty for a list of titles."""

    entries: list[ListedPage]
    category: str = ""
    subcategories_not_searched: int = 0
    unknown_titles: Sequence[str] = ()


def list_category(
    wiki: Wiki, name: str, *, depth: int, target: str, follow_redirects: bool, progress: Progress
) -> Listing:
    """List a category and `depth` levels of subcategories, each once, cycles or not."""
    root = _category(wiki, name)
    namespaces = _article_namespaces(wiki)
    entries: dict[str, ListedPage] = {}
    queued, too_deep = {root["title"]}, set()
    # Breadth first, so that a category with several parents is reached at its least depth.
    queue = deque([(root, 0)])

    def reporting(replies: Iterable[Json]) -> Iterator[Json]:
        seen: set[str] = set()
        for reply in replies:
            seen.update(page["title"] for page in reply.get("pages", ()))
            progress(Message("Listing the category"), len(entries) + len(seen), 0)
            yield reply

    while queue:
        category, level = queue.popleft()
        is_large = category.get("categoryinfo", {}).get("pages", 0) > LARGE_CATEGORY
        replies = wiki.api.query(
            generator="categorymembers",
            gcmtitle=category["title"],
            gcmnamespace="|".join(map(str, [*namespaces, CATEGORY_NAMESPACE])),
            gcmlimit="max",
            **_PROPERTIES,
            **({"lllang": wiki.link_prefix(target)} if is_large else {}),
            **({"redirects": 1} if follow_redirects else {}),
        )
        for page in pages.merged_pages(reporting(replies)):
            title = page["title"]
            if page["ns"] in namespaces:
                entries.setdefault(title, _entry(page, has_all_links=not is_large))
            elif page["ns"] == CATEGORY_NAMESPACE and title not in queued:
                if level < depth:
                    queued.add(title)
                    queue.append((page, level + 1))
                else:
                    too_deep.add(title)
    return Listing(list(entries.values()), root["title"], len(too_deep))


def list_titles(wiki: Wiki, titles: Sequence[str], progress: Progress) -> Listing:
    """List the articles that the titles name. A redirect stands for the article behind it."""
    namespaces = _article_namespaces(wiki)
    found: dict[str, ListedPage] = {}
    for title, page in pages.look_up(
        wiki.api, counted(titles, Message("Looking up the titles"), progress), **_PROPERTIES
    ):
        if page["ns"] in namespaces:
            found[title] = _entry(page, has_all_links=True)
    if not found:
        raise MissingPage(
            Message("%(wiki)s has no article under any of the titles given", wiki=wiki.api.name)
        )
    return Listing(
        entries=list({entry.title: entry for entry in found.values()}.values()),
        unknown_titles=[title for title in dict.fromkeys(titles) if title not in found],
    )


def with_all_links(
    wiki: Wiki, entries: Sequence[ListedPage], progress: Progress
) -> list[ListedPage]:
    partial = [entry.title for entry in entries if not entry.has_all_links]
    titles = counted(partial, Message("Reading interlanguage links"), progress)
    found = dict(
        pages.look_up(wiki.api, titles, follow_redirects=False, prop="langlinks", lllimit="max")
    )
    return [
        replace(entry, links=_links(found[entry.title]), has_all_links=True)
        if entry.title in found
        else entry
        for entry in entries
    ]


def counted(titles: Sequence[str], stage: str, progress: Progress) -> Iterator[str]:
    """Yield the titles, reporting how many have been taken."""
    for done, title in enumerate(titles, 1):
        progress(stage, done, len(titles))
        yield title


def _category(wiki: Wiki, name: str) -> Json:
    """Find a category by its name, with or without the namespace in either language."""
    titles = [name, f"Category:{name}"]
    if all(map(pages.is_possible, titles)):
        reply = wiki.api.get("query", titles="|".join(titles), prop="categoryinfo", redirects=1)
        moves = pages.renamings([reply.get("query", {})])
        found = {page["title"]: page for page in reply.get("query", {}).get("pages", ())}
        for title in titles:
            page: Json = found.get(pages.destination(title, moves), {})
            # A category can have members without having a page of its own.
            exists = "pageid" in page or page.get("categoryinfo", {}).get("size")
            if exists and page["ns"] == CATEGORY_NAMESPACE:
                return page
    raise MissingPage(
        Message(
            "%(wiki)s has no category %(name)r; check its accents and capitals",
            wiki=wiki.api.name,
            name=name,
        )
    )


def _article_namespaces(wiki: Wiki) -> list[int]:
    return [space["id"] for space in wiki.siteinfo()["namespaces"].values() if space["content"]]


def _entry(page: Json, *, has_all_links: bool) -> ListedPage:
    return ListedPage(
        title=page["title"],
        size=page["length"],
        is_redirect=page.get("redirect", False),
        is_disambiguation="disambiguation" in page.get("pageprops", ()),
        links=_links(page),
        has_all_links=has_all_links,
    )


def _links(page: Json) -> dict[str, str]:
    return {edition_code(link["lang"]): link["title"] for link in page["langlinks"]}
