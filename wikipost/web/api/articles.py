"""Routes that move an article along, from claiming to approving."""

from typing import Annotated

from fastapi import APIRouter, Query

from wikipost.campaign import articles
from wikipost.campaign.articles import Article
from wikipost.editing import workflow
from wikipost.editing.retraction import retract_submission
from wikipost.learning.jobs import Job
from wikipost.web.access import Coordinator, Member, Volunteer
from wikipost.web.context import Body, Id, Line, TheJobs, TheWorkspace
from wikipost.web.reading import WITH_OWN_TOKEN

router = APIRouter(prefix="/articles", tags=["Articles"])


class Comment(Body):
    comment: Line = ""


@router.get("")
def list_articles(
    _: Member,
    workspace: TheWorkspace,
    campaign: Annotated[int | None, Query(ge=1, lt=2**31)] = None,
) -> list[Article]:
    """Articles, least effort first."""
    return articles.list_articles(workspace, campaign=campaign)


@router.get("/{article}")
def get_article(_: Member, article: Id, workspace: TheWorkspace) -> Article:
    return articles.get_article(workspace, article)


@router.delete("/{article}", status_code=204)
def remove_article(_: Coordinator, article: Id, workspace: TheWorkspace) -> None:
    articles.remove_article(workspace, article)


@router.post("/{article}/claim", dependencies=WITH_OWN_TOKEN)
def claim(me: Volunteer, article: Id, workspace: TheWorkspace) -> Article:
    """Take an open article, or renew a claim. 409 if another holds it."""
    return workflow.claim(workspace, article, me)


@router.post("/{article}/release")
def release(me: Volunteer, article: Id, workspace: TheWorkspace) -> Article:
    return workflow.release(workspace, article, me)


@router.post("/{article}/submit")
def submit(me: Volunteer, article: Id, workspace: TheWorkspace) -> Article:
    return workflow.submit(workspace, article, me)


@router.post("/{article}/approve")
def approve(me: Coordinator, article: Id, workspace: TheWorkspace) -> Article:
    return workflow.approve(workspace, article, me)


@router.post("/{article}/send-back")
def send_back(me: Coordinator, article: Id, body: Comment, workspace: TheWorkspace) -> Article:
    return workflow.send_back(workspace, article, me, body.comment)


@router.post("/{article}/retract", status_code=204)
def retract(_: Coordinator, article: Id, workspace: TheWorkspace, jobs: TheJobs) -> None:
    """Withdraw the holder's work. Models that learned from it are deleted and trained anew."""
    jobs.start(Job.train, retract_submission(workspace, article))
