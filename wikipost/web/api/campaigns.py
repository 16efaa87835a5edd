"""Routes for campaigns and their rules."""

from dataclasses import dataclass

from fastapi import APIRouter
from pydantic import Field

from rbmt import Pair
from wikipost.campaign import articles, campaigns
from wikipost.campaign.articles import Additions
from wikipost.campaign.campaigns import Campaign, Rules
from wikipost.web.access import Coordinator, Member
from wikipost.web.context import Body, Line, TheCampaign, TheWorkspace

router = APIRouter(tags=["Campaigns"])


class NewCampaign(Body):
    pair: Line
    rules: Rules


class Titles(Body):
    titles: list[Line] = Field(min_length=1, max_length=500)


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


@router.post("/campaigns/{campaign}/articles")
def add_articles(
    _: Coordinator, campaign: TheCampaign, body: Titles, workspace: TheWorkspace
) -> Additions:
    """Add pages of the source wiki. Those that are missing, empty or already in are skipped."""
    return articles.add_articles(workspace, campaign, body.titles)
