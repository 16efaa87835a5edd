"""Talks to MediaWiki's OAuth extension: the authorization-code flow of OAuth 2.0, with PKCE."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from time import time
from typing import Any
from urllib.parse import quote, urlsplit

import requests
from pydantic import BaseModel, Field

from wikipost.errors import NotFound, Unavailable, WikipostError
from wikipost.messages import Message
from wikipost.wiki.api import user_agent
from wikipost.workspace import Workspace

CALLBACK = "/oauth/callback"
_SECONDS_TO_ANSWER = 20


class GrantRefused(WikipostError):
    """A code or a token has expired, was used before, or was revoked by its owner."""


@dataclass(frozen=True)
class Tokens:
    access: str = field(repr=False)
    refresh: str = field(repr=False)
    expires_at: float


class Profile(BaseModel, coerce_numbers_to_str=True):
    """A hidden user has no name, and counts as blocked."""

    global_id: str = Field(validation_alias="sub", pattern=r"^[1-9]\d{0,30}$")
    username: str = ""
    blocked: bool


class _Reply(BaseModel):
    access_token: str = Field(pattern=r"^[!-~]+$")
    refresh_token: str = ""
    expires_in: float


class Provider:
    def __init__(self, workspace: Workspace) -> None:
        if workspace.settings.oauth is None:
            raise NotFound(Message("This server is not set up for logging in with Wikipedia."))
        self._workspace = workspace
        self._settings = workspace.settings.oauth
        self.callback = f"{workspace.settings.public_url}{CALLBACK}"

    def page(self, title: str) -> str:
        """The address of a page on the wiki that people log in at."""
        folder = self._settings.url.partition("/rest.php")[0]
        return f"{folder}/index.php?title={quote(title.replace(' ', '_'), safe=':/')}"

    def authorization_url(self, state: str, verifier: str) -> str:
        with self._session() as session:
            url = f"{self._settings.url}/authorize"
            return str(session.create_authorization_url(url, state, verifier)[0])

    def exchange(self, code: str, verifier: str) -> Tokens:
        with self._session() as session:
            url = f"{self._settings.url}/access_token"
            return _tokens(
                session.fetch_token(url, code=code, code_verifier=verifier, allow_redirects=False)
            )

    def refresh(self, tokens: Tokens) -> Tokens:
        """The wiki retires `tokens` in return."""
        with self._session() as session:
            url = f"{self._settings.url}/access_token"
            return _tokens(session.refresh_token(url, tokens.refresh, allow_redirects=False))

    def profile(self, tokens: Tokens) -> Profile:
        with self._session() as session:
            session.token = {"access_token": tokens.access, "token_type": "Bearer"}
            reply = session.get(f"{self._settings.url}/resource/profile", allow_redirects=False)
            reply.raise_for_status()
            return Profile.model_validate(reply.json())

    @contextmanager
    def _session(self) -> Iterator[Any]:
        from authlib.common.errors import AuthlibBaseError
        from authlib.integrations.requests_client import OAuth2Session

        secret, host = self._settings.client_secret, urlsplit(self._settings.url).hostname
        # Causes are left off the errors: they hold the request or the reply, and so the tokens.
        try:
            with OAuth2Session(
                self._settings.client_id,
                secret or None,
                token_endpoint_auth_method="client_secret_post" if secret else "none",
                redirect_uri=self.callback,
                code_challenge_method="S256",
                default_timeout=_SECONDS_TO_ANSWER,
            ) as session:
                session.headers["User-Agent"] = user_agent(self._workspace.contact())
                # A proxy named in the environment cannot reach this machine's loopback.
                session.trust_env = host not in ("localhost", "127.0.0.1", "::1")
                session.hooks["response"].append(_screen)
                yield session
        except (AuthlibBaseError, requests.RequestException, TypeError, ValueError) as error:
            reply = getattr(error, "response", None)
            cause = type(error).__name__ if reply is None else f"HTTP {reply.status_code}"
            raise Unavailable(
                Message(
                    "%(host)s did not answer as it should (%(cause)s). Try again later.",
                    host=host,
                    cause=cause,
                )
            ) from None


def _screen(reply: requests.Response, **_: object) -> None:
    if reply.status_code == 200:
        return
    error = None
    with suppress(ValueError, AttributeError):
        error = reply.json().get("error")
    if error in ("invalid_client", "unauthorized_client"):
        raise Unavailable(
            Message(
                "Wikipedia does not accept this server's application. Its coordinator should check "
                "that it is approved, and its client_id, client_secret and callback."
            )
        )
    # For a spent code or token, the extension's library says one or the other, by its version.
    if error in ("invalid_grant", "invalid_request", "access_denied", "invalid_token"):
        raise GrantRefused(Message("Wikipedia no longer accepts this login. Log in again."))
    raise requests.HTTPError(response=reply)


def _tokens(reply: dict[str, Any]) -> Tokens:
    checked = _Reply.model_validate(reply)
    return Tokens(checked.access_token, checked.refresh_token, time() + checked.expires_in)
