"""Find which of the source's articles the target edition lacks."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from spe_training import Progress
from wikipost.messages import Message
from wikipost.wiki import pages
from wikipost.wiki.edition import Wiki
from wikipost.wiki.list_articles import is_list
from wikipost.wiki.listing import ListedPage, counted, with_all_links


class Reason(StrEnum):
    """Why a page was left out. A page counts under the first reason that applies."""

    REDIRECT = "redirect"
    DISAMBIGUATION = "disambiguation"
    TOO_LARGE = "too_large"
    IN_TARGET = "in_target"
    LIST = "list"
    NOT_IN_REFERENCE = "not_in_reference"


@dataclass(frozen=True)
class Page:
    title: str
    size: int
    url: str


@dataclass(frozen=True)
class Gap:
    """An article that the target lacks.

    `pages` holds it in the source and in each reference edition. `namesake` is a page of the
    target that has the expected title but no link. `broken_link` is the title of a missing
    page that the source's interlanguage link points to.
    """

    title: str
    pages: Mapping[str, Page]
    editions: int
    namesake: Page | None = None
    broken_link: str | None = None


def find_gaps(
    entries: Sequence[ListedPage],
    source: Wiki,
    target: Wiki,
    references: Sequence[Wiki],
    *,
    max_bytes: int,
    allow: Collection[Reason] = (),
    progress: Progress,
) -> tuple[list[Gap], dict[Reason, list[str]]]:
    """Return the gaps, and the titles left out for each reason but those in `allow`.

    The tests that cost nothing come first, so that each edition is asked about few pages.
    """
    remaining = list(entries)
    left_out: dict[Reason, list[str]] = defaultdict(list)

    def leave_out(reason: Reason, applies: Callable[[ListedPage], bool]) -> None:
        if reason not in allow:
            kept = []
            for entry in remaining:
                if applies(entry):
                    left_out[reason].append(entry.title)
                else:
                    kept.append(entry)
            remaining[:] = kept

    def linked_pages(wiki: Wiki) -> dict[str, Page]:
        # A link proves nothing on a wiki without Wikidata, where it outlives its page.
        links = {e.title: e.links[wiki.code] for e in remaining if wiki.code in e.links}
        stage = Message("Following links to %(wiki)s", wiki=wiki.code)
        return _pages(wiki, links, stage, progress)

    leave_out(Reason.REDIRECT, lambda entry: entry.is_redirect)
    leave_out(Reason.DISAMBIGUATION, lambda entry: entry.is_disambiguation)
    leave_out(Reason.TOO_LARGE, lambda entry: entry.size > max_bytes)
    translated = linked_pages(target)
    leave_out(Reason.IN_TARGET, lambda entry: entry.title in translated)
    remaining[:] = with_all_links(source, remaining, progress)
    leave_out(Reason.LIST, lambda entry: is_list(entry.title, source.code, entry.links))
    elsewhere: dict[str, dict[str, Page]] = {}
    for wiki in references:
        elsewhere[wiki.code] = linked_pages(wiki)
        leave_out(
            Reason.NOT_IN_REFERENCE,
            lambda entry: any(entry.title not in found for found in elsewhere.values()),
        )

    gaps = [
        Gap(
            title=entry.title,
            pages={
                source.code: Page(entry.title, entry.size, source.page_url(entry.title)),
                **{code: found[entry.title] for code, found in elsewhere.items()},
            },
            editions=len({source.code, *entry.links} - {target.code}),
            broken_link=entry.links.get(target.code),
        )
        for entry in remaining
    ]
    return gaps, dict(left_out)


def flag_namesakes(
    gaps: Sequence[Gap], target: Wiki, expected: Mapping[str, str], progress: Progress
) -> list[Gap]:
    """Flag each gap whose expected title, which `expected` gives, is taken in the target."""
    stage = Message("Looking for unlinked articles in %(wiki)s", wiki=target.code)
    found = _pages(target, expected, stage, progress)
    return [replace(gap, namesake=found.get(gap.title, gap.namesake)) for gap in gaps]


def _pages(
    wiki: Wiki, titles: Mapping[str, str], stage: str, progress: Progress
) -> dict[str, Page]:
    """Replace each value of `titles` with the page that it leads to, if there is one."""
    asked = counted(list(titles.values()), stage, progress)
    found = {
        title: Page(page["title"], page["length"], wiki.page_url(page["title"]))
        for title, page in pages.look_up(wiki.api, asked, prop="info")
    }
    return {key: found[title] for key, title in titles.items() if title in found}
