"""The pages for reviewing changes to the engine."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from wikipost.dictionary.mining import last_blame
from wikipost.dictionary.review import can_be_reworded, new_words
from wikipost.dictionary.wording import TYPES
from wikipost.learning.jobs import Job
from wikipost.store.proposals import Order, Status
from wikipost.web.access import Member, Volunteer
from wikipost.web.context import Id, TheCampaign, TheJobs, TheWorkspace
from wikipost.web.pages.rendering import render

router = APIRouter(prefix="/campaigns/{campaign}/dictionary")

_ON_A_PAGE = 50


@router.get("")
def proposals(
    _: Member,
    campaign: TheCampaign,
    workspace: TheWorkspace,
    jobs: TheJobs,
    request: Request,
    status: Status = Status.proposed,
    order: Order = "support",
    reverse: bool = False,
    skip: Annotated[int, Query(ge=0, lt=2**31)] = 0,
) -> HTMLResponse:
    pair, mending = campaign.pair, (Job.mine, Job.apply)
    items = workspace.proposals.find(
        pair, status, order, reverse=reverse, skip=skip, limit=_ON_A_PAGE
    )
    return render(
        request,
        "dictionary.html",
        campaign=campaign,
        view={"status": status, "order": order, "reverse": reverse, "skip": skip},
        on_a_page=_ON_A_PAGE,
        counts=workspace.proposals.counts(pair),
        rows=[(item, can_be_reworded(item), new_words(item)) for item in items],
        types=TYPES,
        busy=any(jobs.is_under_way(job, pair) for job in mending),
        outcomes=[outcome for job in mending if (outcome := jobs.outcome(job, pair))],
        blame=last_blame(workspace, pair),
    )


@router.get("/{proposal}")
def forms(
    _: Volunteer, campaign: TheCampaign, proposal: Id, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    item = workspace.proposals.get(proposal)
    return render(request, "inflection.html", campaign=campaign, item=item, words=new_words(item))
