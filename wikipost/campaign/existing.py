"""Asks whether the target wiki already has an article."""

from collections.abc import Iterable

from wikipost.campaign.campaigns import Campaign
from wikipost.wiki import Wiki, pages
from wikipost.wiki.lookups import linked_pages
from wikipost.workspace import Workspace


def source_wiki(workspace: Workspace, campaign: Campaign) -> Wiki:
    return workspace.wikis.edition(workspace.edition_codes(campaign.pair, campaign.settings)[0])


def existing_urls(
    workspace: Workspace, campaign: Campaign, titles: Iterable[str]
) -> dict[str, str]:
    """The address on the target wiki of each source article that is there now.

    A link proves nothing by itself: on a wiki without Wikidata, it outlives its page.
    """
    code = workspace.edition_codes(campaign.pair, campaign.settings)[1]
    linked = linked_pages(source_wiki(workspace, campaign), titles, code)
    links = {title: page.counterpart for title, page in linked.items() if page.counterpart}
    if not links:
        return {}
    target = workspace.wikis.edition(code)
    found = dict(pages.look_up(target.api, links.values()))
    return {
        title: target.page_url(found[link]["title"])
        for title, link in links.items()
        if link in found
    }
