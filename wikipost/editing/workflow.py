"""Moves an article along: open, claimed, submitted, reviewed."""

from collections.abc import Collection, Mapping
from datetime import timedelta

from wikipost.campaign.accounts import Role, User
from wikipost.campaign.articles import (
    Article,
    State,
    get_article,
    note_existing,
    read_article,
    update_article,
)
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.campaign.template_choices import list_choices
from wikipost.editing.work import store_prepared, stored_prepared
from wikipost.errors import Conflict, Forbidden
from wikipost.messages import Message
from wikipost.preparation.prepare import prepare_page
from wikipost.preparation.prepared import Prepared
from wikipost.store.database import now
from wikipost.store.schema import claims
from wikipost.workspace import Workspace


def claim(workspace: Workspace, number: int, user: User) -> Article:
    """Give an open article to `user`, or renew their claim on it."""
    article = _claimable(get_article(workspace, number), user)
    campaign = get_campaign(workspace, article.campaign)
    with workspace.database.transaction() as connection:
        # Anyone who has held it may still have its segments open, so they are cut only once.
        cut = stored_prepared(connection, number)
    prepared = None if cut else _prepare(workspace, campaign, article)

    with workspace.database.transaction(write=True) as connection:
        _claimable(read_article(connection, number), user)
        if prepared and not stored_prepared(connection, number):
            store_prepared(connection, number, prepared)
        until = now() + timedelta(days=campaign.rules.claim_days)
        update_article(connection, number, state=State.claimed, holder=user.id, claimed_until=until)
        connection.execute(
            claims.delete().where(claims.c.article == number, claims.c.user == user.id)
        )
        connection.execute(claims.insert(), {"article": number, "user": user.id})
    return note_existing(workspace, number)


def release(workspace: Workspace, number: int, user: User) -> Article:
    """Open an article again. What was done on it stays, for whoever claims it next."""
    changes = {"state": State.open, "holder": None, "claimed_until": None, "comment": ""}
    return _move(workspace, number, user, [State.claimed], changes)


def submit(workspace: Workspace, number: int, user: User) -> Article:
    changes = {"state": State.submitted, "claimed_until": None, "comment": ""}
    return _move(workspace, number, user, [State.claimed, State.submitted], changes)


def approve(workspace: Workspace, number: int, user: User) -> Article:
    return _move(
        workspace,
        number,
        user,
        [State.submitted],
        {"state": State.reviewed, "approved_by": user.id},
    )


def send_back(workspace: Workspace, number: int, user: User, comment: str) -> Article:
    days = get_campaign(workspace, get_article(workspace, number).campaign).rules.claim_days
    until = now() + timedelta(days=days)
    changes = {
        "state": State.claimed,
        "claimed_until": until,
        "comment": comment,
        "approved_by": None,
    }
    return _move(workspace, number, user, [State.submitted, State.reviewed], changes)


def _prepare(workspace: Workspace, campaign: Campaign, article: Article) -> Prepared:
    chosen = list_choices(workspace, campaign.id, article.id)
    choices = {name: each.choice.as_mapping() for name, each in chosen.items()}
    return prepare_page(workspace, campaign.pair, campaign.settings, article.title, choices=choices)


def _claimable(article: Article, user: User) -> Article:
    if article.state is State.open or (
        article.state is State.claimed and article.holder == user.id
    ):
        return article
    raise Conflict(
        Message(
            "%(name)s has already taken “%(title)s”.", name=article.holder_name, title=article.title
        )
    )


def require_holder(article: Article, user: User) -> None:
    if article.state is State.open:
        raise Conflict(Message("Claim the article first."))
    if article.holder != user.id and user.role is not Role.coordinator:
        raise Forbidden(Message("%(name)s holds this article.", name=article.holder_name))


def _move(
    workspace: Workspace,
    number: int,
    user: User,
    start: Collection[State],
    changes: Mapping[str, object],
) -> Article:
    with workspace.database.transaction(write=True) as connection:
        article = read_article(connection, number)
        require_holder(article, user)
        if article.state not in start:
            raise Conflict(
                Message("The article has moved on meanwhile. Reload to see where it is.")
            )
        update_article(connection, number, **changes)
        return read_article(connection, number)
