"""Fixtures that start a real PostgreSQL and MariaDB, and give each test an empty database."""

import itertools
import os
import shutil
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
import pymysql
import pytest

_serial = itertools.count(1)


@pytest.fixture(scope="session")
def postgresql_server():
    debians = sorted(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))
    if not (control := shutil.which("pg_ctl") or (debians and debians[-1])):
        pytest.skip("PostgreSQL is not installed")
    # PostgreSQL refuses to run as root, and nobody else may enter pytest's own folders.
    user = "nobody" if os.geteuid() == 0 else None
    with TemporaryDirectory() as folder, socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
        probe.close()
        if user:
            shutil.chown(folder, user)

        def run(*arguments):
            command = [control, "--silent", "-D", f"{folder}/data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True)

        run("initdb", "-o", "--no-sync -U wikipost -A trust -E UTF8 --locale=C")
        run("start", "-l", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}")
        try:
            yield f"postgresql://wikipost@127.0.0.1:{port}"
        finally:
            run("stop", "-m", "immediate")


@pytest.fixture
def postgresql(postgresql_server):
    name = f"test_{next(_serial)}"
    with psycopg.connect(f"{postgresql_server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{postgresql_server}/{name}"


@pytest.fixture(scope="session")
def mariadb_server():
    """Yields a function that runs a statement as root. It reads none of the system's settings.

    Its defaults are the least helpful that a host might have.
    """
    if not (program := shutil.which("mariadbd", path=f"{os.environ['PATH']}:/usr/sbin")):
        pytest.skip("MariaDB is not installed")
    with TemporaryDirectory() as folder:
        path = f"{folder}/socket"
        options = ["--no-defaults", f"--datadir={folder}/data", f"--tmpdir={folder}"]
        options += ["--innodb-log-file-size=16M", "--innodb-flush-method=nosync", "--debug-no-sync"]
        options += ["--skip-innodb-file-per-table", "--innodb-flush-log-at-trx-commit=0"]
        subprocess.run(
            ["mariadb-install-db", *options, "--auth-root-authentication-method=normal", "--force"],
            check=True,
            capture_output=True,
        )
        options += ["--user=root"] * (os.geteuid() == 0)
        options += ["--skip-networking", f"--socket={path}", f"--log-error={folder}/log"]
        options += ["--character-set-server=latin1", "--sql-mode=", "--max-allowed-packet=16M"]
        options += ["--default-storage-engine=MyISAM", "--transaction-isolation=READ-COMMITTED"]

        def run(statement):
            with pymysql.connect(unix_socket=path, user="root") as root, root.cursor() as cursor:
                cursor.execute(statement)
                return cursor.fetchall()

        run.socket = path
        with subprocess.Popen([program, *options], stderr=subprocess.DEVNULL) as server:
            try:
                while True:
                    assert server.poll() is None, Path(folder, "log").read_text()
                    with suppress(pymysql.OperationalError):
                        run("SELECT 1")
                        break
                    time.sleep(0.05)
                yield run
            finally:
                server.kill()


@pytest.fixture
def mariadb(mariadb_server):
    """As on Toolforge, its user has rights in that database alone."""
    name = f"tool_{next(_serial)}"
    mariadb_server(f"CREATE DATABASE {name}")
    mariadb_server(f"GRANT ALL ON {name}.* TO {name}@localhost IDENTIFIED BY 'p@ss'")
    return f"mariadb://{name}:p%40ss@localhost/{name}?unix_socket={mariadb_server.socket}"


@pytest.fixture(params=["postgresql", "mariadb"])
def shared_database(request):
    """An empty database of each kind that servers can share."""
    return request.getfixturevalue(request.param)


@pytest.fixture(params=["sqlite", "postgresql", "mariadb"])
def location(request, tmp_path):
    """An empty database of each kind."""
    if request.param == "sqlite":
        return tmp_path / "a.db"
    return request.getfixturevalue(request.param)


def use_database(home, address):
    settings = home / "wikipost.toml"
    settings.write_text(f'database = "{address}"\n{settings.read_text("utf-8")}', "utf-8")
