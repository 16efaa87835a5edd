"""Encrypts members' tokens, with a key that is in neither the database nor a backup."""

import base64
import hashlib
import json
import os
import secrets
from dataclasses import asdict

from cryptography.fernet import Fernet, InvalidToken

from wikipost.errors import WikipostError
from wikipost.files import replacing
from wikipost.login.provider import Tokens
from wikipost.workspace import TOKEN_KEY, Workspace

KEY_VARIABLE = "WIKIPOST_TOKEN_KEY"
_SHORTEST_KEY = 32


class Sealer:
    """The key is $WIKIPOST_TOKEN_KEY, or else in a file that is made when it is first needed."""

    def __init__(self, workspace: Workspace) -> None:
        path = workspace.home / TOKEN_KEY
        self.origin = KEY_VARIABLE if os.environ.get(KEY_VARIABLE) else str(path)
        if self.origin != KEY_VARIABLE and not path.exists():
            with workspace.database.exclusive("key"):
                if not path.exists():
                    workspace.home.mkdir(parents=True, exist_ok=True)
                    with replacing(path) as draft:
                        draft.touch(0o600)
                        draft.write_text(f"{secrets.token_hex(32)}\n", "ascii")
        key = (os.fsencode(os.environ.get(KEY_VARIABLE, "")) or path.read_bytes()).strip()
        if len(key) < _SHORTEST_KEY:
            raise WikipostError(
                f"{self.origin} should hold at least {_SHORTEST_KEY} random characters, "
                "as from `openssl rand -hex 32`"
            )
        self._cipher = Fernet(base64.urlsafe_b64encode(hashlib.sha256(key).digest()))

    def seal(self, tokens: Tokens, user: int, global_id: str) -> str:
        record = {"owner": [user, global_id], "tokens": asdict(tokens)}
        return self._cipher.encrypt(json.dumps(record).encode()).decode()

    def open(self, sealed: str, user: int, global_id: str) -> Tokens | None:
        """None if they were sealed with another key, or for someone else."""
        try:
            record = json.loads(self._cipher.decrypt(sealed))
        except (InvalidToken, ValueError):
            return None
        return Tokens(**record["tokens"]) if record["owner"] == [user, global_id] else None
