"""Real engines, started once: local Apertium, Debian's APy, and the `apertium` command."""

import os
import signal
import socket
import subprocess
from functools import cache

import pytest

from rbmt import ApertiumEngine, Pair
from tests.rbmt.support import PROGRAMS, SYSTEM_MODES


@pytest.fixture(scope="package")
def apertium():
    """Gives the warm engine of a pair."""
    started = []

    @cache
    def engine(pair):
        started.append(ApertiumEngine(Pair.parse(pair)))
        return started[-1]

    yield engine
    for each in started:
        each.close()


@pytest.fixture(scope="package")
def apy_url(tmp_path_factory):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        # Only the system's Python sees Debian's modules.
        launcher = ["/usr/bin/python3", PROGRAMS / "apy_on_loopback.py"]
        server = subprocess.Popen(
            [*launcher, "--timeout", "3", SYSTEM_MODES],
            stdin=listener,
            cwd=tmp_path_factory.mktemp("apy"),
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            process_group=0,
        )
    yield url
    os.killpg(server.pid, signal.SIGKILL)
    server.wait()
