"""What a volunteer logs in with. It is held in memory only, and never shown."""

import os
import re
import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from wikipost.messages import Message
from wikipost.wiki.errors import LoginFailed


@dataclass(frozen=True)
class Credentials:
    """A bot password (`user` looks like Name@wikipost) or an OAuth 2 access token.

    When a wiki refuses the token, `renew` is asked once for a new one, and may return "".
    """

    user: str = ""
    password: str = field(default="", repr=False)
    token: str = field(default="", repr=False)
    renew: Callable[[], str] | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not self.token and not (self.user and self.password):
            raise LoginFailed(
                Message(
                    "logging in needs both WIKIPOST_WIKI_USER and WIKIPOST_WIKI_PASSWORD "
                    "(from Special:BotPasswords), or else WIKIPOST_WIKI_TOKEN"
                )
            )
        _check_token(self.token)

    @classmethod
    def from_environment(cls) -> "Credentials | None":
        """Read WIKIPOST_WIKI_USER, _PASSWORD and _TOKEN; None if none of them is set."""
        user, password, token = (
            os.environ.get(f"WIKIPOST_WIKI_{name}", "").strip()
            for name in ("USER", "PASSWORD", "TOKEN")
        )
        return cls(user, password, token) if user or password or token else None


class Bearer:
    """The current token of some credentials, for all the sessions and threads that use them."""

    def __init__(self, credentials: Credentials) -> None:
        self.token = credentials.token
        self._renew = credentials.renew
        self._lock = threading.Lock()

    def replace(self, refused: str) -> bool:
        """Get a token other than `refused`, and say whether there is one."""
        with self._lock:
            if self.token == refused and self._renew:
                self.token = _check_token(self._renew() or refused)
            return self.token != refused


def _check_token(token: str) -> str:
    # The HTTP library would reject such a header with an error that quotes it.
    if not re.fullmatch(r"[!-~]*", token):
        raise LoginFailed(
            Message("the OAuth token holds a space or another character that none has")
        )
    return token
