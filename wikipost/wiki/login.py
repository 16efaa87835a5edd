"""A logged-in session with one wiki, renewed when it expires."""

from wikipost.messages import Message
from wikipost.wiki import notices
from wikipost.wiki.api import Api, Json
from wikipost.wiki.credentials import Bearer, Credentials
from wikipost.wiki.errors import ApiError, LoginFailed

Cookie = tuple[str, str, str, str]
"""A name, a value, a domain and a path."""

_EXPIRED = {"assertnameduserfailed", "assertuserfailed", "badtoken", "notloggedin"}


class Login:
    """Logs in through `api`, which must not be shared, and writes as that user or not at all."""

    def __init__(self, api: Api, credentials: Credentials, bearer: Bearer) -> None:
        self.api = api
        self._credentials = credentials
        api.keep_session(bearer if credentials.token else None)
        self.user, self._edit_token = self._start()

    def write(self, action: str, **parameters: str | int) -> Json:
        try:
            return self._post(action, parameters)
        except ApiError as error:
            if error.code not in _EXPIRED:
                raise
        self.user, self._edit_token = self._start()
        return self._post(action, parameters)

    def export(self) -> tuple[list[Cookie], str]:
        """The cookies and edit token of this session. An OAuth token is a session in itself."""
        if self._credentials.token:
            return [], ""
        jar = self.api.session.cookies
        return [(c.name, c.value or "", c.domain, c.path) for c in jar], self._edit_token

    def resume(self, cookies: list[Cookie], edit_token: str) -> None:
        """Go back to an exported session. If it has ended, `write` opens another."""
        if cookies:
            self.api.session.cookies.clear()
            for name, value, domain, path in cookies:
                self.api.session.cookies.set(name, value, domain=domain, path=path)
            self._edit_token = edit_token

    def _post(self, action: str, parameters: Json) -> Json:
        # Without the assertion, an expired session would publish the volunteer's IP address.
        return self.api.post(action, **parameters, assertuser=self.user, token=self._edit_token)

    def _start(self) -> tuple[str, str]:
        """Open a new session, and return the user's name and edit token."""
        self.api.session.cookies.clear()
        try:
            if not self._credentials.token:
                self._send_password()
            session = self.api.get("query", meta="userinfo|tokens")["query"]
        except ApiError as error:
            raise self._failure(error.reason) from None
        if session["userinfo"].get("anon"):
            raise self._failure(
                Message("it ignored the OAuth token")
                if self._credentials.token
                else Message("it ignored the session's cookie")
            )
        return session["userinfo"]["name"], session["tokens"]["csrftoken"]

    def _send_password(self) -> None:
        tokens = self.api.get("query", meta="tokens", type="login")["query"]["tokens"]
        outcome = self.api.post(
            "login",
            lgname=self._credentials.user,
            lgpassword=self._credentials.password,
            lgtoken=tokens["logintoken"],
        )["login"]
        if outcome["result"] != "Success":
            said = notices.from_messages([outcome.get("reason", {})], self.api.url).line
            raise self._failure(
                Message(
                    "%(reason)s. "
                    "Use the name (like Name@wikipost) and password from Special:BotPasswords",
                    reason=(said or outcome["result"]).rstrip("."),
                )
            )

    def _failure(self, reason: str) -> LoginFailed:
        return LoginFailed(
            Message("cannot log in to %(wiki)s: %(reason)s", wiki=self.api.name, reason=reason)
        )
