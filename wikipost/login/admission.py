"""Decides whether a Wikipedian with no invitation may join, by the rules of the open campaigns."""

import re

from wikipost.campaign.campaigns import Campaign, list_campaigns
from wikipost.errors import Forbidden
from wikipost.messages import Message
from wikipost.workspace import Workspace


def open_campaigns(workspace: Workspace, path: str) -> list[Campaign]:
    """The one that `path` leads to, if that is open, and otherwise all that are."""
    found = [c for c in list_campaigns(workspace) if c.rules.open_from_edits is not None]
    number = re.match(r"/campaigns/(\d+)", path)
    return [each for each in found if number and str(each.id) == number[1]] or found


def check_admission(workspace: Workspace, name: str, path: str) -> None:
    refusals = []
    for campaign in open_campaigns(workspace, path):
        if (refusal := _refusal(workspace, campaign, name)) is None:
            return
        refusals.append(refusal)
    refusals.append(
        Message("%(name)s is not a member here. Ask the coordinator for an invitation.", name=name)
    )
    raise Forbidden(refusals[0])


def _refusal(workspace: Workspace, campaign: Campaign, name: str) -> Message | None:
    """The profile's count and block are Meta's, so the campaign's own wikis are asked."""
    edits = 0
    for code in dict.fromkeys(workspace.edition_codes(campaign.pair, campaign.settings)):
        reply = workspace.wikis.edition(code).api.get(
            "query", list="users", ususers=name, usprop="editcount|blockinfo"
        )
        for user in reply["query"]["users"]:
            if "blockid" in user and not user.get("blockpartial"):
                return Message("%(name)s is blocked on the %(code)s wiki.", name=name, code=code)
            edits += user.get("editcount", 0)
    if edits >= (least := campaign.rules.open_from_edits or 0):
        return None
    return Message(
        "This campaign asks for %(least)d edits on its two wikis, and %(name)s has %(edits)d. "
        "Ask the coordinator for an invitation.",
        least=least,
        name=name,
        edits=edits,
    )
