"""Keeps post-edits. Rows are only ever added: a revision is a new version of its segment."""

import hashlib
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from datetime import datetime
from functools import cache
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from omegat_bridge.tags import SHORTCUT
from wikipost.campaign import contributions
from wikipost.campaign.database import Database, now
from wikipost.campaign.schema import articles, post_edits, regenerated, retractions

_ROWS_AT_A_TIME = 20_000
_MARK = sa.select(
    *(
        sa.select(sa.func.max(table.c.id)).scalar_subquery()
        for table in (post_edits, retractions, regenerated)
    )
)


@dataclass(frozen=True)
class PostEdit:
    """One segment's final text, and how it came to be. Texts hold tags as OmegaT shortcuts."""

    pair: str
    source: str
    text: str
    raw: str | None = None
    """None if the engine failed on the segment."""
    suggestion: str | None = None
    """None if it is not known what the volunteer was shown."""
    engine: str = ""
    model: str = ""
    article: str = ""
    """Empty for a memory that came without its project."""
    revision: int | None = None
    place: str = ""
    """Which occurrence of the source this translates. Empty for all of them."""
    volunteer: str = ""
    edited_at: datetime | None = None
    seconds: float | None = None
    """How long the volunteer spent on it, where the editor measured that."""
    simulated: bool = False
    """Whether it is from bitext, and so was written without sight of the raw MT."""


_FIELDS = itemgetter(*(post_edits.c.keys().index(field.name) for field in fields(PostEdit)))


@dataclass(frozen=True)
class Mark:
    """A point in the store's history: its latest post-edit, retraction and regenerated MT."""

    last: int = 0
    retracted: int = 0
    regenerated: int = 0


@dataclass(frozen=True)
class Tally:
    """What became of the post-edits that were offered to the store."""

    added: int = 0
    revised: int = 0
    known: int = 0

    def describe(self) -> str:
        return f"{self.added} new, {self.revised} revised, {self.known} already stored"


class Store:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, edits: Iterable[PostEdit], *, imported: bool = False) -> Tally:
        """Store all of `edits` that say something new, or none of them.

        A corpus may rightly translate one source in two ways, so an `imported` post-edit revises
        another only if both are dated and from the same article.
        """
        with self._database.transaction(write=True) as connection:
            return add_post_edits(connection, edits, imported=imported)

    def current(self, pair: str) -> list[PostEdit]:
        """The latest version of each of a pair's segments, oldest first."""
        return self._select(_current().where(post_edits.c.pair == pair))

    def latest(self, pair: str, most: int) -> list[PostEdit]:
        """Up to `most` of `current`: the latest real post-edits, then the latest simulated ones."""
        query = _current().where(_of_pair(pair))
        rows = self._last_rows(query.where(~post_edits.c.simulated), most)
        rows += self._last_rows(query.where(post_edits.c.simulated), most - len(rows))
        return [_post_edit(row) for row in sorted(rows, key=lambda row: row.id)]

    def of_campaign(self, campaign: int, one_in: int = 1) -> list[PostEdit]:
        """The current post-edits of a campaign's articles, or an even sample. Oldest first."""
        every = post_edits.alias()
        its = (articles.c.pair == every.c.pair) & (articles.c.title == every.c.article)
        ids = sa.select(every.c.id).join(articles, its).where(articles.c.campaign == campaign)
        return self._select(
            _current().where(post_edits.c.id.in_(ids.where(every.c.id % one_in == 0)))
        )

    def with_source(self, pair: str, source: str, most: int) -> list[PostEdit]:
        """The latest current post-edits of a source, whatever its tags. Newest first."""
        query = _with_source().params(pair=pair, digest=_digest(_plain(source)))
        return list(map(_post_edit, self._last_rows(query, most)))

    def sources(self, pair: str, after: int, until: int) -> Iterator[str]:
        """Without tags, the source of each row in a range of ids, current or not."""
        for start in range(after, until, _ROWS_AT_A_TIME):
            ids = post_edits.c.id.between(start + 1, min(start + _ROWS_AT_A_TIME, until))
            rows = self._database.rows(sa.select(post_edits.c.pair, post_edits.c.source).where(ids))
            yield from (_plain(source) for its_pair, source in rows if its_pair == pair)

    def history(self, pair: str) -> list[PostEdit]:
        """Every version of a pair's segments, even the retracted, oldest first."""
        query = post_edits.select().where(post_edits.c.pair == pair)
        return self._select(query.order_by(post_edits.c.id))

    def since(self, pair: str, mark: Mark, most: int) -> list[tuple[int, str, PostEdit]]:
        """The id and segment of the `most` latest real post-edits after `mark`, oldest first."""
        rows = self._last_rows(_after(pair, mark).where(~post_edits.c.simulated), most)
        return [(row.id, row.segment, _post_edit(row)) for row in reversed(rows)]

    def has_new(self, pair: str, mark: Mark, least: int) -> bool:
        """Whether at least so many current post-edits came after `mark`."""
        query = _after(pair, mark).with_only_columns(post_edits.c.id)
        return bool(self._database.rows(query.offset(least - 1).limit(1)))

    def mark(self) -> Mark:
        return Mark(*(latest or 0 for latest in self._database.rows(_MARK)[0]))

    def regenerated(self, pair: str, engine: str | None = None) -> dict[str, str]:
        """The raw MT that was made again, by source: all of it, or that of one engine."""
        query = regenerated.select().where(regenerated.c.pair == pair)
        with self._database.transaction() as connection:
            rows = connection.execute(query)
            return {
                row.source: row.raw for row in rows if row.source and engine in (None, row.engine)
            }

    def keep_regenerated(self, pair: str, engine: str, raws: dict[str, str]) -> None:
        """Replace a pair's regenerated MT. An empty row goes in too, so the mark always moves."""
        rows = [{"source": source, "raw": raw} for source, raw in (raws | {"": ""}).items()]
        with self._database.transaction(write=True) as connection:
            connection.execute(regenerated.delete().where(regenerated.c.pair == pair))
            connection.execute(regenerated.insert().values(pair=pair, engine=engine), rows)

    def retracted_since(self, pair: str, mark: Mark) -> bool:
        """Whether any of a pair's post-edits that stood at `mark` has been retracted."""
        query = sa.select(post_edits.c.id).join(retractions).limit(1)
        query = query.where(
            _of_pair(pair),
            post_edits.c.id <= mark.last,
            retractions.c.id > mark.retracted,
        )
        return bool(self._database.rows(query))

    def _select(self, query: sa.Select[Any]) -> list[PostEdit]:
        return list(map(_post_edit, self._database.rows(query)))

    def _last_rows(self, query: sa.Select[Any], most: int) -> list[sa.Row[Any]]:
        newest_first = query.order_by(None).order_by(post_edits.c.id.desc())
        return list(self._database.rows(newest_first.limit(most)))


def add_post_edits(
    connection: sa.Connection, edits: Iterable[PostEdit], *, imported: bool = False
) -> Tally:
    """`Store.add` within a write transaction that does more."""
    added = revised = known = 0
    for edit in edits:
        source_digest = _digest(_plain(edit.source))
        rows = connection.execute(_with_source(), {"pair": edit.pair, "digest": source_digest})
        last = _earlier_version(edit, (r for r in rows if not imported or _is_copy(edit, r)))
        if last and not _supersedes(edit, _post_edit(last)):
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
    query = _current().where(post_edits.c.pair == pair, post_edits.c.article == title)
    return [_post_edit(row) for row in connection.execute(query)]


def retract_post_edits(connection: sa.Connection, *conditions: sa.ColumnElement[bool]) -> set[str]:
    """Withdraw post-edits, so that what they superseded counts again. Returns their pairs."""
    query = sa.select(post_edits.c.id, post_edits.c.pair).where(*conditions, _stands(post_edits))
    rows = connection.execute(query).all()
    segments = sa.select(post_edits.c.segment).where(*conditions).correlate(None)
    affected = _current().where(post_edits.c.segment.in_(segments))
    for edit in connection.execute(affected).all():
        contributions.count(connection, edit, -1)
    for row in rows:
        connection.execute(retractions.insert(), {"post_edit": row.id, "retracted_at": now()})
    for edit in connection.execute(affected).all():
        contributions.count(connection, edit, 1)
    return {row.pair for row in rows}


def _of_pair(pair: str) -> sa.ColumnElement[bool]:
    """For queries that go by id. As a plain comparison, SQLite would go through the whole pair."""
    return post_edits.c.pair.concat("") == pair


def _after(pair: str, mark: Mark) -> sa.Select[Any]:
    return _current().where(_of_pair(pair), post_edits.c.id > mark.last)


def _stands(table: sa.FromClause) -> sa.ColumnElement[bool]:
    return ~sa.exists().where(retractions.c.post_edit == table.c.id)


@cache
def _with_source() -> sa.Select[Any]:
    wanted = post_edits.c.source_digest == sa.bindparam("digest")
    return _current().where(post_edits.c.pair == sa.bindparam("pair"), wanted)


@cache
def _current() -> sa.Select[Any]:
    later = post_edits.alias()
    superseded = sa.exists().where(
        later.c.segment == post_edits.c.segment,
        later.c.version > post_edits.c.version,
        _stands(later),
    )
    return post_edits.select().where(_stands(post_edits), ~superseded).order_by(post_edits.c.id)


def _earlier_version(edit: PostEdit, rows: Iterable[sa.Row[Any]]) -> sa.Row[Any] | None:
    """Among the rows with its source, the one for the same segment.

    Within an article anyone may revise a segment. Where either side lacks an article, as when a
    project's memory is also handed in alone, the volunteer ties the two together.
    """
    same = [
        row
        for row in reversed(list(rows))
        if row.place == edit.place
        and (
            row.article == edit.article
            if row.article and edit.article
            else row.volunteer == edit.volunteer or _plain(row.text) == _plain(edit.text)
        )
    ]
    repeated = (row for row in same if _plain(row.text) == _plain(edit.text))
    return next(repeated, same[0] if same else None)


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
    return _plain(edit.text) != _plain(last.text) if lost_its_tags else edit.text != last.text


def _post_edit(row: sa.Row[Any]) -> PostEdit:
    return PostEdit(*_FIELDS(row))


def _plain(tagged: str) -> str:
    return " ".join(SHORTCUT.sub("", tagged).split())


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
