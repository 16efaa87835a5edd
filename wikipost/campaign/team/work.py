"""Saves and loads the text of an article that is being post-edited."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import sqlalchemy as sa

from omegat_bridge import TaggedText
from wikipost.campaign import prepared as project_format
from wikipost.campaign.database import now
from wikipost.campaign.prepare import with_current_suggestions
from wikipost.campaign.prepared import Prepared
from wikipost.campaign.publish import Work
from wikipost.campaign.schema import articles, claims, working_text
from wikipost.campaign.store import PostEdit, add_post_edits
from wikipost.campaign.team.accounts import Role, User
from wikipost.campaign.team.articles import (
    Article,
    State,
    get_article,
    read_article,
    update_article,
)
from wikipost.campaign.team.campaigns import get_campaign
from wikipost.errors import Conflict, Forbidden, NotFound
from wikipost.messages import Message
from wikipost.records import dump_record, parse_record
from wikipost.workspace import Workspace

_ARTICLES_OWN = 0


@dataclass(frozen=True)
class Typed:
    """A segment's text as a volunteer left it. Only once confirmed is it a post-edit."""

    segment: int
    """Its number, from 1."""
    text: str
    confirmed: bool
    edited_at: datetime
    seconds: float = 0
    suggestion: str | None = None
    """What the volunteer was shown, if not the article's latest suggestion."""
    model: str | None = None


def store_prepared(connection: sa.Connection, number: int, prepared: Prepared) -> None:
    update_article(connection, number, prepared=dump_record(prepared, project_format.FORMAT))


def read_prepared(connection: sa.Connection, article: Article, user: User) -> Prepared:
    """An article's segments, for a coordinator or anyone who has held it."""
    held = sa.exists().where(claims.c.article == article.id, claims.c.user == user.id)
    if user.role is not Role.coordinator and not connection.scalar(sa.select(held)):
        raise Forbidden(Message("Claim the article first."))
    text = connection.scalar(sa.select(articles.c.prepared).where(articles.c.id == article.id))
    if text is None:
        raise Conflict(Message("Claim the article first."))
    return parse_record(text, f"article {article.id}", Prepared, project_format.FORMAT)


def open_article(
    workspace: Workspace, number: int, user: User
) -> tuple[Prepared, dict[int, Typed]]:
    """The article with today's suggestions, and its text by segment number as `user` left it."""
    with workspace.database.transaction() as connection:
        article = read_article(connection, number)
        stored = read_prepared(connection, article, user)
        typed = _read_text(connection, number, [_ARTICLES_OWN, user.id])
    prepared = with_current_suggestions(workspace, stored)
    if prepared is not stored:
        with workspace.database.transaction(write=True) as connection:
            store_prepared(connection, number, prepared)
    return prepared, typed


def load_work(workspace: Workspace, number: int, user: User) -> Work:
    """What would be published: the article's confirmed segments."""
    with workspace.database.transaction() as connection:
        article = read_article(connection, number)
        prepared = read_prepared(connection, article, user)
        typed = _read_text(connection, number, [_ARTICLES_OWN])
    texts = {
        index: TaggedText.parse(found.text)
        for index, unit_id in prepared.unit_ids().items()
        if (found := typed.get(int(unit_id))) and found.confirmed
    }
    return Work(prepared, texts, get_campaign(workspace, article.campaign).settings)


def may_change(article: Article, user: User) -> bool:
    """Whether what a user saves goes into the article. If not, it is kept aside."""
    if user.role is Role.coordinator:
        return article.state is not State.published
    at_work = article.holder == user.id and article.state in (State.claimed, State.submitted)
    return at_work or article.state is State.open


def save(workspace: Workspace, number: int, user: User, segments: Sequence[Typed]) -> bool:
    """Keep a user's work, and say whether it went into the article.

    Saving renews a claim, even one that has expired. If the article has passed to another, the
    work is kept on the user's own shelf, and still teaches the post-editor.
    """
    days = get_campaign(workspace, get_article(workspace, number).campaign).rules.claim_days
    with workspace.database.transaction(write=True) as connection:
        article = read_article(connection, number)
        prepared = read_prepared(connection, article, user)
        applied = may_change(article, user)
        shelf = _ARTICLES_OWN if applied else user.id
        indexes = {int(unit_id): index for index, unit_id in prepared.unit_ids().items()}
        repeats = Counter(segment.source for segment in prepared.document.segments)
        for typed in segments:
            if typed.segment not in indexes:
                raise NotFound(Message("There is no such segment."))
            if _write_text(connection, number, shelf, user, typed) and typed.confirmed:
                index = indexes[typed.segment]
                repeated = repeats[prepared.document.segments[index].source] > 1
                # Work that is kept aside must not supersede the holder's.
                place = str(typed.segment) * repeated + f"@{shelf}" * (not applied)
                add_post_edits(connection, [_post_edit(prepared, index, place, user, typed)])
        own_claim = (articles.c.id == number, articles.c.holder == user.id)
        renewal = articles.update().where(*own_claim, articles.c.state == State.claimed)
        connection.execute(renewal, {"claimed_until": now() + timedelta(days=days)})
    return applied


def _read_text(connection: sa.Connection, number: int, shelves: list[int]) -> dict[int, Typed]:
    """The latest text of each segment on any of the shelves."""
    query = working_text.select().order_by(working_text.c.edited_at)
    query = query.where(working_text.c.article == number, working_text.c.shelf.in_(shelves))
    return {
        row.segment: Typed(row.segment, row.text, row.confirmed, row.edited_at, row.seconds)
        for row in connection.execute(query)
    }


def _write_text(
    connection: sa.Connection, number: int, shelf: int, user: User, typed: Typed
) -> bool:
    """Write a segment's text, unless a later edit of it arrived first."""
    key = {"article": number, "shelf": shelf, "segment": typed.segment}
    row = connection.execute(working_text.select().filter_by(**key)).first()
    if row and row.edited_at > typed.edited_at:
        return False
    text = unicodedata.normalize("NFC", typed.text)
    connection.execute(working_text.delete().filter_by(**key))
    insert = working_text.insert().values(
        text=text,
        confirmed=typed.confirmed,
        seconds=max(typed.seconds, row.seconds if row else 0),
        author=row.author if row and row.text == text else user.id,
        edited_at=typed.edited_at,
        **key,
    )
    connection.execute(insert)
    return True


def _post_edit(prepared: Prepared, index: int, place: str, user: User, typed: Typed) -> PostEdit:
    draft = prepared.drafts[index]
    return PostEdit(
        pair=prepared.pair,
        source=str(prepared.document.segments[index].source),
        text=unicodedata.normalize("NFC", typed.text),
        raw=str(draft.raw) if draft else None,
        suggestion=typed.suggestion or (str(draft.suggestion) if draft else None),
        engine=prepared.engine,
        model=prepared.model if typed.model is None else typed.model,
        article=prepared.title,
        revision=prepared.revision,
        place=place,
        volunteer=user.name,
        edited_at=typed.edited_at,
        seconds=typed.seconds or None,
    )
