"""Decides whether a post-edit is new, a revision or known, and adds or retracts it."""

import uuid
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa

from wikipost.store import contributions
from wikipost.store.database import now
from wikipost.store.post_edit import (
    PostEdit,
    current_rows,
    digest,
    from_row,
    rows_with_source,
    stands,
    without_tags,
)
from wikipost.store.schema import post_edits, retractions


@dataclass(frozen=True)
class Tally:
    """What became of the post-edits that were offered to the store."""

    added: int = 0
    revised: int = 0
    known: int = 0

    def describe(self) -> str:
        return f"{self.added} new, {self.revised} revised, {self.known} already stored"


def add_post_edits(
    connection: sa.Connection, edits: Iterable[PostEdit], *, imported: bool = False
) -> Tally:
    """`Store.add` within a write transaction that does more."""
    added = revised = known = 0
    for edit in edits:
        source_digest = digest(without_tags(edit.source))
        rows = connection.execute(rows_with_source(), {"pair": edit.pair, "digest": source_digest})
        last = _earlier_version(edit, (r for r in rows if not imported or _is_copy(edit, r)))
        if last and not _supersedes(edit, from_row(last)):
            known += 1
            continue
        if last and not edit.article:
            edit = replace(edit, article=last.article, revision=last.revision)
        segment = last.segment if last else uuid.uuid4().hex
        versions = sa.select(sa.func.count()).where(post_edits.c.segment == segment)
        values = vars(edit) | {
            "segment": segment,
            "version": connection.execute(versions).scalar_one() + 1 if last else 1,
            "source_digest": source_digest,
            "collected_at": now(),
        }
        connection.execute(post_edits.insert(), values)
        contributions.count(connection, edit, 1)
        if last:
            contributions.count(connection, last, -1)
        added, revised = added + (not last), revised + bool(last)
    return Tally(added, revised, known)


def article_post_edits(connection: sa.Connection, pair: str, title: str) -> list[PostEdit]:
    query = current_rows().where(post_edits.c.pair == pair, post_edits.c.article == title)
    return [from_row(row) for row in connection.execute(query)]


def retract_post_edits(connection: sa.Connection, *conditions: sa.ColumnElement[bool]) -> set[str]:
    """Withdraw post-edits, so that what they superseded counts again. Returns their pairs."""
    query = sa.select(post_edits.c.id, post_edits.c.pair).where(*conditions, stands(post_edits))
    rows = connection.execute(query).all()
    segments = sa.select(post_edits.c.segment).where(*conditions).correlate(None)
    affected = current_rows().where(post_edits.c.segment.in_(segments))
    for edit in connection.execute(affected).all():
        contributions.count(connection, edit, -1)
    for row in rows:
        connection.execute(retractions.insert(), {"post_edit": row.id, "retracted_at": now()})
    for edit in connection.execute(affected).all():
        contributions.count(connection, edit, 1)
    return {row.pair for row in rows}


def _earlier_version(edit: PostEdit, rows: Iterable[sa.Row[Any]]) -> sa.Row[Any] | None:
    """Among the rows with its source, the one for the same segment.

    Within an article anyone may revise a segment. Where either side lacks an article, as when a
    project's memory is also handed in alone, the volunteer ties the two together.
    """
    same = [
        row
        for row in reversed(list(rows))
        if _may_share_a_place(edit, row)
        and (
            row.article == edit.article
            if row.article and edit.article
            else row.volunteer == edit.volunteer
            or without_tags(row.text) == without_tags(edit.text)
        )
    ]
    same = [row for row in same if row.place == edit.place] or same
    repeated = (row for row in same if without_tags(row.text) == without_tags(edit.text))
    return next(repeated, same[0] if same else None)


def _may_share_a_place(edit: PostEdit, row: sa.Row[Any]) -> bool:
    """A translation with no place is for every occurrence, so it repeats a numbered one's text."""
    if row.place == edit.place:
        return True
    none, number = sorted((row.place, edit.place))
    return not none and number.isdecimal() and without_tags(row.text) == without_tags(edit.text)


def _is_copy(edit: PostEdit, row: sa.Row[Any]) -> bool:
    """Whether an imported post-edit is that of the row, as it is or at another time."""
    if (row.article, row.source) != (edit.article, edit.source):
        return False
    return row.text == edit.text or bool(row.article and row.edited_at and edit.edited_at)


def _supersedes(edit: PostEdit, last: PostEdit) -> bool:
    if edit.edited_at and last.edited_at and edit.edited_at < last.edited_at:
        return False
    # A level 1 TMX has no tags, and losing them is no revision.
    lost_its_tags = edit.source != last.source
    return (
        without_tags(edit.text) != without_tags(last.text)
        if lost_its_tags
        else edit.text != last.text
    )
