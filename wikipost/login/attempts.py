"""Remembers each browser that has gone to Wikipedia to log in, until it comes back, once.

The browser keeps a secret in a cookie. The PKCE verifier is derived from that and the state, so
neither the database nor the address that Wikipedia sends the browser to is enough to log in.
"""

import hmac
import re
import secrets
from dataclasses import dataclass
from datetime import timedelta

import sqlalchemy as sa

from wikipost.campaign.accounts import digest
from wikipost.errors import WikipostError
from wikipost.login.provider import Provider
from wikipost.messages import Message
from wikipost.store.database import now
from wikipost.store.schema import login_attempts
from wikipost.workspace import Workspace

# A newcomer may have to make their Wikipedia account on the way.
LIFE = timedelta(minutes=30)
_OUR_PATH = re.compile(r"/(?!/)[\w\-/.?=&%#]*", re.ASCII)


@dataclass(frozen=True)
class Attempt:
    path: str = "/"
    """Where to go afterwards."""
    invitation: str | None = None
    """Its digest."""
    user: int | None = None
    """The member who is linking their account."""


def begin(workspace: Workspace, browser: str, attempt: Attempt) -> str:
    """Returns the address to send the browser to."""
    provider, state = Provider(workspace), secrets.token_urlsafe(32)
    values = vars(attempt) | {
        "path": attempt.path if _OUR_PATH.fullmatch(attempt.path) else "/",
        "digest": digest(state),
        "browser": digest(browser),
        "expires_at": now() + LIFE,
    }
    with workspace.database.transaction(write=True) as connection:
        connection.execute(login_attempts.delete().where(login_attempts.c.expires_at < now()))
        connection.execute(login_attempts.insert(), values)
    return provider.authorization_url(state, verifier(browser, state))


def take(workspace: Workspace, browser: str, state: str) -> Attempt:
    its = (login_attempts.c.digest == digest(state), *_of(browser))
    with workspace.database.transaction(write=True) as connection:
        if (row := connection.execute(login_attempts.select().where(*its)).first()) is None:
            raise WikipostError(
                Message("This login has expired, or was not begun in this browser. Log in again.")
            )
        connection.execute(login_attempts.delete().where(login_attempts.c.digest == row.digest))
    return Attempt(row.path, row.invitation, row.user)


def latest(workspace: Workspace, browser: str) -> Attempt:
    """For when the user has cancelled, which the extension reports without the state."""
    query = login_attempts.select().where(*_of(browser))
    for row in workspace.database.rows(query.order_by(login_attempts.c.expires_at.desc()).limit(1)):
        return Attempt(row.path, row.invitation, row.user)
    return Attempt()


def verifier(browser: str, state: str) -> str:
    return hmac.new(digest(f"verifier {browser}").encode(), state.encode(), "sha256").hexdigest()


def _of(browser: str) -> tuple[sa.ColumnElement[bool], ...]:
    return login_attempts.c.browser == digest(browser), login_attempts.c.expires_at > now()
