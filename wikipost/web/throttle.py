"""Limits how often one client may ask, and how often one address may try a wrong secret."""

import hashlib
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import ceil

from wikipost import limits
from wikipost.campaign.accounts import Accounts, User
from wikipost.errors import NotSignedIn, TooOften
from wikipost.messages import Message

ADDRESS: ContextVar[str] = ContextVar("address", default="")
"""Where the request in hand came from."""

_REMEMBERED = 10_000


class _Recent(OrderedDict[Hashable, float]):
    """Forgets the oldest, so that strangers cannot fill the memory."""

    def note(self, key: Hashable, value: float = 0) -> None:
        self[key] = value
        self.move_to_end(key)
        if len(self) > _REMEMBERED:
            self.popitem(last=False)


class _Allowance:
    """Each key may spend `most` at once, and earns that much again every `seconds`."""

    def __init__(self, most: int, seconds: float) -> None:
        self._cost, self._seconds = seconds / most, seconds
        self._paid_off_at = _Recent()

    def wait(self, key: Hashable) -> int:
        debt = self._paid_off_at.get(key, 0) - time.monotonic()
        return max(ceil(round(debt + self._cost - self._seconds, 6)), 0)

    def spend(self, key: Hashable) -> None:
        start = max(self._paid_off_at.get(key, 0), time.monotonic())
        self._paid_off_at.note(key, start + self._cost)


class Throttle:
    """A class may share an address, so it is locked only to secrets that have not just worked."""

    def __init__(self, accounts: Accounts, requests_a_minute: int) -> None:
        self._accounts = accounts
        self._requests = _Allowance(requests_a_minute, 60) if requests_a_minute else None
        self._failures = _Allowance(limits.FAILED_LOGINS, limits.FAILED_LOGIN_SECONDS)
        self._right, self._wrong = _Recent(), _Recent()
        self._lock = threading.Lock()

    def identify(self, secret: str | None, look_up: Callable[[str], User | None]) -> User | None:
        """The secret's user, if any. Counts the request, unless this is a personal server."""
        user = None
        if secret:
            digest = self._admit(secret)
            user = look_up(secret)
        if user is None and not self._accounts.exist():
            return None
        with self._lock:
            if user:
                self._right.note(digest)
            elif secret:
                # A forgotten OmegaT sends its one wrong key all day, and that is no guessing.
                if digest not in self._wrong:
                    self._failures.spend(ADDRESS.get())
                self._wrong.note(digest)
            if self._requests:
                client = user.id if user else ADDRESS.get()
                if seconds := self._requests.wait(client):
                    text = Message(
                        "Too many requests. Try again in %(seconds)d s.", seconds=seconds
                    )
                    raise TooOften(text, seconds)
                self._requests.spend(client)
        return user

    @contextmanager
    def signing_in(self, secret: str) -> Iterator[None]:
        digest = self._admit(secret)
        try:
            yield
        except NotSignedIn:
            with self._lock:
                self._right.pop(digest, None)
                self._failures.spend(ADDRESS.get())
            raise
        with self._lock:
            self._right.note(digest)

    def _admit(self, secret: str) -> bytes:
        digest = hashlib.sha256(secret.encode(errors="replace")).digest()
        with self._lock:
            if digest not in self._right and (seconds := self._failures.wait(ADDRESS.get())):
                text = Message("Too many wrong keys. Try again in %(seconds)d s.", seconds=seconds)
                raise TooOften(text, seconds)
        return digest
