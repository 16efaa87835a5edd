"""The page that asks a visitor to sign in, and the one that Wikipedia sends them back to."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from wikipost.errors import Conflict, Forbidden, Unavailable, WikipostError
from wikipost.login import attempts
from wikipost.login.admission import open_campaigns
from wikipost.login.attempts import Attempt
from wikipost.login.members import log_in
from wikipost.login.provider import CALLBACK
from wikipost.messages import Message
from wikipost.web import access
from wikipost.web.access import Visitor
from wikipost.web.context import TheAccounts, TheWorkspace
from wikipost.web.pages.rendering import render
from wikipost.wiki import WikiUnreachable

router = APIRouter()

_STATUSES = {Forbidden: 403, Conflict: 409, WikiUnreachable: 502, Unavailable: 503}


def sign_in_page(
    request: Request, status: int = 200, attempt: Attempt | None = None, refusal: str = ""
) -> HTMLResponse:
    """Without `attempt`, it stands in the place of the page that was asked for."""
    workspace = request.app.state.workspace
    here = f"{request.url.path}?{request.url.query}".removesuffix("?")
    path = attempt.path if attempt else here
    return render(
        request,
        "sign_in.html",
        status,
        campaigns=open_campaigns(workspace, path) if workspace.settings.oauth else [],
        destination=path,
        attempt=attempt,
        refusal=refusal,
    )


@router.get(CALLBACK)
def callback(
    me: Visitor,
    accounts: TheAccounts,
    workspace: TheWorkspace,
    request: Request,
    state: str = "",
    code: str = "",
    error: str = "",
) -> Response:
    browser, attempt = request.cookies.get(access.LOGIN_COOKIE, ""), Attempt()
    try:
        if error:
            attempt = attempts.latest(workspace, browser)
            raise WikipostError(Message("The login was cancelled or refused at Wikipedia."))
        attempt = attempts.take(workspace, browser, state)
        session = log_in(workspace, attempt, code, attempts.verifier(browser, state), me)
    except WikipostError as refusal:
        status = next((n for kind, n in _STATUSES.items() if isinstance(refusal, kind)), 400)
        return sign_in_page(request, status, attempt, refusal.args[0])
    if earlier := request.cookies.get(access.COOKIE):
        accounts.close_session(earlier)
    response = RedirectResponse(attempt.path, 303)
    access.start_session(request, response, session)
    return response
