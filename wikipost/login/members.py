"""Ties Wikipedia accounts to members, by the global id, which a change of name leaves alone."""

from dataclasses import dataclass

import sqlalchemy as sa

from wikipost.campaign import accounts
from wikipost.campaign.accounts import Accounts, Role, User
from wikipost.errors import Conflict, Forbidden
from wikipost.login.admission import check_admission
from wikipost.login.attempts import Attempt
from wikipost.login.provider import Profile, Provider, Tokens
from wikipost.login.sealing import Sealer
from wikipost.login.tokens import forget_tokens, has_tokens
from wikipost.messages import Message
from wikipost.store.schema import users, wiki_accounts, wiki_tokens
from wikipost.store.server_settings import store_contact
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class WikiAccount:
    name: str
    logged_in: bool
    """Whether the server holds a token, with which it can publish as them."""


def wiki_account(workspace: Workspace, user: User) -> WikiAccount | None:
    query = sa.select(wiki_accounts.c.name).where(wiki_accounts.c.user == user.id)
    for row in workspace.database.rows(query):
        return WikiAccount(row.name, has_tokens(workspace, user))
    return None


def wiki_names(workspace: Workspace) -> dict[int, str]:
    """By their id, what each member who has linked an account is called on the wiki."""
    return {row.user: row.name for row in workspace.database.rows(wiki_accounts.select())}


def log_in(
    workspace: Workspace, attempt: Attempt, code: str, verifier: str, visitor: User | None
) -> str:
    """Finish an attempt, and return a session. `visitor` is whoever the browser is now."""
    if attempt.user is not None and (visitor is None or visitor.id != attempt.user):
        raise Forbidden(Message("You are no longer signed in as the member who began this."))
    provider, sealer = Provider(workspace), Sealer(workspace)
    tokens = provider.exchange(code, verifier)
    profile = provider.profile(tokens)
    if profile.blocked or not profile.username:
        raise Forbidden(Message("This Wikipedia account is blocked."))
    owner = sa.select(wiki_accounts.c.user).where(wiki_accounts.c.global_id == profile.global_id)
    if not (attempt.user or attempt.invitation or workspace.database.rows(owner)):
        check_admission(workspace, profile.username, attempt.path)

    with workspace.database.transaction(write=True) as connection:
        number = _member(connection, attempt, profile, connection.scalar(owner))
        connection.execute(wiki_accounts.delete().where(wiki_accounts.c.user == number))
        link = {"user": number, "global_id": profile.global_id, "name": profile.username}
        connection.execute(wiki_accounts.insert(), link)
        sealed = sealer.seal(tokens, number, profile.global_id)
        connection.execute(wiki_tokens.insert(), {"user": number, "sealed": sealed})
        role = connection.scalar(sa.select(users.c.role).where(users.c.id == number))
        if role == Role.coordinator:
            store_contact(connection, provider.page(f"User:{profile.username}"), in_place_of="")
        accounts.revoke_lent_keys(connection, number)
        return accounts.open_keyless_session(connection, number)


def unlink(workspace: Workspace, user: User) -> Tokens | None:
    """Also ends the sessions that no key opened. Returns the tokens, for `retire`."""
    if not Accounts(workspace.database).keys_of(user):
        raise Conflict(Message("Make a key first, or you could not sign in again."))
    tokens = forget_tokens(workspace, user)
    link = wiki_accounts.delete().where(wiki_accounts.c.user == user.id)
    with workspace.database.transaction(write=True) as connection:
        if connection.execute(link).rowcount:
            accounts.end_keyless_sessions(connection, user.id)
    return tokens


def _member(
    connection: sa.Connection, attempt: Attempt, profile: Profile, owner: int | None
) -> int:
    name = profile.username
    if attempt.user and owner not in (None, attempt.user):
        raise Conflict(Message("%(name)s is linked to another member.", name=name))
    if attempt.user and not owner:
        linked = sa.select(wiki_accounts.c.name).where(wiki_accounts.c.user == attempt.user)
        if other := connection.scalar(linked):
            raise Conflict(
                Message(
                    "Your account is linked to %(other)s, but Wikipedia has you logged in as "
                    "%(name)s.",
                    other=other,
                    name=name,
                )
            )
    if number := attempt.user or owner:
        if accounts.is_locked_out(connection, number):
            raise Forbidden(Message("A coordinator has locked this account out."))
        return number
    role = Role.volunteer
    if attempt.invitation:
        role = accounts.use_invitation(connection, attempt.invitation)
    # Anyone may have typed this name on joining, so an equal name proves nothing.
    return accounts.add_user(connection, accounts.free_name(connection, name), role).id
