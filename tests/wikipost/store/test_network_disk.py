"""SQLite on a network file system. None can be mounted here, so the list of mounts is made up."""

from contextlib import closing
from types import SimpleNamespace

import pytest
import sqlalchemy as sa

from wikipost.store.database import Database
from wikipost.store.post_edit import PostEdit
from wikipost.store.post_edits import Store
from wikipost.store.sqlite import network_file_system


@pytest.fixture
def mount(monkeypatch):
    mounts = [SimpleNamespace(mountpoint="/", fstype="ext4")]
    monkeypatch.setattr("psutil.disk_partitions", lambda all: mounts)
    return lambda path, kind: mounts.append(SimpleNamespace(mountpoint=str(path), fstype=kind))


def test_the_nearest_mount_decides_and_links_are_followed(tmp_path, mount):
    mount(tmp_path / "data", "autofs")
    mount(tmp_path / "data", "nfs4")
    mount(tmp_path / "data" / "local", "tmpfs")
    (tmp_path / "link").symlink_to(tmp_path / "data")
    names = ("data/a", "link/a", "data/local/a", "database/a")
    assert [network_file_system(tmp_path / n) for n in names] == ["nfs4", "nfs4", None, None]


def test_a_database_that_moves_to_nfs_gives_up_its_log(home, mount, wikipost, monkeypatch):
    monkeypatch.setenv("WIKIPOST_OMEGAT_JAR", "absent.jar")
    path, mode = home / "wikipost.db", sa.text("PRAGMA journal_mode")
    with closing(Database(path)) as database:
        Store(database).add([PostEdit("es-ca", "Uno", "Un")])
        assert database.rows(mode) == [("wal",)]
    mount(home, "nfs")
    with closing(Database(path)) as database:
        Store(database).add([PostEdit("es-ca", "Dos", "Dos")])
        assert database.rows(mode) == [("delete",)]
        assert [file.name for file in home.glob("*.db*")] == ["wikipost.db"]
    assert "2 post-edits" in wikipost("backup", home / "a.zip").out
    assert "wikipost.db is on nfs" in wikipost("doctor").out
