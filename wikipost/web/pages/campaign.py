"""A campaign's pages."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from fastapi.responses import HTMLResponse

from wikipost.campaign.articles import State, list_articles
from wikipost.campaign.proposed import MOST_WAITING, REASON_CHARACTERS, list_proposed
from wikipost.campaign.statistics import campaign_statistics
from wikipost.campaign.template_choices import list_choices
from wikipost.learning.jobs import Job
from wikipost.publishing.unedited import limits
from wikipost.web.access import Coordinator, Member, Researcher, Volunteer
from wikipost.web.context import TheCampaign, TheJobs, TheWorkspace
from wikipost.web.pages.effort_chart import plot
from wikipost.web.pages.rendering import ROWS_A_PAGE, render

router = APIRouter(prefix="/campaigns/{campaign}")


@router.get("")
def articles(
    user: Member,
    campaign: TheCampaign,
    workspace: TheWorkspace,
    request: Request,
    page: Annotated[int, Query(ge=1, le=10**6)] = 1,
) -> HTMLResponse:
    # One row more than is shown says whether there is another page.
    part = slice((page - 1) * ROWS_A_PAGE, page * ROWS_A_PAGE + 1)
    open_, others = (
        list_articles(workspace, campaign=campaign.id, states=states, part=part)
        for states in ({State.open}, set(State) - {State.open})
    )
    return render(
        request,
        "articles.html",
        campaign=campaign,
        open=open_[:ROWS_A_PAGE],
        others=others[:ROWS_A_PAGE],
        proposed=list_proposed(workspace, campaign, user),
        most_waiting=MOST_WAITING,
        reason_characters=REASON_CHARACTERS,
        page=page,
        has_more=max(len(open_), len(others)) > ROWS_A_PAGE,
    )


@router.get("/queue")
def queue(_: Volunteer, campaign: TheCampaign, request: Request) -> HTMLResponse:
    return render(request, "queue.html", campaign=campaign)


@router.get("/board")
def board(
    _: Researcher,
    campaign: TheCampaign,
    workspace: TheWorkspace,
    jobs: TheJobs,
    request: Request,
) -> HTMLResponse:
    pair, models = campaign.pair, workspace.models
    statistics = campaign_statistics(workspace, campaign)
    return render(
        request,
        "board.html",
        campaign=campaign,
        statistics=statistics,
        chart=plot(statistics.effort),
        versions=[
            (version, models.state(pair, version), models.is_kept(pair, version.number))
            for version in reversed(models.versions(pair))
        ],
        in_service=models.chosen(pair),
        held_back=workspace.learners.current(pair).is_held_back,
        training=jobs.is_under_way(Job.train, pair),
        outcome=jobs.outcome(Job.train, pair),
    )


@router.get("/select")
def select(_: Coordinator, campaign: TheCampaign, request: Request) -> HTMLResponse:
    return render(request, "select.html", campaign=campaign)


@router.get("/settings")
def settings(
    _: Coordinator, campaign: TheCampaign, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    # The limits that hold where a field is left empty.
    target = workspace.edition_codes(campaign.pair, campaign.settings)[1]
    defaults = limits(workspace.settings.campaign(campaign.pair), target)
    choices = list_choices(workspace, campaign.id).values()
    return render(request, "settings.html", campaign=campaign, limits=defaults, choices=choices)
