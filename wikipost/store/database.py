"""Opens the database, SQLite or PostgreSQL, brings its schema up to date, and words its failures.

Writers take turns in both, so what one reads stays true until it commits, and ids rise in the
order of committing. Those who follow the store by its latest id rely on that.
"""

import sqlite3
import threading
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from wikipost.errors import Unavailable, WikipostError
from wikipost.store.schema import HEAD

_SECONDS_TO_WAIT_FOR_A_WRITER = 30
_CONNECTIONS_KEPT = 10


def now() -> datetime:
    return datetime.now(UTC)


class Database:
    """`location` is a file, or a postgresql:// address. `name` is fit for messages."""

    def __init__(self, location: Path | str) -> None:
        self.path = location if isinstance(location, Path) else None
        self.write_fault = ""
        """Why the latest write failed, if it did."""
        self._engine = _sqlite(location) if isinstance(location, Path) else _postgresql(location)
        self.name = str(self.path or self._engine.url.set(drivername="postgresql", query={}))
        # SQLite's own waiting is by sleeps, and under load starves the unlucky.
        self._writer = threading.Lock()
        try:
            with self.transaction() as connection:
                current = _revision(connection) == HEAD
            if not current:
                self._migrate()
        except BaseException:
            self.close()
            raise

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sa.Connection]:
        """A reader sees one moment throughout. What a writer did is on disk when this ends."""
        with self._writer if write else nullcontext(), self._connection(write) as connection:
            for statement in self._opening(write):
                connection.exec_driver_sql(statement)
            yield connection
            connection.exec_driver_sql("COMMIT")
        if write:
            self.write_fault = ""

    def rows(self, query: sa.Executable, **values: object) -> Sequence[Any]:
        """One query alone, which is quicker than a transaction."""
        with self._connection() as connection:
            return connection.execute(query, values).all()

    @contextmanager
    def exclusive(self, task: str, *, wait: bool = True) -> Iterator[bool]:
        """Hold a lock that all users of the database share. It ends if its holder is killed.

        Yields whether it was got, which it always is with `wait`.
        """
        if self.path:
            from filelock import FileLock, Timeout

            lock = FileLock(f"{self.path}.{task}.lock")
            try:
                lock.acquire(blocking=wait)
            except Timeout:
                yield False
                return
            try:
                yield True
            finally:
                lock.release()
            return
        key = _key(task)
        with self._connection() as connection:
            function = sa.func.pg_advisory_lock if wait else sa.func.pg_try_advisory_lock
            got = connection.scalar(sa.select(function(key))) is not False
            try:
                yield got
            finally:
                if got:
                    connection.execute(sa.select(sa.func.pg_advisory_unlock(key)))

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _connection(self, write: bool = False) -> Iterator[sa.Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except sa.exc.DBAPIError as error:
            cause = " ".join(str(error.orig).split())
            if write:
                self.write_fault = cause
            raise Unavailable(f"cannot use the database {self.name}: {cause}") from error

    def _opening(self, write: bool) -> list[str]:
        if self.path:
            return ["BEGIN IMMEDIATE" if write else "BEGIN"]
        if not write:
            return ["BEGIN ISOLATION LEVEL REPEATABLE READ"]
        return [
            "BEGIN ISOLATION LEVEL READ COMMITTED",
            f"SET LOCAL lock_timeout = '{_SECONDS_TO_WAIT_FOR_A_WRITER}s'",
            f"SELECT pg_advisory_xact_lock({_key('writing')})",
        ]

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
                    f"{self.name} was written by a newer Wikipost (schema {revision}): upgrade"
                )
            settings.attributes["connection"] = connection
            command.upgrade(settings, HEAD)


# Neither driver begins transactions by itself: sqlite3's would leave out changes to the schema.
def _sqlite(path: Path) -> sa.Engine:
    path.parent.mkdir(parents=True, exist_ok=True)
    engine = sa.create_engine(
        sa.URL.create("sqlite", database=str(path)),
        hide_parameters=True,
        pool_size=_CONNECTIONS_KEPT,
        max_overflow=-1,
        connect_args={"timeout": _SECONDS_TO_WAIT_FOR_A_WRITER, "isolation_level": None},
    )
    sa.event.listen(engine, "connect", _configure)
    return engine


def _configure(connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = FULL")
    # With a write-ahead log, no reader holds up a save. Changing to it waits for nobody, so if
    # others are opening the file too, one of them does it.
    try:
        connection.execute("PRAGMA journal_mode = WAL")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise


def _postgresql(address: str) -> sa.Engine:
    try:
        return sa.create_engine(
            sa.make_url(address).set(drivername="postgresql+psycopg"),
            hide_parameters=True,
            pool_size=_CONNECTIONS_KEPT,
            max_overflow=-1,
            pool_pre_ping=True,
            connect_args={"autocommit": True, "connect_timeout": 10, "client_encoding": "utf8"},
        )
    except ImportError as error:
        raise WikipostError("PostgreSQL needs a driver: install wikipost[postgresql]") from error
    except (sa.exc.ArgumentError, ValueError):
        raise WikipostError("`database` should look like postgresql://USER@HOST/NAME") from None


def _key(task: str) -> int:
    return zlib.crc32(f"wikipost {task}".encode())


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
