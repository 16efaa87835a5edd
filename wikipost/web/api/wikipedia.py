"""Routes for logging in with Wikipedia, and for linking an account to it."""

import re
import secrets
from dataclasses import dataclass

from fastapi import APIRouter, BackgroundTasks, Request, Response

from wikipost.campaign.accounts import digest
from wikipost.login import attempts, members
from wikipost.login.attempts import Attempt
from wikipost.login.members import WikiAccount
from wikipost.login.tokens import retire
from wikipost.web import access
from wikipost.web.access import Member, Newcomer, Visitor
from wikipost.web.context import Body, Line, TheAccounts, TheThrottle, TheWorkspace

router = APIRouter(tags=["People"])


class Linking(Body):
    path: Line = "/"
    """The page of this server to come back to."""


class LoggingIn(Linking):
    invitation: Line = ""


@dataclass(frozen=True)
class Departure:
    url: str
    """Where to send the browser that asked. No other can finish the login."""


@router.post("/wikipedia/login")
def log_in_with_wikipedia(
    _: Newcomer,
    __: Visitor,
    body: LoggingIn,
    accounts: TheAccounts,
    throttle: TheThrottle,
    workspace: TheWorkspace,
    request: Request,
    response: Response,
) -> Departure:
    """Begin to sign in, or to join by an invitation or an open campaign."""
    if body.invitation:
        with throttle.signing_in(body.invitation):
            accounts.check_invitation(body.invitation)
    attempt = Attempt(body.path, digest(body.invitation) if body.invitation else None)
    return Departure(attempts.begin(workspace, _browser(request, response), attempt))


@router.get("/me/wikipedia")
def own_wikipedia_account(me: Member, workspace: TheWorkspace) -> WikiAccount | None:
    return members.wiki_account(workspace, me)


@router.post("/me/wikipedia")
def link_wikipedia_account(
    me: Member, body: Linking, workspace: TheWorkspace, request: Request, response: Response
) -> Departure:
    """Begin to link a Wikipedia account, or to log in again with the one that is linked."""
    attempt = Attempt(body.path, user=me.id)
    return Departure(attempts.begin(workspace, _browser(request, response), attempt))


@router.delete("/me/wikipedia", status_code=204)
def unlink_wikipedia_account(me: Member, workspace: TheWorkspace, later: BackgroundTasks) -> None:
    later.add_task(retire, workspace, members.unlink(workspace, me))


def _browser(request: Request, response: Response) -> str:
    """One secret serves all of a browser's tabs."""
    secret = request.cookies.get(access.LOGIN_COOKIE, "")
    if not re.fullmatch(r"[0-9a-f]{64}", secret):
        secret = secrets.token_hex(32)
    access.set_cookie(request, response, access.LOGIN_COOKIE, secret, attempts.LIFE)
    return secret
