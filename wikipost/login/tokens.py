"""Gives out a member's token for editing Wikipedia, keeps it fresh, and gives it up."""

from contextlib import suppress
from time import time
from typing import Any

import sqlalchemy as sa

from wikipost.campaign.accounts import User
from wikipost.errors import WikipostError
from wikipost.login.provider import GrantRefused, Provider, Tokens
from wikipost.login.sealing import Sealer
from wikipost.store.schema import wiki_accounts, wiki_tokens
from wikipost.wiki import Credentials
from wikipost.workspace import Workspace

# Enough to publish an article and link it, with retries.
_SECONDS_TO_SPARE = 300
_LOCKS = 16
_STORED = sa.select(wiki_accounts, wiki_tokens.c.sealed).join(wiki_tokens)


def wiki_credentials(
    workspace: Workspace, user: User, *, refresh: bool = False
) -> Credentials | None:
    """The user's name on the wiki and a fresh token, or None if they must log in with Wikipedia.

    With `refresh`, it is a new one. Raises `Unavailable` if a new one is needed and the wiki
    cannot be asked.
    """
    row, tokens = _read(workspace, user)
    if tokens and (refresh or tokens.expires_at < time() + _SECONDS_TO_SPARE):
        tokens = _renew(workspace, user, tokens)
    if not tokens:
        return None
    current = tokens.access

    def renew() -> str:
        nonlocal current
        current = renewed_token(workspace, user, current)
        return current

    return Credentials(row.name, token=current, renew=renew)


def renewed_token(workspace: Workspace, user: User, refused: str) -> str:
    """A token in place of one that a wiki has refused, or "" if the user must log in again.

    Renewing ends the token before. So if another request has just renewed it, that one is taken.
    """
    _, tokens = _read(workspace, user)
    if tokens and tokens.access == refused:
        tokens = _renew(workspace, user, tokens)
    return tokens.access if tokens else ""


def has_tokens(workspace: Workspace, user: User) -> bool:
    """Whether `wiki_credentials` is likely to have some. It asks no wiki."""
    return _read(workspace, user)[1] is not None


def forget_tokens(workspace: Workspace, user: User) -> Tokens | None:
    """Returns them, for `retire`."""
    tokens = None
    with suppress(WikipostError, OSError):  # A key that cannot be read must not stop a sign-out.
        tokens = _read(workspace, user)[1]
    with workspace.database.transaction(write=True) as connection:
        connection.execute(wiki_tokens.delete().where(wiki_tokens.c.user == user.id))
    return tokens


def retire(workspace: Workspace, tokens: Tokens | None) -> None:
    """The extension has no route for revoking. So exchange the tokens, and keep nothing."""
    if tokens:
        with suppress(WikipostError):
            Provider(workspace).refresh(tokens)


def count_unreadable(workspace: Workspace) -> int:
    if not (rows := workspace.database.rows(_STORED)):
        return 0
    sealer = Sealer(workspace)
    return sum(sealer.open(row.sealed, row.user, row.global_id) is None for row in rows)


def _read(workspace: Workspace, user: User) -> tuple[Any, Tokens | None]:
    if workspace.settings.oauth:
        for row in workspace.database.rows(_STORED.where(wiki_tokens.c.user == user.id)):
            return row, Sealer(workspace).open(row.sealed, user.id, row.global_id)
    return None, None


def _renew(workspace: Workspace, user: User, stale: Tokens) -> Tokens | None:
    """A refresh token is spent by use, so of all the servers one uses it, and the others wait."""
    with workspace.database.exclusive(f"token-{user.id % _LOCKS}"):
        row, tokens = _read(workspace, user)
        if tokens != stale:
            return tokens
        # If the user has signed out or in meanwhile, that holds.
        unchanged = (wiki_tokens.c.user == user.id, wiki_tokens.c.sealed == row.sealed)
        change: sa.Executable
        try:
            sealed = Sealer(workspace).seal(
                Provider(workspace).refresh(stale), user.id, row.global_id
            )
            change = wiki_tokens.update().where(*unchanged).values(sealed=sealed)
        except GrantRefused:
            change = wiki_tokens.delete().where(*unchanged)
        with workspace.database.transaction(write=True) as connection:
            connection.execute(change)
        return _read(workspace, user)[1]
