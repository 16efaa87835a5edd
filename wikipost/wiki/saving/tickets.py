"""What it takes to go on with an edit that a wiki challenged, as one short string."""

import hashlib
import json
from base64 import urlsafe_b64encode
from dataclasses import asdict, dataclass, field

from cryptography.fernet import Fernet, InvalidToken

from wikipost.wiki.credentials import Credentials
from wikipost.wiki.login import Cookie

SECONDS = 3600


@dataclass(frozen=True)
class Progress:
    cookies: list[Cookie] = field(default_factory=list, repr=False)
    edit_token: str = field(default="", repr=False)
    warnings: list[str] = field(default_factory=list)
    """The filters whose warnings the volunteer has been shown."""
    captcha: str = ""
    """The id of the CAPTCHA that awaits its answer."""


class Tickets:
    """Seals the progress of one user's edit, so that it opens for that edit alone.

    A session's cookies are as good as its password, so the password is the key. A login by token
    has no cookies to hide, and its key leaves the token out, as that may be renewed meanwhile.
    """

    def __init__(self, credentials: Credentials, *edit: str) -> None:
        self._secret = "" if credentials.token else credentials.password
        self._edit = edit

    def seal(self, progress: Progress) -> str:
        return self._cipher().encrypt(json.dumps(asdict(progress)).encode()).decode()

    def open(self, ticket: str) -> Progress:
        """A ticket that is old, damaged or for another edit is as none: the wiki asks again."""
        if not ticket or not ticket.isascii():
            return Progress()
        try:
            fields = json.loads(self._cipher().decrypt(ticket, SECONDS))
            warnings, captcha = [str(each) for each in fields["warnings"]], str(fields["captcha"])
            if not self._secret:
                return Progress(warnings=warnings, captcha=captcha)
            cookies = [(name, value, host, path) for name, value, host, path in fields["cookies"]]
            return Progress(cookies, str(fields["edit_token"]), warnings, captcha)
        except (InvalidToken, KeyError, TypeError, ValueError):
            return Progress()

    def _cipher(self) -> Fernet:
        salt = hashlib.sha256(json.dumps(self._edit).encode()).digest()
        key = hashlib.scrypt(json.dumps(self._secret).encode(), salt=salt, n=2**14, r=8, p=1)
        return Fernet(urlsafe_b64encode(key[:32]))
