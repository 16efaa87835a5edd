"""Listens on an address and serves the application."""

import ipaddress
import socket
from collections.abc import Callable

import uvicorn

from wikipost.errors import WikipostError
from wikipost.web.app import create_app
from wikipost.workspace import Workspace

# A long sentence in Cyrillic takes six bytes a letter in OmegaT's query string.
_LONGEST_REQUEST_LINE = 1 << 20


def serve(workspace: Workspace, host: str, port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` gets the address, whose port is chosen if `port` is 0."""
    address = _loopback_address(host)
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    try:
        listener = socket.create_server((address, port), family=family)
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise WikipostError(f"cannot listen on {host} port {port}: {cause}") from error
    with listener:
        # Connections inherit this. Without it, each reply waits 40 ms for an acknowledgement.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        config = uvicorn.Config(
            create_app(workspace),
            log_level="warning",
            access_log=False,  # OmegaT sends its key, and the volunteer's text, in the URL.
            h11_max_incomplete_event_size=_LONGEST_REQUEST_LINE,
        )
        shown = f"[{address}]" if family == socket.AF_INET6 else address
        announce(f"http://{shown}:{listener.getsockname()[1]}")
        uvicorn.Server(config).run([listener])


def _loopback_address(host: str) -> str:
    address = "127.0.0.1" if host == "localhost" else host
    try:
        if ipaddress.ip_address(address).is_loopback:
            return address
    except ValueError:
        pass
    raise WikipostError(
        f"cannot serve on {host}: a server without accounts listens on loopback only (127.0.0.1)"
    )
