"""Makes MariaDB hold what SQLite and PostgreSQL hold, given the same tables and migrations.

Left to itself it takes "Él" for "el ", cuts texts at 64 kB, drops the fractions of a second, and
refuses a text as a key. So the statements that make tables are adapted here, as they are compiled.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import pymysql
import sqlalchemy as sa
from pymysql.constants import ER, FIELD_TYPE
from sqlalchemy.dialects.mysql import LONGTEXT
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.schema import CreateIndex, CreateTable
from sqlalchemy.sql.compiler import DDLCompiler

from wikipost.errors import TooLarge, WikipostError
from wikipost.messages import Message
from wikipost.store.schema import metadata

_TYPES = {
    sa.Text: "LONGTEXT",
    sa.LargeBinary: "LONGBLOB",
    sa.DateTime: "DATETIME(6)",
    sa.Float: "DOUBLE",
}
_COLLATION = "utf8mb4_nopad_bin"
# An index has room for 768 characters in all.
_INDEXED_CHARACTERS = 150
_SESSION = f"""SET NAMES utf8mb4 COLLATE {_COLLATION},
    sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION,SIMULTANEOUS_ASSIGNMENT',
    max_sort_length = 8192"""
# A shared server allows each user few connections, and training needs some of them.
_CONNECTIONS_KEPT = 4
_SECONDS_A_LOCK_MAY_IDLE = 24 * 3600
_CROWDED = (ER.CON_COUNT_ERROR, ER.TOO_MANY_USER_CONNECTIONS, ER.USER_LIMIT_REACHED)
_MAKING = re.compile(r"\s*(CREATE (TABLE|(UNIQUE )?INDEX)|ALTER TABLE \S+ ADD COLUMN) (?!IF )")
_DROPPING = re.compile(r"\s*(DROP (TABLE|INDEX)|ALTER TABLE \S+ DROP COLUMN) (?!IF )")


def create_engine(url: sa.URL) -> sa.Engine:
    # Sums of integers come as decimals, which no table has.
    conversions = pymysql.converters.conversions | {FIELD_TYPE.NEWDECIMAL: _number}
    engine = sa.create_engine(
        url.set(drivername="mariadb+pymysql"),
        hide_parameters=True,
        pool_size=_CONNECTIONS_KEPT,
        max_overflow=-1,
        pool_pre_ping=True,
        connect_args={
            "autocommit": True,
            "connect_timeout": 10,
            "charset": "utf8mb4",
            "conv": conversions,
        },
    )
    sa.event.listen(engine, "connect", _configure)
    sa.event.listen(engine, "before_cursor_execute", _check_size)
    return engine


def is_crowded(error: sa.exc.DBAPIError) -> bool:
    """Whether a connection was refused only because too many are open."""
    return bool(error.orig and error.orig.args and error.orig.args[0] in _CROWDED)


@contextmanager
def locked(connection: sa.Connection, task: str, seconds: int) -> Iterator[bool]:
    """Yields whether the lock was got in time. What is not committed by the end is undone."""
    # One server's databases all share the names of locks.
    name = hashlib.sha256(f"wikipost {connection.engine.url.database} {task}".encode()).hexdigest()
    got = bool(connection.scalar(sa.select(sa.func.get_lock(name, seconds))))
    try:
        yield got
    finally:
        if got and not connection.invalidated:
            connection.rollback()
            connection.execute(sa.select(sa.func.release_lock(name)))


def keep_open(connection: sa.Connection) -> None:
    """A server may close an idle connection within minutes, and its locks go with it."""
    connection.exec_driver_sql(f"SET wait_timeout = {_SECONDS_A_LOCK_MAY_IDLE}")


def prepare_to_migrate(connection: sa.Connection) -> None:
    """Each change to a table commits itself, so a migration that was cut short must run again.

    The connection is of no other use afterwards.
    """
    if (connection.dialect.server_version_info or ()) < (10, 5):
        raise WikipostError("Wikipost needs MariaDB 10.5 or later")
    tables = set(sa.inspect(connection).get_table_names())
    if "alembic_version" not in tables and (taken := sorted(tables & set(metadata.tables))):
        raise WikipostError(
            f"the database {connection.engine.url.database} has a table {taken[0]} that Wikipost "
            "did not make: name an empty database"
        )
    connection.exec_driver_sql("SET autocommit = 0")
    sa.event.listen(connection, "before_execute", _index_starts_of_texts)
    sa.event.listen(connection, "before_cursor_execute", _repeatable, retval=True)


def _index_starts_of_texts(connection: sa.Connection, statement: object, *_: object) -> None:
    """A migration names an index's columns without their types, so the database is asked."""
    if isinstance(statement, CreateIndex) and not (index := statement.element).unique:
        assert index.table is not None
        columns = sa.inspect(connection).get_columns(index.table.name)
        texts = [each["name"] for each in columns if isinstance(each["type"], LONGTEXT)]
        index.dialect_options["mariadb"]["length"] = dict.fromkeys(texts, _INDEXED_CHARACTERS)


def _repeatable(_: object, __: object, statement: str, values: object, *___: object) -> object:
    for pattern, condition in ((_MAKING, "IF NOT EXISTS"), (_DROPPING, "IF EXISTS")):
        if found := pattern.match(statement):
            return f"{found[0]}{condition} {statement[found.end() :]}", values
    return statement, values


def _number(text: str) -> float:
    return float(text) if "." in text else int(text)


def _configure(connection: Any, record: Any) -> None:
    with connection.cursor() as cursor:
        cursor.execute(_SESSION)
        cursor.execute("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        cursor.execute("SELECT @@max_allowed_packet")
        (record.info["largest"],) = cursor.fetchone()
    connection.max_allowed_packet = record.info["largest"]


def _check_size(
    connection: sa.Connection, cursor: Any, statement: str, values: Any, *_: object
) -> None:
    """The server would hang up on a statement that is too long, and might not say why."""
    largest = connection.info.get("largest")
    for row in values if isinstance(values, list) else [values]:
        parts = row.values() if isinstance(row, dict) else row
        size = sum(len(part) for part in parts if isinstance(part, str | bytes))
        if largest and size > largest // 8:
            sent = cursor.mogrify(statement, row).encode(errors="surrogateescape")
            if len(sent) + 1 >= largest:
                raise TooLarge(
                    Message(
                        "That is too large for the database, whose max_allowed_packet is "
                        "%(most)d MB.",
                        most=largest >> 20,
                    )
                )


for _type, _name in _TYPES.items():
    compiles(_type, "mariadb")(lambda *_, name=_name, **__: name)


@compiles(CreateTable, "mariadb")
def _table(element: CreateTable, compiler: DDLCompiler, **options: Any) -> str:
    statement: str = compiler.visit_create_table(element, **options)  # type: ignore[no-untyped-call]
    return f"{statement.rstrip()} ENGINE=InnoDB ROW_FORMAT=DYNAMIC COLLATE={_COLLATION}"


@compiles(sa.PrimaryKeyConstraint, "mariadb")
def _primary_key(key: sa.PrimaryKeyConstraint, compiler: DDLCompiler, **options: Any) -> str:
    if not any(map(_is_text, key.columns)):
        return compiler.visit_primary_key_constraint(key, **options)
    names = ", ".join(compiler.preparer.quote(column.name) for column in key.columns)
    return (
        "hidden_id BIGINT INVISIBLE AUTO_INCREMENT PRIMARY KEY, "
        f"UNIQUE hidden_key ({names}), {_lookup(key.columns, compiler)}"
    )


@compiles(sa.UniqueConstraint, "mariadb")
def _unique(key: sa.UniqueConstraint, compiler: DDLCompiler, **options: Any) -> str:
    clause = compiler.visit_unique_constraint(key, **options)
    # ALTER TABLE adds one thing at a time.
    if options.get("altering") or not any(map(_is_text, key.columns)):
        return clause
    return f"{clause}, {_lookup(key.columns, compiler)}"


@compiles(sa.schema.AddConstraint, "mariadb")
def _added(element: sa.schema.AddConstraint, compiler: DDLCompiler, **_: Any) -> str:
    table = compiler.preparer.format_table(element.element.table)
    return f"ALTER TABLE {table} ADD {compiler.process(element.element, altering=True)}"


def _lookup(columns: Iterable[sa.Column[Any]], compiler: DDLCompiler) -> str:
    """MariaDB keeps whole texts unique by a hash, but cannot find a row by it."""
    parts = (
        compiler.preparer.quote(column.name) + f"({_INDEXED_CHARACTERS})" * _is_text(column)
        for column in columns
    )
    return f"KEY hidden_{'_'.join(column.name for column in columns)[:50]} ({', '.join(parts)})"


def _is_text(column: sa.Column[Any]) -> bool:
    return isinstance(getattr(column.type, "impl_instance", column.type), sa.Text)
