"""An article's pages."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing.manuscript import count_confirmed, load_work
from wikipost.editing.work import has_held, open_article
from wikipost.publishing.preview import preview_page
from wikipost.publishing.publish import ACCEPTABLE, Options, review
from wikipost.web.access import Member, Volunteer
from wikipost.web.context import Id, TheWorkspace
from wikipost.web.guards import POLICY
from wikipost.web.pages.rendering import render
from wikipost.workspace import Workspace

router = APIRouter(prefix="/articles/{article}")

# The wiki's rendering sits in a frame that runs no script, but has its own styles and pictures.
_PREVIEW_POLICY = f"{POLICY}; style-src 'self' 'unsafe-inline'; img-src * data:"


@router.get("")
def overview(me: Member, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    progress = count_confirmed(workspace, article)
    return _render(request, "article.html", workspace, article, me, progress=progress)


@router.get("/edit")
def edit(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    open_article(workspace, article, me)
    return _render(request, "article_editor.html", workspace, article, me)


@router.get("/preview")
def preview(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    work = load_work(workspace, article, me)
    result = review(workspace, work, Options())
    response = _render(
        request,
        "preview.html",
        workspace,
        article,
        me,
        review=result,
        rendering=preview_page(result, article_only=True),
        acceptable=[c for c in ACCEPTABLE if any(f.check == c for f in result.refusals)],
        wiki=result.base_url and workspace.wikis.edition(work.prepared.wikis[1]),
    )
    response.headers["Content-Security-Policy"] = _PREVIEW_POLICY
    return response


def _render(
    request: Request, template: str, workspace: Workspace, number: int, me: User, **values: object
) -> HTMLResponse:
    article = get_article(workspace, number)
    values["held"] = has_held(workspace, number, me)
    campaign = get_campaign(workspace, article.campaign)
    return render(request, template, 200, article=article, campaign=campaign, **values)
