"""Ask a wiki about many pages: in batches, across continuations, through redirects."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from wikipost.messages import Message
from wikipost.wiki.api import Api, Json
from wikipost.wiki.errors import MissingPage

BATCH = 50

# No title may hold these. Sent anyway, a bar or U+001F would split one title into two.
_FORBIDDEN = re.compile(r"[|<>\[\]{}\x00-\x1f\x7f\ud800-\udfff\ufffd-\uffff]")
# A title has at most 255 bytes; this leaves room for its namespace and a section.
_LONGEST = 1000
_TEMPLATES = 10
_LISTS = ("langlinks", "categories")


def look_up(
    api: Api, titles: Iterable[str], *, follow_redirects: bool = True, **properties: str | int
) -> Iterator[tuple[str, Json]]:
    """Yield each title that leads to an existing page, as it was given, with that page.

    Templates that are asked for by their text alone, with no revision's id, are remembered.
    """
    if follow_redirects:
        properties |= {"redirects": 1, "converttitles": 1}
    ask = _remembered if properties.get("rvprop") == "content" else _ask
    return ((title, page) for title, page in ask(api, titles, properties) if "pageid" in page)


def missing(api: Api, title: str) -> MissingPage:
    return MissingPage(Message("%(wiki)s has no page %(title)r", wiki=api.name, title=title))


def _ask(api: Api, titles: Iterable[str], properties: Json) -> Iterator[tuple[str, Json]]:
    """Each title with its page, which holds little but a namespace if it does not exist."""
    for batch in batches(titles):
        replies = list(api.query(titles="|".join(batch.values()), **properties))
        parts = (part for reply in replies for part in reply.get("pages", ()))
        pages = {page.get("title"): page for page in (*parts, *merged_pages(replies))}
        moves = renamings(replies)
        for title, sent in batch.items():
            yield title, pages.get(destination(sent, moves), {})


def _remembered(api: Api, titles: Iterable[str], properties: Json) -> Iterator[tuple[str, Json]]:
    question = frozenset(properties.items())
    known = {title: api.cache.get((question, title)) for title in titles}
    for title, page in _ask(api, [each for each in known if known[each] is None], properties):
        known[title] = page
        if page.get("ns") == _TEMPLATES:
            api.cache.put((question, title), page if "pageid" in page else {})
    return ((title, page) for title, page in known.items() if page)


def batches(titles: Iterable[str]) -> Iterator[dict[str, str]]:
    """Group the distinct, possible titles; each maps to the form in which to send it."""
    batch: dict[str, str] = {}
    seen = set()
    for title in titles:
        if title not in seen and is_possible(title):
            seen.add(title)
            batch[title] = unicodedata.normalize("NFC", title)
            if len(batch) == BATCH:
                yield batch
                batch = {}
    if batch:
        yield batch


def is_possible(title: str) -> bool:
    """Whether a title is worth asking about. The wiki has the last word on its validity."""
    return 0 < len(title.strip()) <= _LONGEST and not _FORBIDDEN.search(title)


def merged_pages(replies: Iterable[Json]) -> list[Json]:
    """The existing pages in a query's replies, each put together from its parts.

    Until continuation ends, a page may lack a property or hold only part of a list.
    """
    pages: dict[int, Json] = {}
    for reply in replies:
        for part in reply.get("pages", ()):
            if "pageid" in part:
                page = pages.setdefault(part["pageid"], {})
                page.update(part, **{key: page.get(key, []) + part.get(key, []) for key in _LISTS})
    return list(pages.values())


def renamings(replies: Iterable[Json]) -> dict[str, str]:
    """Every step from one title to another that the wiki took while answering."""
    return {
        step["from"]: step["to"]
        for reply in replies
        for kind in ("normalized", "converted", "redirects")
        for step in reply.get(kind, ())
    }


def destination(title: str, moves: Mapping[str, str]) -> str:
    """Follow `moves` from a title to their end, or until they go round in a circle."""
    seen = set()
    while title in moves and title not in seen:
        seen.add(title)
        title = moves[title]
    return title


def wikitext(revision: Json) -> str:
    """A revision's text, which is empty if the wiki has hidden it."""
    return str(revision.get("slots", {}).get("main", {}).get("content", ""))
