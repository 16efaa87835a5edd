"""Routes for signing in, invitations, users and keys."""

from dataclasses import dataclass
from datetime import timedelta

from fastapi import APIRouter, BackgroundTasks, Request, Response
from pydantic import Field

from wikipost.campaign.accounts import JOINING_SESSION_LIFE, Invitation, Key, Role, User
from wikipost.campaign.contact import set_contact
from wikipost.editing.retraction import retract
from wikipost.learning.jobs import Job
from wikipost.login.tokens import forget_tokens, retire
from wikipost.web import access
from wikipost.web.access import Coordinator, Member, Newcomer
from wikipost.web.context import Body, Id, Line, TheAccounts, TheJobs, TheThrottle, TheWorkspace

router = APIRouter(tags=["People"])


class Joining(Body):
    invitation: Line
    name: Line


class SigningIn(Body):
    key: Line


class Contact(Body):
    contact: Line = Field(max_length=200)


class Inviting(Body):
    role: Role = Role.volunteer
    uses: int = Field(default=1, ge=1, le=10_000)
    days: float = Field(default=14, gt=0, le=365)


@dataclass(frozen=True)
class NewKey:
    """The only time that the key is shown."""

    user: User
    key: str


@dataclass(frozen=True)
class NewInvitation:
    invitation: str
    path: str
    """The link to share, after the server's address."""


@router.post("/join")
def join(
    _: Newcomer,
    body: Joining,
    accounts: TheAccounts,
    throttle: TheThrottle,
    request: Request,
    response: Response,
) -> NewKey:
    """Make an account from an invitation, and sign the browser in."""
    with throttle.signing_in(body.invitation):
        user, key = accounts.join(body.invitation, body.name)
    access.start_session(request, response, accounts.open_session(key))
    return NewKey(user, key)


@router.post("/join/browser")
def join_in_browser(
    _: Newcomer,
    body: Joining,
    accounts: TheAccounts,
    throttle: TheThrottle,
    request: Request,
    response: Response,
) -> User:
    """Make an account with no key from an invitation, and sign the browser in for a year."""
    with throttle.signing_in(body.invitation):
        user, session = accounts.join_without_key(body.invitation, body.name)
    access.start_session(request, response, session, JOINING_SESSION_LIFE)
    return user


@router.post("/session", status_code=204)
def sign_in(
    _: Newcomer,
    body: SigningIn,
    accounts: TheAccounts,
    throttle: TheThrottle,
    request: Request,
    response: Response,
) -> None:
    with throttle.signing_in(body.key):
        access.start_session(request, response, accounts.open_session(body.key))


@router.delete("/session", status_code=204)
def sign_out(
    me: Member,
    accounts: TheAccounts,
    workspace: TheWorkspace,
    later: BackgroundTasks,
    request: Request,
    response: Response,
) -> None:
    """End this browser's session, and give up the member's tokens for Wikipedia."""
    later.add_task(retire, workspace, forget_tokens(workspace, me))
    accounts.close_session(request.cookies.get(access.COOKIE, ""))
    response.delete_cookie(access.COOKIE)


@router.get("/me")
def who_am_i(me: Member) -> User:
    return me


@router.get("/me/keys")
def list_own_keys(me: Member, accounts: TheAccounts) -> list[Key]:
    return accounts.keys_of(me)


@router.post("/me/keys")
def add_own_key(me: Member, accounts: TheAccounts) -> NewKey:
    return NewKey(me, accounts.add_key(me))


@router.delete("/me/keys/{key}", status_code=204)
def revoke_own_key(me: Member, key: Id, accounts: TheAccounts) -> None:
    """Revoke a key, and end the sessions that it opened."""
    accounts.revoke_keys(me, key)


@router.get("/invitations")
def list_invitations(_: Coordinator, accounts: TheAccounts) -> list[Invitation]:
    return accounts.invitations()


@router.post("/invitations")
def invite(_: Coordinator, body: Inviting, accounts: TheAccounts) -> NewInvitation:
    secret = accounts.invite(body.role, body.uses, timedelta(days=body.days))
    # A browser does not send what follows the #, so no proxy's log can hold it.
    return NewInvitation(secret, f"/join#{secret}")


@router.delete("/invitations/{invitation}", status_code=204)
def withdraw_invitation(_: Coordinator, invitation: Id, accounts: TheAccounts) -> None:
    accounts.withdraw_invitation(invitation)


@router.get("/users")
def list_users(_: Coordinator, accounts: TheAccounts) -> list[User]:
    return accounts.users()


@router.post("/users/{user}/keys")
def add_key(me: Coordinator, user: Id, accounts: TheAccounts) -> NewKey:
    """Make a key for someone who has lost theirs. It lasts until they log in with Wikipedia."""
    owner = accounts.user(user)
    return NewKey(owner, accounts.add_key(me) if owner == me else accounts.lend_key(owner))


@router.delete("/users/{user}/keys", status_code=204)
def revoke_keys(_: Coordinator, user: Id, accounts: TheAccounts) -> None:
    """Lock a user out. Their work stays."""
    accounts.revoke_keys(accounts.user(user))


@router.post("/users/{user}/retract", status_code=204)
def retract_user(
    _: Coordinator,
    user: Id,
    accounts: TheAccounts,
    workspace: TheWorkspace,
    jobs: TheJobs,
) -> None:
    """Withdraw all of a user's work. Models that learned from it are deleted and trained anew."""
    jobs.start(Job.train, retract(workspace, accounts.user(user)))


@router.put("/contact", status_code=204)
def change_contact(_: Coordinator, body: Contact, workspace: TheWorkspace) -> None:
    """Say whom the wikis may write to about the server's requests."""
    set_contact(workspace, body.contact)
