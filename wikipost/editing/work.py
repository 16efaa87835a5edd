"""Saves and loads the text of an article that is being post-edited."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from datetime import datetime, timedelta
from functools import lru_cache

import sqlalchemy as sa

from omegat_bridge import TaggedText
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
from wikipost.errors import Conflict, Forbidden, NotFound
from wikipost.learning.post_edits import post_edit_of
from wikipost.messages import Message
from wikipost.preparation import prepared as project_format
from wikipost.preparation.prepare import with_raw_of
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.publish import Work
from wikipost.records import dump_record, parse_record
from wikipost.store.database import now
from wikipost.store.post_edit import PostEdit
from wikipost.store.recording import add_post_edits, article_post_edits
from wikipost.store.schema import articles, claims, users, working_text
from wikipost.translation.clues import Clues
from wikipost.workspace import Workspace

_NOBODY = 0
"""In place of a user's id: text that is set aside for nobody is the article's own."""


@dataclass(frozen=True)
class SavedSegment:
    """A segment's text as a volunteer left it. Only once confirmed is it a post-edit."""

    segment: int
    """Its number, from 1."""
    text: str
    confirmed: bool
    edited_at: datetime | None = None
    """Of two edits of a segment the later stands, whichever arrives first. None is now."""
    seconds: float = 0
    suggestion: str | None = None
    """What the volunteer was shown, if not the suggestion in the article's OmegaT project."""
    model: str | None = None

    def tidied(self) -> "SavedSegment":
        """Normalised as the wiki will, not confirmed if blank, and not from the future."""
        return replace(
            self,
            text=unicodedata.normalize("NFC", self.text),
            confirmed=self.confirmed and bool(self.text.strip()),
            edited_at=min(self.edited_at or now(), now()),
        )

    def recorded_in(self, edit: PostEdit, user: User) -> PostEdit:
        """`edit`, with what this says of who made it, when, and from what suggestion."""
        if self.suggestion is not None:
            edit = replace(edit, suggestion=self.suggestion, model=self.model or "")
        seconds = self.seconds or None
        return replace(edit, volunteer=user.name, edited_at=self.edited_at, seconds=seconds)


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


def count_confirmed(workspace: Workspace, number: int) -> tuple[int, int]:
    """How many of an article's segments are confirmed, and how many it has."""
    with workspace.database.transaction() as connection:
        prepared = stored_prepared(connection, number)
        saved = _read_text(connection, number, [_NOBODY]).values()
    return sum(each.confirmed for each in saved), len(prepared.order) if prepared else 0


@lru_cache(maxsize=128)
def _parse(text: str, number: int) -> Prepared:
    return parse_record(text, f"article {number}", Prepared, project_format.FORMAT)


def open_article(
    workspace: Workspace, number: int, user: User
) -> tuple[Prepared, dict[int, SavedSegment]]:
    """The article with today's raw MT, and its text by segment number as `user` left it."""
    with workspace.database.transaction() as connection:
        prepared = read_prepared(connection, read_article(connection, number), user)
        saved = _read_text(connection, number, [_NOBODY, user.id])
    engine = workspace.engine(Pair.parse(prepared.pair))
    if prepared.engine != engine.version:
        prepared = with_raw_of(engine, prepared)
        with workspace.database.transaction(write=True) as connection:
            store_prepared(connection, number, prepared)
    return prepared, saved


def load_work(workspace: Workspace, number: int, user: User) -> Work:
    """What would be published: the article's confirmed segments."""
    with workspace.database.transaction() as connection:
        article = read_article(connection, number)
        prepared = read_prepared(connection, article, user)
        saved = _read_text(connection, number, [_NOBODY])
    texts, drafts = {}, list(prepared.drafts)
    for index, segment in prepared.numbers().items():
        if (found := saved.get(segment)) and found.confirmed:
            texts[index] = TaggedText.parse(found.text)
            # The share of unedited MT is measured against what was really shown.
            if found.suggestion and (draft := drafts[index]):
                drafts[index] = replace(draft, suggestion=TaggedText.parse(found.suggestion))
    prepared = replace(prepared, drafts=tuple(drafts))
    return Work(prepared, texts, get_campaign(workspace, article.campaign).settings)


def _segment_index(prepared: Prepared, segment: int) -> int:
    """Where the segment with this number is in the article's document."""
    if not 1 <= segment <= len(prepared.order):
        raise NotFound(Message("There is no such segment."))
    return prepared.order[segment - 1]


def may_change(article: Article, user: User) -> bool:
    """Whether what a user saves goes into the article. If not, it is kept aside."""
    if user.role is Role.coordinator:
        return article.state is not State.published
    at_work = article.holder == user.id and article.state in (State.claimed, State.submitted)
    return at_work or article.state is State.open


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
        set_aside_for = _NOBODY if applied else user.id
        for saved in map(SavedSegment.tidied, segments):
            index = _segment_index(prepared, saved.segment)
            if _write_text(connection, number, set_aside_for, user, saved) and saved.confirmed:
                edit = post_edit_of(prepared, index, saved.text)
                if not applied:  # Work that is kept aside must not supersede the holder's.
                    edit = replace(edit, place=f"{edit.place}@{user.id}")
                add_post_edits(connection, [saved.recorded_in(edit, user)])
        own_claim = (articles.c.id == number, articles.c.holder == user.id)
        renewal = articles.update().where(*own_claim, articles.c.state == State.claimed)
        connection.execute(renewal, {"claimed_until": now() + timedelta(days=days)})
    return applied


def restore_text(connection: sa.Connection, number: int) -> None:
    """After a retraction, put back the post-edits that the retracted text had replaced."""
    if (prepared := stored_prepared(connection, number)) is None:
        return
    standing = article_post_edits(connection, prepared.pair, prepared.title)
    edits = {(edit.source, edit.place): edit for edit in standing}
    authors = {
        row.name: User(row.id, row.name, row.role) for row in connection.execute(users.select())
    }
    written = _read_text(connection, number, [_NOBODY])
    for index, segment in prepared.numbers().items():
        edit = edits.get((str(prepared.document.segments[index].source), prepared.places[index]))
        if edit and edit.volunteer in authors and segment not in written:
            when, seconds = edit.edited_at or now(), edit.seconds or 0
            saved = SavedSegment(
                segment, edit.text, True, when, seconds, edit.suggestion, edit.model
            )
            _write_text(connection, number, _NOBODY, authors[edit.volunteer], saved)


def _read_text(
    connection: sa.Connection, number: int, set_aside_for: list[int]
) -> dict[int, SavedSegment]:
    """The latest text of each segment, among what is set aside for any of these users."""
    query = working_text.select().order_by(working_text.c.edited_at)
    query = query.where(working_text.c.article == number, working_text.c.shelf.in_(set_aside_for))
    return {
        row.segment: SavedSegment(
            **{field.name: getattr(row, field.name) for field in fields(SavedSegment)}
        )
        for row in connection.execute(query)
    }


def _write_text(
    connection: sa.Connection, number: int, set_aside_for: int, user: User, saved: SavedSegment
) -> bool:
    """Write a segment's text, unless it is confirmed already, or a later edit arrived first."""
    key = {"article": number, "shelf": set_aside_for, "segment": saved.segment}
    row = connection.execute(working_text.select().filter_by(**key)).first()
    if row and row.edited_at > saved.edited_at:
        return False
    if row and row.text == saved.text and row.confirmed and saved.confirmed:
        connection.execute(working_text.update().filter_by(**key), {"edited_at": saved.edited_at})
        return False
    connection.execute(working_text.delete().filter_by(**key))
    insert = working_text.insert().values(
        text=saved.text,
        confirmed=saved.confirmed,
        seconds=max(saved.seconds, row.seconds if row else 0),
        author=row.author if row and row.text == saved.text else user.id,
        edited_at=saved.edited_at,
        suggestion=saved.suggestion,
        model=saved.model,
        **key,
    )
    connection.execute(insert)
    return True
