"""Keeps model versions in the database, for servers that share it and not a disk."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlalchemy as sa

from rbmt import Pair
from wikipost.errors import Damaged
from wikipost.models.storage import RECORD
from wikipost.store.database import Database
from wikipost.store.schema import model_parts, model_versions

_COLUMNS = model_versions.c
# Even when the driver doubles it, this fits the least max_allowed_packet in use, which is 1 MB.
_PART_BYTES = 500_000


class DatabaseStorage:
    def __init__(self, database: Database) -> None:
        self._database = database

    def records(self, pair: Pair) -> dict[int, tuple[str, str]]:
        query = sa.select(_COLUMNS.number, _COLUMNS.record).where(*_which(pair))
        return {n: (text, f"version {n} of {pair}") for n, text in self._database.rows(query)}

    @contextmanager
    def filling(self, pair: Pair, number: int) -> Iterator[Path]:
        with TemporaryDirectory() as scratch:
            yield (folder := Path(scratch))
            with zipfile.ZipFile(archive := io.BytesIO(), "w") as zipped:
                for path in folder.glob("*/*"):
                    zipped.write(path, path.relative_to(folder))
            record = (folder / RECORD).read_text("utf-8")
        values = {"pair": str(pair), "number": number, "record": record, "in_service": False}
        archive.seek(0)
        serial = count(1)
        files = archive.read(_PART_BYTES) if zipped.namelist() else None
        with self._database.transaction(write=True) as connection:
            connection.execute(model_versions.insert(), values | {"files": files})
            while files and (content := archive.read(_PART_BYTES)):
                part = {"pair": str(pair), "number": number, "part": next(serial)}
                connection.execute(model_parts.insert(), part | {"content": content})

    @contextmanager
    def opened(self, pair: Pair, number: int) -> Iterator[Path]:
        start = sa.select(_COLUMNS.files).where(*_which(pair, number))
        rest = sa.select(model_parts.c.content).where(*_parts(pair, number))
        with self._database.transaction() as connection:
            files = connection.execute(start).scalar_one() or b""
            files += b"".join(connection.scalars(rest.order_by(model_parts.c.part)))
        with TemporaryDirectory() as scratch:
            try:
                with zipfile.ZipFile(io.BytesIO(files)) as zipped:
                    zipped.extractall(scratch)
            except zipfile.BadZipFile as error:
                raise Damaged(f"version {number} of {pair} is damaged: {error}") from error
            yield Path(scratch)

    def is_kept(self, pair: Pair, number: int) -> bool:
        query = sa.select(_COLUMNS.number).where(*_which(pair, number), _COLUMNS.files.is_not(None))
        return bool(self._database.rows(query))

    def delete(self, pair: Pair, number: int) -> None:
        with self._database.transaction(write=True) as connection:
            connection.execute(
                model_versions.update().where(*_which(pair, number)), {"files": None}
            )
            connection.execute(model_parts.delete().where(*_parts(pair, number)))

    def in_service(self, pair: Pair) -> int:
        query = sa.select(_COLUMNS.number).where(*_which(pair), _COLUMNS.in_service)
        return next((row.number for row in self._database.rows(query)), 0)

    def put_in_service(self, pair: Pair, number: int) -> None:
        change = model_versions.update().where(*_which(pair))
        with self._database.transaction(write=True) as connection:
            connection.execute(change.values(in_service=_COLUMNS.number == number))

    def pairs(self) -> list[Pair]:
        return [
            Pair.parse(row.pair) for row in self._database.rows(sa.select(_COLUMNS.pair).distinct())
        ]


def _which(pair: Pair, number: int | None = None) -> list[sa.ColumnElement[bool]]:
    return [_COLUMNS.pair == str(pair), *([] if number is None else [_COLUMNS.number == number])]


def _parts(pair: Pair, number: int) -> list[sa.ColumnElement[bool]]:
    return [model_parts.c.pair == str(pair), model_parts.c.number == number]
