"""Opens the SQLite database, brings its schema up to date, and words its failures."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import sqlalchemy as sa

from wikipost.campaign.schema import HEAD
from wikipost.errors import Unavailable, WikipostError

_SECONDS_TO_WAIT_FOR_A_WRITER = 30


def now() -> datetime:
    return datetime.now(UTC)


class Database:
    def __init__(self, path: Path) -> None:
        self.path = path
        path.parent.mkdir(parents=True, exist_ok=True)
        # The driver's own transactions leave out schema changes, so they are begun here instead.
        self._engine = sa.create_engine(
            sa.URL.create("sqlite", database=str(path)),
            hide_parameters=True,
            max_overflow=-1,
            connect_args={"timeout": _SECONDS_TO_WAIT_FOR_A_WRITER, "isolation_level": None},
        )
        sa.event.listen(self._engine, "connect", _configure)
        with self.transaction() as connection:
            current = _revision(connection) == HEAD
        if not current:
            self._migrate()

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sa.Connection]:
        """A writer takes the lock at once, so what it reads stays true until it commits."""
        try:
            with self._engine.begin() as connection:
                connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
                yield connection
        except sa.exc.DBAPIError as error:
            raise Unavailable(f"cannot use the database {self.path}: {error.orig}") from error

    def close(self) -> None:
        self._engine.dispose()

    def _migrate(self) -> None:
        from alembic import command, config, script

        settings = config.Config()
        location = str(Path(__file__).with_name("migrations")).replace("%", "%%")
        settings.set_main_option("script_location", location)
        known = {
            step.revision for step in script.ScriptDirectory.from_config(settings).walk_revisions()
        }
        with self.transaction(write=True) as connection:
            if (revision := _revision(connection)) and revision not in known:
                raise WikipostError(
                    f"{self.path} was written by a newer Wikipost (schema {revision}): upgrade"
                )
            settings.attributes["connection"] = connection
            command.upgrade(settings, HEAD)


def _configure(connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
