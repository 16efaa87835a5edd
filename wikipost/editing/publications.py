"""Keeps track of a page from when it leaves Wikipost until Wikidata links it to its source."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

import sqlalchemy as sa

from wikipost.campaign.articles import State, read_article, update_article
from wikipost.publishing.page import Page
from wikipost.store.database import now
from wikipost.store.schema import publications
from wikipost.workspace import Workspace

_SHORTEST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(days=1)


class Stage(StrEnum):
    handed_over = "handed_over"
    """It went to the wiki's own form, and has not been seen on the wiki yet."""
    unlinked = "unlinked"
    done = "done"


@dataclass(frozen=True)
class Publication:
    article: int
    user: int
    stage: Stage
    title: str
    summary: str
    wikitext: str
    """As it was handed over, to know the page by."""
    since: datetime
    due_at: datetime | None
    """When to look at the wiki again."""


def find_publications(
    workspace: Workspace, *, due: bool = False, **equal: object
) -> list[Publication]:
    query = publications.select().filter_by(**equal).order_by(publications.c.due_at)
    rows = workspace.database.rows(query.where(publications.c.due_at <= now()) if due else query)
    return [Publication(**row._asdict() | {"stage": Stage(row.stage)}) for row in rows]


def record_hand_over(workspace: Workspace, number: int, user: int, page: Page) -> None:
    with workspace.database.transaction(write=True) as connection:
        _write(connection, number, user, Stage.handed_over, page)


def record_published(workspace: Workspace, number: int, user: int, title: str, url: str) -> None:
    """The page counts as unlinked until it is known not to be."""
    with workspace.database.transaction(write=True) as connection:
        holder = read_article(connection, number).holder or user
        done = {"claimed_until": None, "comment": "", "published_url": url}
        update_article(connection, number, state=State.published, holder=holder, **done)
        _write(connection, number, user, Stage.unlinked, Page(title, "", ""))


def record_linked(workspace: Workspace, number: int) -> None:
    _update(workspace, number, Stage.unlinked, stage=Stage.done, due_at=None)


def postpone(workspace: Workspace, publication: Publication) -> None:
    """The longer it has waited, the less often the wiki is asked."""
    wait = min(max((now() - publication.since) / 4, _SHORTEST_WAIT), _LONGEST_WAIT)
    _update(workspace, publication.article, publication.stage, due_at=now() + wait)


def stop_watching(workspace: Workspace, publication: Publication) -> None:
    _update(workspace, publication.article, publication.stage, due_at=None)


def _update(workspace: Workspace, number: int, at: Stage, **values: object) -> None:
    with workspace.database.transaction(write=True) as connection:
        connection.execute(publications.update().filter_by(article=number, stage=at), values)


def _write(connection: sa.Connection, number: int, user: int, stage: Stage, page: Page) -> None:
    connection.execute(publications.delete().filter_by(article=number))
    times = {"since": now(), "due_at": now() + _SHORTEST_WAIT}
    row = {"article": number, "user": user, "stage": stage}
    connection.execute(publications.insert(), row | vars(page) | times)
