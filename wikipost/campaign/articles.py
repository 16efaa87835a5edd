"""A campaign's articles: adding them, and reading where each one stands."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import cache
from typing import Any

import sqlalchemy as sa

from rbmt import Pair
from wikipost.campaign.campaigns import Campaign
from wikipost.errors import Conflict, NotFound
from wikipost.messages import Message
from wikipost.selection.effort import measure
from wikipost.store.database import now
from wikipost.store.schema import articles, sentences, users, working_text
from wikipost.workspace import Workspace


class State(StrEnum):
    open = "open"
    claimed = "claimed"
    submitted = "submitted"
    reviewed = "reviewed"
    published = "published"


@dataclass(frozen=True)
class Article:
    id: int
    campaign: int
    pair: str
    title: str
    source_url: str
    words: int
    coverage: float | None
    minutes: float
    state: State
    holder: int | None
    holder_name: str | None
    claimed_until: datetime | None
    comment: str
    """Why a reviewer sent it back."""
    published_url: str
    approved_by: int | None = None
    existing_url: str | None = None
    """The target wiki's own page on this subject, if it had one when it was last asked."""


@dataclass(frozen=True)
class Additions:
    added: list[str]
    skipped: list[str]
    """Titles with no page or no prose, and those already in a campaign for this pair."""


def list_articles(
    workspace: Workspace,
    *,
    campaign: int | None = None,
    states: Collection[State] = (),
    holder: int | None = None,
    part: slice = slice(None),
) -> list[Article]:
    """Articles that meet every condition given: the published last, and least effort first."""
    ids = sa.select(articles.c.id)
    if campaign is not None:
        ids = ids.where(articles.c.campaign == campaign)
    if states:
        ids = ids.where(state_now().in_(states))
    if holder is not None:
        ids = ids.where(articles.c.holder == holder)
    order = (articles.c.state == State.published, articles.c.minutes, articles.c.title)
    ids = ids.order_by(*order).slice(part.start, part.stop).correlate(None)
    # MariaDB takes no LIMIT directly inside an IN.
    query = _query().where(articles.c.id.in_(sa.select(ids.subquery()))).order_by(*order)
    return list(map(_article, workspace.database.rows(query)))


def count_states(workspace: Workspace) -> defaultdict[int, dict[State, int]]:
    """By campaign, how many articles are in each state."""
    each = sa.select(articles.c.campaign, state_now().label("state")).subquery()
    counts: defaultdict[int, dict[State, int]] = defaultdict(lambda: dict.fromkeys(State, 0))
    query = sa.select(*each.c, sa.func.count()).group_by(*each.c)
    for campaign, state, count in workspace.database.rows(query):
        counts[campaign][State(state)] = count
    return counts


def state_now() -> sa.ColumnElement[str]:
    """Nothing has to run for a claim to expire: past its time, the article reads as open."""
    expired = (articles.c.state == State.claimed) & (articles.c.claimed_until <= now())
    return sa.case((expired, State.open.value), else_=articles.c.state)


def get_article(workspace: Workspace, number: int) -> Article:
    with workspace.database.transaction() as connection:
        return read_article(connection, number)


def read_article(connection: sa.Connection, number: int) -> Article:
    row = connection.execute(_query().where(articles.c.id == number)).first()
    if row is None:
        raise NotFound(Message("There is no such article."))
    return _article(row)


def update_article(connection: sa.Connection, number: int, **values: object) -> None:
    connection.execute(articles.update().where(articles.c.id == number), values)


def titles_in_use(workspace: Workspace, pair: Pair) -> set[str]:
    with workspace.database.transaction() as connection:
        return _titles(connection, pair)


def add_articles(workspace: Workspace, campaign: Campaign, titles: Sequence[str]) -> Additions:
    """Add pages of the source wiki, each with an estimate of its effort."""
    wiki = workspace.wikis.edition(workspace.edition_codes(campaign.pair, campaign.settings)[0])
    pages = dict(wiki.fetch_all(titles))
    efforts = list(measure(workspace, campaign.pair, (page.text for page in pages.values())))
    added = {}
    with workspace.database.transaction(write=True) as connection:
        taken = _titles(connection, campaign.pair)
        for (asked, page), effort in zip(pages.items(), efforts, strict=True):
            if effort.words and page.title not in taken:
                taken.add(page.title)
                added[asked] = page.title
                insert = articles.insert().values(
                    campaign=campaign.id,
                    pair=str(campaign.pair),
                    title=page.title,
                    source_url=page.url,
                    words=effort.words,
                    coverage=effort.coverage,
                    minutes=effort.minutes,
                    state=State.open,
                    comment="",
                    published_url="",
                )
                number = connection.execute(insert.returning(articles.c.id)).scalar_one()
                for source, raw in effort.sentences.items():
                    connection.execute(
                        sentences.insert().values(article=number, source=source, raw=raw)
                    )
    return Additions(list(added.values()), [title for title in titles if title not in added])


def remove_article(workspace: Workspace, number: int) -> None:
    with workspace.database.transaction(write=True) as connection:
        if read_article(connection, number).state is not State.open or _has_work(
            connection, number
        ):
            raise Conflict(Message("Only an article that nobody has worked on can be removed."))
        connection.execute(articles.delete().where(articles.c.id == number))


def _has_work(connection: sa.Connection, number: int) -> bool:
    return bool(connection.scalar(sa.select(sa.exists().where(working_text.c.article == number))))


def _titles(connection: sa.Connection, pair: Pair) -> set[str]:
    return set(connection.scalars(sa.select(articles.c.title).where(articles.c.pair == str(pair))))


@cache
def _query() -> sa.Select[Any]:
    columns = [column for column in articles.c if column is not articles.c.prepared]
    return sa.select(*columns, users.c.name.label("holder_name")).outerjoin(users)


def _article(row: sa.Row[Any]) -> Article:
    values: dict[str, Any] = row._asdict() | {"state": State(row.state)}
    if row.state == State.claimed and row.claimed_until <= now():
        values |= {"state": State.open, "holder": None, "holder_name": None, "claimed_until": None}
    return Article(**values)
