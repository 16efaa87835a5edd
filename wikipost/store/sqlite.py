"""Opens an SQLite file in the way that is safe for the disk that it is on."""

import re
import sqlite3
from functools import partial
from pathlib import Path

import psutil
import sqlalchemy as sa

_NETWORK = re.compile(
    r"(fuse\.)?(nfs\d?|cifs|smb\w*|afs|afpfs|webdav|davfs|9p|virtiofs|vboxsf|ceph(-fuse)?"
    r"|glusterfs|lustre|beegfs|gpfs|gfs2|ocfs2|sshfs|rclone|s3fs|gcsfuse|juicefs)"
)


def network_file_system(path: Path) -> str | None:
    """The kind of file system that holds `path`, if other machines may share it."""
    path = path.resolve()
    mounts = [m for m in psutil.disk_partitions(all=True) if path.is_relative_to(m.mountpoint)]
    # Of two that are mounted at one place, the later hides the earlier.
    nearest = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return nearest.fstype if nearest and _NETWORK.fullmatch(nearest.fstype) else None


def create_engine(path: Path, seconds_to_wait: int, connections_kept: int) -> sa.Engine:
    path.parent.mkdir(parents=True, exist_ok=True)
    engine = sa.create_engine(
        sa.URL.create("sqlite", database=str(path)),
        hide_parameters=True,
        pool_size=connections_kept,
        max_overflow=-1,
        # The driver's own transactions would leave out changes to the schema.
        connect_args={"timeout": seconds_to_wait, "isolation_level": None},
    )
    sa.event.listen(engine, "connect", partial(_configure, bool(network_file_system(path))))
    return engine


def _configure(on_network: bool, connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    if on_network:
        # A write-ahead log's users share memory, which two machines cannot. This also converts a
        # file that came from a local disk, or fails if another process has it open that way.
        connection.execute("PRAGMA journal_mode = DELETE")
        connection.execute("PRAGMA synchronous = EXTRA")
        return
    connection.execute("PRAGMA synchronous = FULL")
    # With a write-ahead log, no reader holds up a save. Changing to it waits for nobody, so if
    # others are opening the file too, one of them does it.
    try:
        connection.execute("PRAGMA journal_mode = WAL")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
