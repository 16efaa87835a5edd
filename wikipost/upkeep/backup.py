"""Writes all that a home holds to one zip, even while it is being served, and puts it back."""

import filecmp
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from atomic_writing import is_draft, scratch_folder
from spe_training import Progress
from wikipost.errors import Damaged, WikipostError
from wikipost.files import replacing
from wikipost.models.storage import FolderStorage
from wikipost.models.versions import Models
from wikipost.records import read_record, write_record
from wikipost.store.database import Database, now
from wikipost.store.schema import metadata, post_edits, users
from wikipost.workspace import DATABASE, SETTINGS, TOKEN_KEY, Workspace

FORMAT = 1
_MANIFEST = "backup.json"
_MODELS = "models"
_OTHER_FILES = "home"
_ROWS_AT_A_TIME = 2000
# Models go in as files. Whoever has a backup must not be able to edit Wikipedia as a volunteer.
_LEFT_OUT = ("model_versions", "model_parts", "wiki_tokens", "login_attempts")
_TABLES = [table for table in metadata.sorted_tables if table.name not in _LEFT_OUT]


@dataclass(frozen=True)
class Manifest:
    made_at: datetime
    post_edits: int


def back_up(workspace: Workspace, path: Path, progress: Progress) -> Manifest:
    """The database goes in as SQLite, whatever it is, so a backup restores to any kind."""
    if not workspace.has_store():
        raise WikipostError(f"{workspace.home} has no database to back up")
    with replacing(path) as draft:
        folder = draft.parent / "contents"
        # Models come first, so that none has learned from a post-edit that the backup lacks.
        progress("Copying models", 0, 0)
        workspace.models.copy_to(FolderStorage(folder / _MODELS))
        with closing(Database(folder / DATABASE)) as copy:
            manifest = Manifest(now(), _copy_tables(workspace.database, copy, progress))
        write_record(folder / _MANIFEST, manifest, FORMAT)
        progress("Packing", 0, 0)
        draft.touch(0o600)  # It holds the volunteers' names, and perhaps a database password.
        with zipfile.ZipFile(
            draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
        ) as archive:
            for file in sorted(folder.rglob("*")):
                archive.write(file, file.relative_to(folder))
            for file in _other_files(workspace.home):
                archive.write(file, _OTHER_FILES / file.relative_to(workspace.home))
    return manifest


def restore(path: Path, home: Path, progress: Progress) -> tuple[Manifest, list[Path]]:
    """Into a home with no work in it. Also returns the files that differed there, and were kept."""
    kept = []
    home.mkdir(parents=True, exist_ok=True)
    with scratch_folder(home) as folder:
        progress("Unpacking", 0, 0)
        manifest = _unpack(path, folder)
        others = folder / _OTHER_FILES
        settings = Workspace.open(home if (home / SETTINGS).exists() else others).settings
        with Workspace(home, settings) as workspace, closing(Database(folder / DATABASE)) as copy:
            target = workspace.database
            if any(target.rows(sa.select(table.c.id).limit(1)) for table in (post_edits, users)):
                raise WikipostError(
                    f"{target.name} already holds work: restore into a new $WIKIPOST_HOME, "
                    "or name an empty database in its settings"
                )
            for file in _other_files(others):
                if not (place := home / file.relative_to(others)).exists():
                    place.parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(file, place)
                elif not filecmp.cmp(file, place, shallow=False):
                    kept.append(place)
            _copy_tables(copy, target, progress)
            if not workspace.models.storage.pairs():
                Models(FolderStorage(folder / _MODELS)).copy_to(workspace.models.storage)
            for pair in workspace.proposals.pairs_in_service():
                workspace.overlays.mark_stale(pair)
    return manifest, kept


def _other_files(home: Path) -> Iterator[Path]:
    """Settings, glossaries and the like: all but what is copied another way or can be rebuilt."""
    for path in sorted(home.rglob("*")):
        first = (inside := path.relative_to(home)).parts[0]
        is_derived = first in ("cache", "overlays", _MODELS) or first.startswith(DATABASE)
        is_left_out = is_derived or first.startswith(TOKEN_KEY) or is_draft(inside)
        if path.is_file() and not (is_left_out or _is_backup(path)):
            yield path


def _is_backup(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        return _MANIFEST in archive.namelist()


def _unpack(path: Path, folder: Path) -> Manifest:
    try:
        with zipfile.ZipFile(path) as archive:
            if not {_MANIFEST, DATABASE} <= set(archive.namelist()):
                raise WikipostError(f"{path} is not a backup that `wikipost backup` made")
            for name in archive.namelist():
                if not (folder / name).resolve().is_relative_to(folder.resolve()):
                    raise Damaged(f"{path} names a file outside its own folder: {name}")
            size = sum(entry.file_size for entry in archive.infolist())
            if size > shutil.disk_usage(folder).free:
                raise WikipostError(f"{path} unpacks to {size >> 20:,} MB, more than is free")
            archive.extractall(folder)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise Damaged(f"{path} is damaged, or is not a backup: {error}") from error
    return read_record(folder / _MANIFEST, Manifest, FORMAT)


def _copy_tables(source: Database, target: Database, progress: Progress) -> int:
    """As they are at one moment, all or none. Returns the number of post-edits."""
    with source.transaction() as reading, target.transaction(write=True) as writing:
        for table in reversed(_TABLES):
            writing.execute(table.delete())
        for table in _TABLES:
            total = reading.execute(sa.select(sa.func.count()).select_from(table)).scalar_one()
            query, done = table.select().order_by(*table.primary_key), 0
            with reading.execute(query.execution_options(yield_per=_ROWS_AT_A_TIME)) as result:
                for rows in result.mappings().partitions():
                    progress(f"Copying {table.name.replace('_', ' ')}", done, total)
                    writing.execute(table.insert(), list(map(dict, rows)))
                    done += len(rows)
            if target.kind == "postgresql" and "id" in table.c and total:
                sequence = sa.func.pg_get_serial_sequence(table.name, "id")
                writing.execute(sa.select(sa.func.setval(sequence, sa.func.max(table.c.id))))
        return reading.execute(sa.select(sa.func.count(post_edits.c.id))).scalar_one()
