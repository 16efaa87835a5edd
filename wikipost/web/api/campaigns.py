"""Routes for campaigns, their rules, and adding or proposing their articles."""

from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import APIRouter, Request
from pydantic import Field, StringConstraints

from rbmt import Pair
from wikipost.campaign import articles, campaigns, proposed
from wikipost.campaign.articles import Additions
from wikipost.campaign.campaigns import Campaign, Rules
from wikipost.campaign.proposed import REASON_CHARACTERS, ProposedArticle
from wikipost.web.access import Coordinator, Member, Volunteer
from wikipost.web.context import Body, Id, Line, TheCampaign, TheWorkspace
from wikipost.web.language import say
from wikipost.web.reading import WITH_OWN_TOKEN

router = APIRouter(tags=["Campaigns"])


class NewCampaign(Body):
    pair: Line
    rules: Rules


class Titles(Body):
    titles: list[Line] = Field(min_length=1, max_length=500)


class Proposing(Body):
    title: Line = Field(min_length=1)
    """The article's title on the source wiki, or its address."""
    reason: Annotated[
        str, StringConstraints(strip_whitespace=True, max_length=REASON_CHARACTERS)
    ] = ""


@dataclass(frozen=True)
class CampaignReply:
    id: int
    pair: str
    rules: Rules


def _reply(campaign: Campaign) -> CampaignReply:
    return CampaignReply(campaign.id, str(campaign.pair), campaign.rules)


@router.get("/campaigns")
def list_campaigns(_: Member, workspace: TheWorkspace) -> list[CampaignReply]:
    return list(map(_reply, campaigns.list_campaigns(workspace)))


@router.post("/campaigns")
def create_campaign(_: Coordinator, body: NewCampaign, workspace: TheWorkspace) -> CampaignReply:
    return _reply(campaigns.create_campaign(workspace, Pair.parse(body.pair), body.rules))


@router.put("/campaigns/{campaign}/rules")
def change_rules(
    _: Coordinator, campaign: TheCampaign, rules: Rules, workspace: TheWorkspace
) -> CampaignReply:
    return _reply(campaigns.change_rules(workspace, campaign.id, rules))


@router.post("/campaigns/{campaign}/articles", dependencies=WITH_OWN_TOKEN)
def add_articles(
    _: Coordinator, campaign: TheCampaign, body: Titles, workspace: TheWorkspace, request: Request
) -> Additions:
    """Add pages of the source wiki, by title or address.

    Those that are missing, empty or already in are skipped, and `remarks` says which is which.
    """
    return _worded(request, articles.add_articles(workspace, campaign, body.titles))


@router.get("/campaigns/{campaign}/proposed-articles")
def list_proposed_articles(
    user: Volunteer, campaign: TheCampaign, workspace: TheWorkspace
) -> list[ProposedArticle]:
    """What waits for a coordinator. A volunteer gets only their own."""
    return proposed.list_proposed(workspace, campaign, user)


@router.post("/campaigns/{campaign}/proposed-articles", dependencies=WITH_OWN_TOKEN)
def propose_article(
    user: Volunteer, campaign: TheCampaign, body: Proposing, workspace: TheWorkspace
) -> ProposedArticle:
    """Ask the coordinators to add an article that the target wiki lacks."""
    return proposed.propose(workspace, campaign, user, body.title, body.reason)


@router.post("/proposed-articles/{number}/accept", dependencies=WITH_OWN_TOKEN)
def accept_proposed_article(
    _: Coordinator, number: Id, workspace: TheWorkspace, request: Request
) -> Additions:
    """Add it to its campaign."""
    return _worded(request, proposed.accept(workspace, number))


@router.delete("/proposed-articles/{number}", status_code=204)
def drop_proposed_article(user: Volunteer, number: Id, workspace: TheWorkspace) -> None:
    """Turn it down as a coordinator, or withdraw your own."""
    proposed.drop(workspace, number, user)


def _worded(request: Request, additions: Additions) -> Additions:
    remarks = [replace(each, message=say(request, each.message)) for each in additions.remarks]
    return replace(additions, remarks=remarks)
