"""A campaign's pages."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from wikipost.campaign.team.articles import list_articles
from wikipost.campaign.team.jobs import Job
from wikipost.campaign.team.statistics import campaign_statistics
from wikipost.web.access import Coordinator, Member, Researcher, Volunteer
from wikipost.web.context import TheCampaign, TheJobs, TheWorkspace
from wikipost.web.pages.effort_chart import plot
from wikipost.web.pages.rendering import render

router = APIRouter(prefix="/campaigns/{campaign}")


@router.get("")
def articles(
    _: Member, campaign: TheCampaign, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    found = list_articles(workspace, campaign=campaign.id)
    return render(request, "articles.html", campaign=campaign, articles=found)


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
        in_service=models.in_service(pair),
        training=jobs.is_under_way(Job.train, pair),
        outcome=jobs.outcome(Job.train, pair),
    )


@router.get("/select")
def select(_: Coordinator, campaign: TheCampaign, request: Request) -> HTMLResponse:
    return render(request, "select.html", campaign=campaign)


@router.get("/settings")
def settings(_: Coordinator, campaign: TheCampaign, request: Request) -> HTMLResponse:
    return render(request, "settings.html", campaign=campaign)
