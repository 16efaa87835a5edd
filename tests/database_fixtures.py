"""Fixtures that start a real PostgreSQL on loopback, and give each test an empty database."""

import itertools
import os
import shutil
import socket
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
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


@pytest.fixture(params=["sqlite", "postgresql"])
def location(request, tmp_path):
    """An empty database of each kind."""
    return tmp_path / "a.db" if request.param == "sqlite" else request.getfixturevalue("postgresql")


def use_database(home, address):
    settings = home / "wikipost.toml"
    settings.write_text(f'database = "{address}"\n{settings.read_text("utf-8")}', "utf-8")
