"""A campaign's articles: adding them, and reading where each one stands."""

import logging
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cache
from typing import Any

import sqlalchemy as sa

from rbmt import Pair
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.campaign.existing import existing_urls, source_wiki
from wikipost.errors import Conflict, NotFound
from wikipost.messages import Message
from wikipost.selection.addresses import BadAddress, no_such_page, title_of
from wikipost.selection.effort import Effort, measure
from wikipost.store.database import now
from wikipost.store.schema import (
    articles,
    campaigns,
    proposed_articles,
    publications,
    sentences,
    users,
    working_text,
)
from wikipost.wiki import Article as Page
from wikipost.wiki import MissingPage, WikiError
from wikipost.workspace import Workspace

_log = logging.getLogger(__name__)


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
    is_unlinked: bool = False
    """Whether it is published, and Wikidata does not yet link it to its source."""


class RemarkKind(StrEnum):
    """An article with `exists` or `unchecked` was added all the same. The rest were skipped."""

    missing = "missing"
    bad_address = "bad_address"
    no_prose = "no_prose"
    taken = "taken"
    exists = "exists"
    unchecked = "unchecked"


@dataclass(frozen=True)
class Remark:
    title: str
    """The title or address, as it was given."""
    kind: RemarkKind
    message: str
    url: str | None = None
    """The target wiki's page, if the kind is `exists`."""


@dataclass(frozen=True)
class Additions:
    added: list[str]
    skipped: list[str]
    """Titles with no page or no prose, and those already in a campaign for this pair."""
    remarks: list[Remark] = field(default_factory=list)
    """Why each skipped title was skipped, and what to beware of in those that were added."""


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
        return titles_of(connection, pair)


def add_articles(workspace: Workspace, campaign: Campaign, titles: Sequence[str]) -> Additions:
    """Add pages of the source wiki, by title or address, each with an estimate of its effort."""
    pages, remarks = _fetch(workspace, campaign, titles)
    efforts = list(measure(workspace, campaign.pair, (page.text for page in pages.values())))
    try:
        existing = existing_urls(workspace, campaign, (page.title for page in pages.values()))
    except WikiError as error:
        _log.warning("Could not ask what the target wiki has: %s", error)
        existing = None
    added = {}
    with workspace.database.transaction(write=True) as connection:
        taken = titles_of(connection, campaign.pair)
        for (asked, page), effort in zip(pages.items(), efforts, strict=True):
            if page.title in taken:
                remarks[asked] = Remark(asked, RemarkKind.taken, already_in(page.title))
            elif not effort.words:
                text = Message("“%(title)s” has no prose to translate.", title=page.title)
                remarks[asked] = Remark(asked, RemarkKind.no_prose, text)
            else:
                taken.add(page.title)
                added[asked] = page.title
                _insert(connection, campaign, page, effort, (existing or {}).get(page.title))
                if caution := _caution(asked, page.title, existing):
                    remarks[asked] = caution
    return Additions(
        list(added.values()),
        [title for title in titles if title not in added],
        [remarks[title] for title in dict.fromkeys(titles) if title in remarks],
    )


def note_existing(workspace: Workspace, article_id: int) -> Article:
    """Ask again whether the target wiki has the article. If a wiki fails, the last answer stays."""
    article = get_article(workspace, article_id)
    campaign = get_campaign(workspace, article.campaign)
    try:
        url = existing_urls(workspace, campaign, [article.title]).get(article.title)
    except WikiError as error:
        _log.warning("Could not ask whether the target wiki has %s: %s", article.title, error)
        return article
    with workspace.database.transaction(write=True) as connection:
        update_article(connection, article_id, existing_url=url)
        return read_article(connection, article_id)


def already_in(title: str) -> Message:
    return Message("“%(title)s” is already in a campaign.", title=title)


def remove_article(workspace: Workspace, number: int) -> None:
    with workspace.database.transaction(write=True) as connection:
        if read_article(connection, number).state is not State.open or _has_work(
            connection, number
        ):
            raise Conflict(Message("Only an article that nobody has worked on can be removed."))
        connection.execute(articles.delete().where(articles.c.id == number))


def _fetch(
    workspace: Workspace, campaign: Campaign, written: Sequence[str]
) -> tuple[dict[str, Page], dict[str, Remark]]:
    """For each title or address, its page or else why it has none."""
    wiki = source_wiki(workspace, campaign)
    titles, remarks = {}, {}
    for asked in dict.fromkeys(written):
        try:
            titles[asked] = title_of(workspace, wiki, asked)
        except MissingPage as error:
            remarks[asked] = Remark(asked, RemarkKind.missing, error.args[0])
        except BadAddress as error:
            remarks[asked] = Remark(asked, RemarkKind.bad_address, error.args[0])
    found = dict(wiki.fetch_all(titles.values()))
    for asked, title in titles.items():
        if title not in found:
            remarks[asked] = Remark(asked, RemarkKind.missing, no_such_page(wiki, title))
    return {asked: found[title] for asked, title in titles.items() if title in found}, remarks


def _caution(asked: str, title: str, existing: Mapping[str, str] | None) -> Remark | None:
    if existing is None:
        text = Message("Whether the target wiki has “%(title)s” could not be checked.", title=title)
        return Remark(asked, RemarkKind.unchecked, text)
    if title in existing:
        text = Message("The target wiki already has an article on “%(title)s”.", title=title)
        return Remark(asked, RemarkKind.exists, text, existing[title])
    return None


def _insert(
    connection: sa.Connection, campaign: Campaign, page: Page, effort: Effort, existing: str | None
) -> None:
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
        existing_url=existing,
    )
    number = connection.execute(insert.returning(articles.c.id)).scalar_one()
    for source, raw in effort.sentences.items():
        connection.execute(sentences.insert().values(article=number, source=source, raw=raw))
    of_pair = sa.select(campaigns.c.id).where(campaigns.c.pair == str(campaign.pair))
    waiting = proposed_articles.c
    connection.execute(
        proposed_articles.delete().where(waiting.title == page.title, waiting.campaign.in_(of_pair))
    )


def _has_work(connection: sa.Connection, number: int) -> bool:
    return bool(connection.scalar(sa.select(sa.exists().where(working_text.c.article == number))))


def titles_of(connection: sa.Connection, pair: Pair) -> set[str]:
    return set(connection.scalars(sa.select(articles.c.title).where(articles.c.pair == str(pair))))


@cache
def _query() -> sa.Select[Any]:
    columns = [column for column in articles.c if column is not articles.c.prepared]
    unlinked = sa.exists().where(
        publications.c.article == articles.c.id, publications.c.stage == "unlinked"
    )
    named = users.c.name.label("holder_name"), unlinked.label("is_unlinked")
    return sa.select(*columns, *named).outerjoin(users)


def _article(row: sa.Row[Any]) -> Article:
    values: dict[str, Any] = row._asdict() | {"state": State(row.state)}
    if row.state == State.claimed and row.claimed_until <= now():
        values |= {"state": State.open, "holder": None, "holder_name": None, "claimed_until": None}
    return Article(**values)
