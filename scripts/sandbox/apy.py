"""Runs Debian's APy on loopback."""

import os
import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sandbox.debian import packaged

# By itself APy binds every interface, so it is handed a socket as its stdin.
_LAUNCHER = """
import socket, sys
from apertium_apy import apy
from tornado.httpserver import HTTPServer

listener = socket.socket(fileno=sys.stdin.fileno())
listener.setblocking(False)
HTTPServer.bind = lambda server, port: server.add_socket(listener)
apy.main()
"""


@contextmanager
def running_apy(folder: Path, *arguments: str) -> Iterator[str]:
    """Yield its address. It logs to a file in `folder`."""
    modules = packaged("apertium-apy", "usr/lib/python3/dist-packages")
    with socket.create_server(("127.0.0.1", 0)) as listener, (folder / "apy.log").open("w") as log:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        server = subprocess.Popen(
            # Only the system's Python sees Debian's modules.
            ["/usr/bin/python3", "-c", _LAUNCHER, *arguments],
            stdin=listener.fileno(),
            stderr=log,
            cwd=folder,
            env={**os.environ, "LC_ALL": "C.UTF-8", "PYTHONPATH": str(modules)},
            process_group=0,
        )
    try:
        yield url
    finally:
        os.killpg(server.pid, signal.SIGKILL)
        server.wait()
