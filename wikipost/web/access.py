"""Who is asking, and whether their role may. Each route names one of the annotations here."""

import hashlib
import hmac
from collections.abc import Callable
from datetime import timedelta
from typing import Annotated, Any

from fastapi import Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.security import APIKeyCookie, HTTPAuthorizationCredentials, HTTPBearer

from wikipost.campaign.accounts import SESSION_LIFE, Role, User
from wikipost.errors import Forbidden, NotSignedIn
from wikipost.messages import Message
from wikipost.web.context import TheAccounts, TheThrottle

COOKIE = "wikipost_session"
LOGIN_COOKIE = "wikipost_login"
CSRF_HEADER = "X-CSRF-Token"
_READING = ("GET", "HEAD")

_bearer = HTTPBearer(auto_error=False, scheme_name="Key", description="A personal key.")
_cookie = APIKeyCookie(
    name=COOKIE,
    auto_error=False,
    scheme_name="Session",
    description=f"A browser's session. A change also needs its page's {CSRF_HEADER}.",
)


def csrf_token(session: str) -> str:
    """Another site can make a browser send the cookie, but can read neither it nor this."""
    return hashlib.sha256(f"csrf {session}".encode(errors="replace")).hexdigest()


def start_session(
    request: Request, response: Response, session: str, life: timedelta = SESSION_LIFE
) -> None:
    set_cookie(request, response, COOKIE, session, life)


def set_cookie(
    request: Request, response: Response, name: str, secret: str, life: timedelta
) -> None:
    # A proxy whose headers are not believed hides that the browser uses TLS.
    public_url = request.app.state.workspace.settings.public_url
    response.set_cookie(
        name,
        secret,
        max_age=int(life.total_seconds()),
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https" or public_url == f"https://{request.url.netloc}",
    )


def _visitor(
    request: Request,
    accounts: TheAccounts,
    throttle: TheThrottle,
    key: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
    session: Annotated[str | None, Depends(_cookie)],
) -> User | None:
    if key:
        user = throttle.identify(key.credentials, accounts.by_key)
    else:
        user = throttle.identify(session, accounts.by_session)
    if user and session and not key and request.method not in _READING:
        sent = request.headers.get(CSRF_HEADER, "")
        if not hmac.compare_digest(sent.encode(), csrf_token(session).encode()):
            raise Forbidden(Message("This page is out of date. Reload it, and try again."))
    request.state.user = user
    return user


Visitor = Annotated[User | None, Depends(_visitor)]


def _signed_in(user: User | None) -> User:
    if user is None:
        raise NotSignedIn(Message("Sign in first, with a valid key."))
    return user


def _having(*roles: Role) -> Callable[..., Any]:
    async def check(visitor: Visitor) -> User:
        if (user := _signed_in(visitor)).role not in roles:
            raise Forbidden(Message("Your role does not allow this."))
        return user

    return check


async def _member_or_owner(visitor: Visitor, accounts: TheAccounts) -> User | None:
    if visitor is None and await run_in_threadpool(accounts.exist):
        return _signed_in(visitor)
    return visitor


async def _from_this_site(request: Request) -> None:
    """Signing in comes before there is a token, so the browser's own word is taken instead."""
    if request.headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none"):
        raise Forbidden(Message("This page is out of date. Reload it, and try again."))


Newcomer = Annotated[None, Depends(_from_this_site)]
MemberOrOwner = Annotated[User | None, Depends(_member_or_owner)]
"""Any member. On a personal server, which has no accounts, anyone."""
Member = Annotated[User, Depends(_having(*Role))]
Volunteer = Annotated[User, Depends(_having(Role.volunteer, Role.coordinator))]
Researcher = Annotated[User, Depends(_having(Role.researcher, Role.coordinator))]
Coordinator = Annotated[User, Depends(_having(Role.coordinator))]
