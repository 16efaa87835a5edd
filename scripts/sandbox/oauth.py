"""Gives local wikis a stand-in for the OAuth extension, whose tokens work on them all."""

import html
import re
import secrets
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import requests

from sandbox.mediawiki import LocalWiki, SandboxError

_TABLES = """
CREATE TABLE clients (id TEXT PRIMARY KEY, secret TEXT, callback TEXT);
CREATE TABLE grants (
    secret TEXT PRIMARY KEY, kind TEXT, client TEXT, user TEXT, detail TEXT, expires_at INTEGER
);
"""


@dataclass(frozen=True)
class Wikipedian:
    name: str
    password: str = field(repr=False)


class LocalOAuth:
    """People log in at `meta`, whose user ids are the global ones."""

    def __init__(self, meta: LocalWiki, family: Iterable[LocalWiki]) -> None:
        self.meta = meta
        self.url = f"{meta.url}/rest.php/oauth2"
        self._path: Path = meta.folder / "oauth.sqlite"
        with closing(sqlite3.connect(self._path)) as database:
            database.executescript(_TABLES)
        for wiki in family:
            wiki.configure(
                f"define( 'SANDBOX_OAUTH', hex2bin( '{bytes(self._path).hex()}' ) );\n"
                "require getenv( 'SANDBOX_PHP' ) . '/oauth.php';"
            )

    def register(self, callback: str, *, confidential: bool = True) -> tuple[str, str]:
        """Approve an application, and return its id and secret."""
        client = secrets.token_hex(16), secrets.token_hex(20) if confidential else ""
        self._run("INSERT INTO clients VALUES (?, ?, ?)", *client, callback)
        return client

    def add_account(self, name: str) -> Wikipedian:
        """The other wikis make it when its token first reaches them."""
        account = Wikipedian(name, secrets.token_hex(16))
        self.meta.maintain("createAndPromote.php", name, account.password)
        return account

    def allow(self, account: Wikipedian, url: str) -> str:
        """Log in and press Allow with no browser. Returns the address of the callback."""
        with requests.Session() as session:
            session.trust_env = False
            query = {"action": "query", "meta": "tokens", "type": "login", "format": "json"}
            token = session.get(self.meta.api, params=query).json()["query"]["tokens"]["logintoken"]
            login = {"lgname": account.name, "lgpassword": account.password, "lgtoken": token}
            session.post(self.meta.api, login | {"action": "login", "format": "json"})
            dialog = session.get(url)
            if not (found := re.search(r'value="([^"]+)" name="token"', dialog.text)):
                raise SandboxError(f"the wiki showed no dialog: {dialog.text[:300]}")
            answer = {"token": html.unescape(found[1]), "accept": "1"}
            return session.post(dialog.url, answer, allow_redirects=False).headers["Location"]

    def secrets_of(self, account: Wikipedian, kind: str) -> list[str]:
        """Each "code", "access" or "refresh" token that was ever issued, oldest first."""
        query = "SELECT secret FROM grants WHERE user = ? AND kind = ? ORDER BY rowid"
        return [secret for (secret,) in self._run(query, account.name, kind)]

    def pass_time(self, account: Wikipedian, seconds: float) -> None:
        """Age an account's codes and tokens. An access token lasts four hours."""
        change = "UPDATE grants SET expires_at = expires_at - ? WHERE user = ?"
        self._run(change, int(seconds), account.name)

    def revoke(self, account: Wikipedian) -> None:
        """As the user does at Special:OAuthManageMyGrants."""
        self._run("UPDATE grants SET expires_at = 0 WHERE user = ?", account.name)

    def _run(self, statement: str, *values: object) -> list[Any]:
        with closing(sqlite3.connect(self._path)) as database, database:
            return database.execute(statement, values).fetchall()
