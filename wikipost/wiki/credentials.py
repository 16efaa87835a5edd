"""What a volunteer logs in with. It is held in memory only, and never shown."""

import os
import re
from dataclasses import dataclass, field

from wikipost.wiki.errors import LoginFailed


@dataclass(frozen=True)
class Credentials:
    """A bot password (`user` looks like Name@wikipost) or an OAuth 2 access token."""

    user: str = ""
    password: str = field(default="", repr=False)
    token: str = field(default="", repr=False)

    def __post_init__(self) -> None:
        if not self.token and not (self.user and self.password):
            raise LoginFailed(
                "logging in needs both WIKIPOST_WIKI_USER and WIKIPOST_WIKI_PASSWORD "
                "(from Special:BotPasswords), or else WIKIPOST_WIKI_TOKEN"
            )
        # The HTTP library would reject such a header with an error that quotes it.
        if not re.fullmatch(r"[!-~]*", self.token):
            raise LoginFailed("the OAuth token holds a space or another character that none has")

    @classmethod
    def from_environment(cls) -> "Credentials | None":
        """Read WIKIPOST_WIKI_USER, _PASSWORD and _TOKEN; None if none of them is set."""
        values = [
            os.environ.get(f"WIKIPOST_WIKI_{name}", "").strip()
            for name in ("USER", "PASSWORD", "TOKEN")
        ]
        return cls(*values) if any(values) else None
