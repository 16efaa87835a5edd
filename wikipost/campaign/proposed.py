"""Articles that volunteers propose, which wait for a coordinator to add them or turn them down."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from wikipost.campaign.accounts import Role, User
from wikipost.campaign.articles import Additions, add_articles, already_in, titles_of
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.campaign.existing import existing_urls, source_wiki
from wikipost.errors import Conflict, Forbidden, NotFound, WikipostError
from wikipost.messages import Message
from wikipost.selection.addresses import no_such_page, title_of
from wikipost.store.database import now
from wikipost.store.schema import proposed_articles, users
from wikipost.wiki import MissingPage, Wiki, WikiError, pages
from wikipost.workspace import Workspace

MOST_WAITING = 10
"""For one volunteer in one campaign."""
REASON_CHARACTERS = 500


@dataclass(frozen=True)
class ProposedArticle:
    id: int
    campaign: int
    title: str
    source_url: str
    reason: str
    author: int
    author_name: str
    proposed_at: datetime


def list_proposed(workspace: Workspace, campaign: Campaign, user: User) -> list[ProposedArticle]:
    """What waits, oldest first: all of it for a coordinator, and their own for anyone else."""
    query = _query().where(proposed_articles.c.campaign == campaign.id)
    if user.role is not Role.coordinator:
        query = query.where(proposed_articles.c.author == user.id)
    rows = workspace.database.rows(query.order_by(proposed_articles.c.id))
    return [ProposedArticle(**row._asdict()) for row in rows]


def propose(
    workspace: Workspace, campaign: Campaign, user: User, written: str, reason: str
) -> ProposedArticle:
    """`written` is the title or the address of an article that the target wiki lacks."""
    with workspace.database.transaction() as connection:
        _require_room(connection, campaign, user)
    wiki = source_wiki(workspace, campaign)
    title = _article_title(wiki, title_of(workspace, wiki, written))
    _require_gap(workspace, campaign, title)
    url, column = wiki.page_url(title), proposed_articles.c
    with workspace.database.transaction(write=True) as connection:
        _require_room(connection, campaign, user)
        if title in titles_of(connection, campaign.pair):
            raise Conflict(already_in(title))
        same = sa.exists().where(column.campaign == campaign.id, column.title == title)
        if connection.scalar(sa.select(same)):
            raise Conflict(Message("“%(title)s” has already been proposed.", title=title))
        insert = proposed_articles.insert().values(
            campaign=campaign.id,
            title=title,
            source_url=url,
            reason=reason,
            author=user.id,
            proposed_at=now(),
        )
        return _read(connection, connection.execute(insert.returning(column.id)).scalar_one())


def accept(workspace: Workspace, number: int) -> Additions:
    """Add it to its campaign. If it cannot be added, the error says why, and it goes on waiting."""
    with workspace.database.transaction() as connection:
        proposed = _read(connection, number)
    additions = add_articles(
        workspace, get_campaign(workspace, proposed.campaign), [proposed.title]
    )
    if not additions.added:
        raise Conflict(additions.remarks[0].message)
    # A page that has moved since was added under another title.
    with workspace.database.transaction(write=True) as connection:
        connection.execute(proposed_articles.delete().where(proposed_articles.c.id == number))
    return additions


def drop(workspace: Workspace, number: int, user: User) -> None:
    """A coordinator turns it down, or its author withdraws it."""
    with workspace.database.transaction(write=True) as connection:
        if _read(connection, number).author != user.id and user.role is not Role.coordinator:
            raise Forbidden(Message("Somebody else proposed this article."))
        connection.execute(proposed_articles.delete().where(proposed_articles.c.id == number))


def _article_title(wiki: Wiki, title: str) -> str:
    for _, page in pages.look_up(wiki.api, [title]):
        if not wiki.siteinfo()["namespaces"][str(page["ns"])]["content"]:
            raise WikipostError(Message("“%(title)s” is not an article.", title=page["title"]))
        return str(page["title"])
    raise MissingPage(no_such_page(wiki, title))


def _require_gap(workspace: Workspace, campaign: Campaign, title: str) -> None:
    # The wikis are asked again when the article is added.
    with suppress(WikiError):
        if url := existing_urls(workspace, campaign, [title]).get(title):
            raise Conflict(Message("The target wiki already has this article: %(page)s", page=url))


def _require_room(connection: sa.Connection, campaign: Campaign, user: User) -> None:
    column = proposed_articles.c
    own = sa.select(sa.func.count()).where(column.campaign == campaign.id, column.author == user.id)
    if connection.execute(own).scalar_one() >= MOST_WAITING:
        raise Conflict(
            Message(
                "You have %(most)d articles waiting. Withdraw one, or wait for a coordinator.",
                most=MOST_WAITING,
            )
        )


def _read(connection: sa.Connection, number: int) -> ProposedArticle:
    row = connection.execute(_query().where(proposed_articles.c.id == number)).first()
    if row is None:
        raise NotFound(
            Message("This article is no longer waiting. Reload the page to see which are.")
        )
    return ProposedArticle(**row._asdict())


def _query() -> sa.Select[Any]:
    return sa.select(proposed_articles, users.c.name.label("author_name")).join(users)
