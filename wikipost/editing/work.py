"""Saves and loads the text of an article that is being post-edited."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import lru_cache

import sqlalchemy as sa

from rbmt import Pair
from wikipost.campaign.accounts import Role, User
from wikipost.campaign.articles import (
    Article,
    State,
    get_article,
    read_article,
    update_article,
)
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing.saved import FIRST_ADDED, NOBODY, SavedSegment, read_text, write_text
from wikipost.editing.units import units_of
from wikipost.errors import Conflict, Forbidden, NotFound
from wikipost.limits import check_segment
from wikipost.messages import Message
from wikipost.preparation import prepared as project_format
from wikipost.preparation.prepare import with_raw_of
from wikipost.preparation.prepared import Prepared
from wikipost.records import dump_record, parse_record
from wikipost.store.database import now
from wikipost.store.recording import add_post_edits, article_post_edits
from wikipost.store.schema import articles, claims, users
from wikipost.translation.clues import Clues
from wikipost.wikitext.assembly.content import mark_up, with_own_tags
from wikipost.wikitext.assembly.layout import FIRST_BLOCK
from wikipost.workspace import Workspace


def store_prepared(connection: sa.Connection, number: int, prepared: Prepared) -> None:
    update_article(connection, number, prepared=dump_record(prepared, project_format.FORMAT))


def stored_prepared(connection: sa.Connection, number: int) -> Prepared | None:
    """An article's segments. It has none until it is first claimed."""
    text = connection.scalar(sa.select(articles.c.prepared).where(articles.c.id == number))
    return _parse(text, number) if text else None


def article_clues(workspace: Workspace, number: int) -> Clues | None:
    """The italics and names of an article, for a client that sends only a segment's text."""
    with workspace.database.transaction() as connection:
        prepared = stored_prepared(connection, number)
    return prepared.clues if prepared else None


def has_held(workspace: Workspace, number: int, user: User) -> bool:
    with workspace.database.transaction() as connection:
        return _has_held(connection, number, user)


def _has_held(connection: sa.Connection, number: int, user: User) -> bool:
    held = sa.exists().where(claims.c.article == number, claims.c.user == user.id)
    return bool(connection.scalar(sa.select(held)))


def read_prepared(connection: sa.Connection, article: Article, user: User) -> Prepared:
    """An article's segments, for a coordinator or anyone who has held it."""
    if user.role is not Role.coordinator and not _has_held(connection, article.id, user):
        raise Forbidden(Message("Claim the article first."))
    if (prepared := stored_prepared(connection, article.id)) is None:
        raise Conflict(Message("Claim the article first."))
    return prepared


@lru_cache(maxsize=128)
def _parse(text: str, number: int) -> Prepared:
    return parse_record(text, f"article {number}", Prepared, project_format.FORMAT)


def open_article(
    workspace: Workspace, number: int, user: User
) -> tuple[Prepared, dict[int, SavedSegment]]:
    """The article with today's raw MT, and its text by segment number as `user` left it."""
    with workspace.database.transaction() as connection:
        prepared = read_prepared(connection, read_article(connection, number), user)
        saved = read_text(connection, number, [NOBODY, user.id])
    engine = workspace.engine(Pair.parse(prepared.pair))
    if prepared.engine != engine.version:
        prepared = with_raw_of(engine, prepared)
        with workspace.database.transaction(write=True) as connection:
            store_prepared(connection, number, prepared)
    return prepared, saved


def may_change(article: Article, user: User) -> bool:
    """Whether what a user saves goes into the article. If not, it is kept aside."""
    if user.role is Role.coordinator:
        return article.state is not State.published
    at_work = article.holder == user.id and article.state in (State.claimed, State.submitted)
    return at_work or article.state is State.open


def require_changeable(connection: sa.Connection, number: int, user: User) -> Prepared:
    """An article's segments, for a change that cannot be kept aside."""
    article = read_article(connection, number)
    prepared = read_prepared(connection, article, user)
    if not may_change(article, user):
        raise Conflict(Message("The article has moved on meanwhile. Reload to see where it is."))
    return prepared


def save(workspace: Workspace, number: int, user: User, segments: Sequence[SavedSegment]) -> bool:
    """Keep a user's work, and say whether it went into the article.

    Saving renews a claim, even one that has expired. If the article has passed to another, the
    work is set aside for the user, and still teaches the post-editor.
    """
    days = get_campaign(workspace, get_article(workspace, number).campaign).rules.claim_days
    with workspace.database.transaction(write=True) as connection:
        article = read_article(connection, number)
        prepared = read_prepared(connection, article, user)
        applied = may_change(article, user)
        set_aside_for = NOBODY if applied else user.id
        checked = [_checked(prepared, saved).tidied() for saved in segments]
        new = {s.segment for s in checked if write_text(connection, number, set_aside_for, user, s)}
        if any(saved.counts and saved.segment in new for saved in checked):
            standing = read_text(connection, number, {NOBODY, set_aside_for})
            for unit in units_of(prepared, standing):
                is_new = any(part.segment in new for part in unit.parts)
                if is_new and (taught := unit.post_edit(prepared)):
                    whole, edit = taught
                    if not applied:  # Work that is kept aside must not supersede the holder's.
                        edit = replace(edit, place=f"{edit.place}@{user.id}")
                    add_post_edits(connection, [whole.recorded_in(edit, user)])
        own_claim = (articles.c.id == number, articles.c.holder == user.id)
        renewal = articles.update().where(*own_claim, articles.c.state == State.claimed)
        connection.execute(renewal, {"claimed_until": now() + timedelta(days=days)})
    return applied


def _checked(prepared: Prepared, saved: SavedSegment) -> SavedSegment:
    """Refuse a segment that the article cannot have, and make its text from its content."""
    form = saved.form
    if FIRST_ADDED <= saved.segment < FIRST_BLOCK:
        exists = form.added is not None and form.added.after in prepared.indexes
    else:
        # A block may have gone since the page was loaded, and that must not hold up other saves.
        exists = not form.added and (
            saved.segment in prepared.indexes or saved.segment >= FIRST_BLOCK
        )
    if not exists:
        raise NotFound(Message("There is no such segment."))
    if form.content is None:
        return saved
    check_segment("".join(run.text + run.wikitext for run in form.content))
    own = form.added.after if form.added else saved.segment
    return replace(saved, text=with_own_tags(mark_up(form.content, prepared.find_markup), own))


def restore_text(connection: sa.Connection, number: int) -> None:
    """After a retraction, put back the post-edits that the retracted text had replaced."""
    if (prepared := stored_prepared(connection, number)) is None:
        return
    standing = article_post_edits(connection, prepared.pair, prepared.title)
    edits = {(edit.source, edit.place): edit for edit in standing}
    authors = {
        row.name: User(row.id, row.name, row.role) for row in connection.execute(users.select())
    }
    written = read_text(connection, number)
    for index, segment in prepared.numbers().items():
        edit = edits.get((str(prepared.document.segments[index].source), prepared.places[index]))
        if edit and edit.volunteer in authors and segment not in written:
            when, seconds = edit.edited_at or now(), edit.seconds or 0
            saved = SavedSegment(
                segment, edit.text, True, when, seconds, edit.suggestion, edit.model
            )
            write_text(connection, number, NOBODY, authors[edit.volunteer], saved)
