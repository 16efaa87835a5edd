"""Keeps post-edits. Rows are only ever added: a revision is a new version of its segment."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from wikipost.store.database import Database
from wikipost.store.post_edit import (
    PostEdit,
    current_rows,
    digest,
    from_row,
    rows_with_source,
    without_tags,
)
from wikipost.store.recording import Tally, add_post_edits
from wikipost.store.schema import articles, post_edits, regenerated, retractions

_ROWS_AT_A_TIME = 20_000
_MARK = sa.select(
    *(
        sa.select(sa.func.max(table.c.id)).scalar_subquery()
        for table in (post_edits, retractions, regenerated)
    )
)


@dataclass(frozen=True)
class Mark:
    """A point in the store's history: its latest post-edit, retraction and regenerated MT."""

    last: int = 0
    retracted: int = 0
    regenerated: int = 0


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
        return self._select(current_rows().where(post_edits.c.pair == pair))

    def latest(self, pair: str, most: int) -> list[PostEdit]:
        """Up to `most` of `current`: the latest own work, then imported, then simulated."""
        query, of = current_rows().where(_of_pair(pair)), post_edits.c
        rows: list[sa.Row[Any]] = []
        is_own = of.imported.is_(None)
        for kind in (~of.simulated & is_own, ~of.simulated & ~is_own, of.simulated):
            rows += self._last_rows(query.where(kind), most - len(rows))
        return [from_row(row) for row in sorted(rows, key=lambda row: row.id)]

    def of_campaign(self, campaign: int, one_in: int = 1) -> list[PostEdit]:
        """The current post-edits of a campaign's articles, or an even sample. Oldest first."""
        every = post_edits.alias()
        its = (articles.c.pair == every.c.pair) & (articles.c.title == every.c.article)
        ids = sa.select(every.c.id).join(articles, its).where(articles.c.campaign == campaign)
        return self._select(
            current_rows().where(post_edits.c.id.in_(ids.where(every.c.id % one_in == 0)))
        )

    def with_source(self, pair: str, source: str, most: int) -> list[PostEdit]:
        """The latest current post-edits of a source, whatever its tags. Newest first."""
        query = rows_with_source().params(pair=pair, digest=digest(without_tags(source)))
        return list(map(from_row, self._last_rows(query, most)))

    def sources(self, pair: str, after: int, until: int) -> Iterator[str]:
        """Without tags, the source of each row in a range of ids, current or not."""
        for start in range(after, until, _ROWS_AT_A_TIME):
            ids = post_edits.c.id.between(start + 1, min(start + _ROWS_AT_A_TIME, until))
            rows = self._database.rows(sa.select(post_edits.c.pair, post_edits.c.source).where(ids))
            yield from (without_tags(source) for its_pair, source in rows if its_pair == pair)

    def history(self, pair: str) -> list[PostEdit]:
        """Every version of a pair's segments, even the retracted, oldest first."""
        query = post_edits.select().where(post_edits.c.pair == pair)
        return self._select(query.order_by(post_edits.c.id))

    def since(self, pair: str, mark: Mark, most: int) -> list[tuple[int, str, PostEdit]]:
        """The id and segment of the `most` latest real post-edits after `mark`, oldest first."""
        rows = self._last_rows(_after(pair, mark).where(~post_edits.c.simulated), most)
        return [(row.id, row.segment, from_row(row)) for row in reversed(rows)]

    def has_real(self, pair: str) -> bool:
        return bool(self.since(pair, Mark(), 1))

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
        return list(map(from_row, self._database.rows(query)))

    def _last_rows(self, query: sa.Select[Any], most: int) -> list[sa.Row[Any]]:
        newest_first = query.order_by(None).order_by(post_edits.c.id.desc())
        return list(self._database.rows(newest_first.limit(most)))


def _of_pair(pair: str) -> sa.ColumnElement[bool]:
    """For queries that go by id. As a plain comparison, SQLite would go through the whole pair."""
    return post_edits.c.pair.concat("") == pair


def _after(pair: str, mark: Mark) -> sa.Select[Any]:
    return current_rows().where(_of_pair(pair), post_edits.c.id > mark.last)
