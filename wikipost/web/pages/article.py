"""An article's pages."""

from urllib.parse import urlsplit

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing.manuscript import count_confirmed, load_work
from wikipost.editing.publications import Stage, find_publications
from wikipost.editing.publishing import review_article
from wikipost.editing.reviewing import account_of
from wikipost.editing.templates import list_templates
from wikipost.editing.work import has_held, may_change, open_article
from wikipost.login.members import wiki_account
from wikipost.publishing.checks import TYPED_MARKUP
from wikipost.publishing.page import compose_body
from wikipost.publishing.preview import preview_page
from wikipost.publishing.publish import Review
from wikipost.publishing.work import fates
from wikipost.web.access import Member, Volunteer
from wikipost.web.context import Id, TheWorkspace
from wikipost.web.guards import POLICY
from wikipost.web.language import language_of
from wikipost.web.pages.findings import ABOUT_CATEGORIES, sorted_findings
from wikipost.web.pages.rendering import render
from wikipost.web.reading import WITH_OWN_TOKEN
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
    return _render(
        request, "article_editor.html", workspace, article, me, typed_markup=TYPED_MARKUP
    )


@router.get("/preview", dependencies=WITH_OWN_TOKEN)
def preview(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    work = load_work(workspace, article, me)
    result = review_article(workspace, work, me, language_of(request))
    return _render_with_page(
        request,
        "preview.html",
        workspace,
        article,
        me,
        result,
        findings=sorted_findings(result.findings, work.prepared),
        acceptable=any(finding.check == "lost-tags" for finding in result.refusals),
        wiki=result.base_url and workspace.wikis.edition(work.prepared.wikis[1]),
        account=wiki_account(workspace, me),
        is_handed_over=find_publications(workspace, article=article, stage=Stage.handed_over),
    )


@router.get("/hand-over")
def hand_over(
    me: Volunteer, article: Id, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    """The one page whose form may go to the wiki."""
    wiki = workspace.wikis.edition(load_work(workspace, article, me).prepared.wikis[1])
    address = urlsplit(wiki.page_url(""))
    response = _render(request, "hand_over.html", workspace, article, me)
    allowed = f"form-action {address.scheme}://{address.netloc}"
    response.headers["Content-Security-Policy"] = POLICY.replace("form-action 'self'", allowed)
    return response


@router.get("/templates")
def templates(
    me: Volunteer, article: Id, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    states = list_templates(workspace, article, me)
    return _render(request, "article_templates.html", workspace, article, me, templates=states)


@router.get("/categories")
def categories(
    me: Volunteer, article: Id, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    work = load_work(workspace, article, me)
    names = compose_body(work, fates(work, leaves_out=True)).assembled.categories
    notes = [note for note in work.prepared.notes if note.kind in ABOUT_CATEGORIES]
    return _render(request, "categories.html", workspace, article, me, names=names, notes=notes)


@router.get("/wikitext", dependencies=WITH_OWN_TOKEN)
def wikitext(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    work = load_work(workspace, article, me)
    body = compose_body(work, fates(work, leaves_out=True))
    result = review_article(workspace, work, me, language_of(request))
    return _render_with_page(request, "wikitext.html", workspace, article, me, result, body=body)


@router.get("/review")
def changes(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> HTMLResponse:
    done = account_of(workspace, article, me)
    return _render(request, "review.html", workspace, article, me, done=done)


def _render_with_page(
    request: Request,
    template: str,
    workspace: Workspace,
    number: int,
    me: User,
    result: Review,
    **values: object,
) -> HTMLResponse:
    values |= {"review": result, "rendering": preview_page(result, article_only=True)}
    response = _render(request, template, workspace, number, me, **values)
    response.headers["Content-Security-Policy"] = _PREVIEW_POLICY
    return response


def _render(
    request: Request, template: str, workspace: Workspace, number: int, me: User, **values: object
) -> HTMLResponse:
    article = get_article(workspace, number)
    values["held"] = has_held(workspace, number, me)
    values["may_change"] = may_change(article, me)
    campaign = get_campaign(workspace, article.campaign)
    return render(request, template, 200, article=article, campaign=campaign, **values)
