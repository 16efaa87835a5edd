"""A logged-in session with one wiki, renewed when it expires."""

import requests

from wikipost.wiki.api import Api, Json
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.errors import ApiError, LoginFailed

_EXPIRED = {"assertnameduserfailed", "assertuserfailed", "badtoken", "notloggedin"}


class Login:
    """Logs in through `api`, which must not be shared, and writes as that user or not at all."""

    def __init__(self, api: Api, credentials: Credentials) -> None:
        self.api = api
        self._credentials = credentials
        self.user, self._edit_token = self._start()

    def write(self, action: str, **parameters: str | int) -> Json:
        try:
            return self._post(action, parameters)
        except ApiError as error:
            if error.code not in _EXPIRED:
                raise
        self.user, self._edit_token = self._start()
        return self._post(action, parameters)

    def _post(self, action: str, parameters: Json) -> Json:
        # Without the assertion, an expired session would publish the volunteer's IP address.
        return self.api.post(action, **parameters, assertuser=self.user, token=self._edit_token)

    def _start(self) -> tuple[str, str]:
        """Open a new session, and return the user's name and edit token."""
        self.api.session.cookies.clear()
        try:
            if self._credentials.token:
                self.api.session.auth = self._add_token
            else:
                self._send_password()
            session = self.api.get("query", meta="userinfo|tokens")["query"]
        except ApiError as error:
            raise self._failure(error.reason) from None
        if session["userinfo"].get("anon"):
            what = "OAuth token" if self._credentials.token else "session's cookie"
            raise self._failure(f"it ignored the {what}")
        return session["userinfo"]["name"], session["tokens"]["csrftoken"]

    def _add_token(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._credentials.token}"
        return request

    def _send_password(self) -> None:
        tokens = self.api.get("query", meta="tokens", type="login")["query"]["tokens"]
        outcome = self.api.post(
            "login",
            lgname=self._credentials.user,
            lgpassword=self._credentials.password,
            lgtoken=tokens["logintoken"],
        )["login"]
        if outcome["result"] != "Success":
            reason = outcome.get("reason", {}).get("text", outcome["result"])
            raise self._failure(
                f"{' '.join(reason.split()).rstrip('.')}. "
                "Use the name (like Name@wikipost) and password from Special:BotPasswords"
            )

    def _failure(self, reason: str) -> LoginFailed:
        return LoginFailed(f"cannot log in to {self.api.name}: {reason}")
