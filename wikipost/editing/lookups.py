"""What a volunteer asks of the target wiki while editing: its titles, and how it shows wikitext."""

from typing import Literal

from wikipost.campaign.campaigns import Campaign
from wikipost.wiki import Wiki
from wikipost.wikitext.dialect import CATEGORY, MAIN, TEMPLATE
from wikipost.workspace import Workspace

Kind = Literal["article", "category", "template"]
_NAMESPACES = {"article": MAIN, "category": CATEGORY, "template": TEMPLATE}
_TITLES_AT_A_TIME = 8


def target_wiki(workspace: Workspace, campaign: Campaign) -> Wiki:
    return workspace.wikis.edition(workspace.edition_codes(campaign.pair, campaign.settings)[1])


def search_titles(workspace: Workspace, campaign: Campaign, kind: Kind, start: str) -> list[str]:
    """The titles that begin so, without the namespace of a category or a template."""
    found = target_wiki(workspace, campaign).search(start, _NAMESPACES[kind], _TITLES_AT_A_TIME)
    return found if kind == "article" else [title.partition(":")[2] for title in found]


def render_reference(workspace: Workspace, campaign: Campaign, wikitext: str) -> str:
    """The wiki's HTML for a reference, or for any other piece of a sentence."""
    return target_wiki(workspace, campaign).render(wikitext, "Wikipost")
