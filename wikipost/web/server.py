"""Listens on an address and serves the application."""

import ctypes
import gc
import ipaddress
import platform
import socket
from collections.abc import Callable
from datetime import timedelta

import uvicorn

from wikipost.campaign.accounts import Accounts, Role
from wikipost.errors import WikipostError
from wikipost.web.app import create_app
from wikipost.workspace import Workspace

# A long sentence in Cyrillic takes six bytes a letter in OmegaT's query string.
_LONGEST_REQUEST_LINE = 1 << 20
_M_ARENA_MAX = -8


def serve(
    workspace: Workspace, host: str, port: int, announce: Callable[[str, str | None], None]
) -> None:
    """Serve until interrupted, on a free port if `port` is 0.

    `announce` gets the server's address and, if it has no accounts yet, the link that makes one.
    """
    _share_one_heap()
    address = "127.0.0.1" if host == "localhost" else host
    accounts = Accounts(workspace.database)
    if not _is_loopback(address) and not accounts.exist():
        raise WikipostError(
            f"cannot serve on {host}: a server without accounts listens on loopback only. "
            "Make the coordinator's with `wikipost account NAME`"
        )
    with _listen(address, port) as listener:
        config = uvicorn.Config(
            create_app(workspace),
            log_level="warning",
            access_log=False,  # OmegaT sends its key, and the volunteer's text, in the URL.
            h11_max_incomplete_event_size=_LONGEST_REQUEST_LINE,
            ws="none",  # A refused WebSocket is logged with its URL.
        )
        url = f"http://{f'[{address}]' if ':' in address else address}:{listener.getsockname()[1]}"
        first = not accounts.exist() and accounts.invite(Role.coordinator, 1, timedelta(days=1))
        announce(url, f"{url}/join#{first}" if first else None)
        # A learner is millions of small objects, and each full look for cycles goes through all.
        gc.freeze()
        gc.set_threshold(20_000, 20, 50)
        uvicorn.Server(config).run([listener])


def _share_one_heap() -> None:
    """Else glibc gives threads heaps of their own, and each keeps the most that it ever held."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _listen(address: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    try:
        listener = socket.create_server((address, port), family=family)
    except OSError as error:
        cause = str(error.strerror).partition(" (")[0]
        raise WikipostError(f"cannot listen on {address} port {port}: {cause}") from error
    # Connections inherit this. Without it, each reply waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _is_loopback(address: str) -> bool:
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return False
