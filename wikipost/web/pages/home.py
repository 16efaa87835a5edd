"""The pages that belong to no one campaign."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from wikipost.campaign.articles import State, count_states, list_articles
from wikipost.campaign.campaigns import list_campaigns
from wikipost.login.members import wiki_account, wiki_names
from wikipost.login.provider import Provider
from wikipost.web.access import Coordinator, Member, Visitor
from wikipost.web.context import TheAccounts, TheWorkspace
from wikipost.web.pages.rendering import ROWS_A_PAGE, render
from wikipost.web.pages.sign_in import sign_in_page

router = APIRouter()


@router.get("/")
def home(
    me: Visitor, accounts: TheAccounts, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    if me is None and accounts.exist():
        return sign_in_page(request)
    if me is None:
        return render(request, "personal.html", pairs=workspace.pairs())
    at_work = (State.claimed, State.submitted, State.reviewed)
    published = list_articles(workspace, states=[State.published], holder=me.id)
    unlinked = [article for article in published if article.is_unlinked]
    return render(
        request,
        "home.html",
        campaigns=list_campaigns(workspace),
        held_back=workspace.learners.held_back(),
        counts=count_states(workspace),
        own=list_articles(workspace, states=at_work, holder=me.id) + unlinked,
        waiting=list_articles(workspace, states=[State.submitted], part=slice(0, ROWS_A_PAGE)),
        pairs=workspace.pairs(),
        contact=workspace.contact(),
    )


@router.get("/join")
def join(_: Visitor, request: Request) -> HTMLResponse:
    return render(request, "join.html")


@router.get("/account")
def account(
    me: Member, accounts: TheAccounts, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    grants = workspace.settings.oauth and Provider(workspace).page("Special:OAuthManageMyGrants")
    return render(
        request,
        "account.html",
        keys=accounts.keys_of(me),
        linked=wiki_account(workspace, me),
        grants_url=grants,
    )


@router.get("/people")
def people(
    _: Coordinator, accounts: TheAccounts, workspace: TheWorkspace, request: Request
) -> HTMLResponse:
    return render(
        request,
        "people.html",
        users=accounts.users(),
        locked_out=accounts.locked_out(),
        wiki_names=wiki_names(workspace),
        invitations=accounts.invitations(),
        contact=workspace.contact(),
        contact_is_fixed=bool(workspace.settings.contact),
    )
