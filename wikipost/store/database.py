"""Opens the database, brings its schema up to date, and words its failures.

In SQLite, PostgreSQL and MariaDB alike, writers take turns. So what one reads stays true until it
commits, and ids rise in the order of committing.
Those who follow the store by its latest id rely on that.
"""

import threading
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from wikipost.errors import Unavailable, WikipostError
from wikipost.store import sqlite
from wikipost.store.schema import HEAD

_SECONDS_TO_WAIT_FOR_A_WRITER = 30
_SECONDS_TO_WAIT_FOR_A_CONNECTION = 30
_CONNECTIONS_KEPT = 10


def now() -> datetime:
    return datetime.now(UTC)


class Database:
    """`location` is a file, or the address of a database server. `name` is fit for messages."""

    def __init__(self, location: Path | str) -> None:
        self.path = location if isinstance(location, Path) else None
        self.write_fault = ""
        """Why the latest write failed, if it did."""
        self._engine = _engine(location)
        self.kind = self._engine.dialect.name
        self.name = str(self.path or self._engine.url.set(drivername=self.kind, query={}))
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
        with (
            self._writer if write else nullcontext(),
            self._connection(write) as connection,
            self._turn(connection) if write and self.kind == "mariadb" else nullcontext(),
        ):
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
        if self.kind == "mariadb":
            from wikipost.store import mariadb

            with self._connection() as connection:
                mariadb.keep_open(connection)
                while True:
                    with mariadb.locked(connection, task, 60 * wait) as got:
                        if got or not wait:
                            yield got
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
            with self._connect() as connection:
                yield connection
        except sa.exc.DBAPIError as error:
            # MariaDB's driver gives a number, and then the words.
            said = error.orig.args[-1] if self.kind == "mariadb" and error.orig else error.orig
            cause = " ".join(str(said or error.orig).split())
            if write:
                self.write_fault = cause
            raise Unavailable(f"cannot use the database {self.name}: {cause}") from error

    def _connect(self) -> sa.Connection:
        if self.kind == "mariadb":
            from wikipost.store import mariadb

            for _ in range(10 * _SECONDS_TO_WAIT_FOR_A_CONNECTION):
                try:
                    return self._engine.connect()
                except sa.exc.DBAPIError as error:
                    if not mariadb.is_crowded(error):
                        raise
                except TypeError as error:
                    raise WikipostError(f"`database` has an unknown option: {error}") from None
                time.sleep(0.1)
        return self._engine.connect()

    @contextmanager
    def _turn(self, connection: sa.Connection) -> Iterator[None]:
        """MariaDB has no lock that ends with a transaction."""
        from wikipost.store import mariadb

        with mariadb.locked(connection, "writing", _SECONDS_TO_WAIT_FOR_A_WRITER) as got:
            if not got:
                self.write_fault = "another writer has held it for too long"
                raise Unavailable(f"cannot use the database {self.name}: {self.write_fault}")
            yield

    def _opening(self, write: bool) -> list[str]:
        if self.path:
            return ["BEGIN IMMEDIATE" if write else "BEGIN"]
        if self.kind == "mariadb":
            return ["START TRANSACTION WITH CONSISTENT SNAPSHOT"]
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
            if self.kind == "mariadb":
                from wikipost.store import mariadb

                mariadb.prepare_to_migrate(connection)
            settings.attributes["connection"] = connection
            command.upgrade(settings, HEAD)
        self._engine.dispose()


def _engine(location: Path | str) -> sa.Engine:
    if isinstance(location, Path):
        return sqlite.create_engine(location, _SECONDS_TO_WAIT_FOR_A_WRITER, _CONNECTIONS_KEPT)
    name = "MariaDB" if location.startswith(("mariadb", "mysql")) else "PostgreSQL"
    kind = name.lower()
    try:
        url = sa.make_url(location)
        if kind == "mariadb":
            from wikipost.store import mariadb

            if url.database:
                return mariadb.create_engine(url)
        else:
            return sa.create_engine(
                url.set(drivername="postgresql+psycopg"),
                hide_parameters=True,
                pool_size=_CONNECTIONS_KEPT,
                max_overflow=-1,
                pool_pre_ping=True,
                connect_args={"autocommit": True, "connect_timeout": 10, "client_encoding": "utf8"},
            )
    except ImportError as error:
        raise WikipostError(f"{name} needs a driver: install wikipost[{kind}]") from error
    except (sa.exc.ArgumentError, ValueError):
        pass  # Its message may quote the password.
    raise WikipostError(f"`database` should look like {kind}://USER@HOST/NAME")


def _key(task: str) -> int:
    return zlib.crc32(f"wikipost {task}".encode())


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
