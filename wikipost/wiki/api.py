"""One HTTP session with a MediaWiki Action API, with the manners that Wikimedia asks for."""

import logging
import string
from collections.abc import Callable, Iterator
from http.cookiejar import DefaultCookiePolicy
from importlib.metadata import version
from typing import Any
from urllib.parse import SplitResult, quote, urlencode, urljoin, urlsplit

import mwclient
import requests

from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.wiki import notices
from wikipost.wiki.cache import Cache
from wikipost.wiki.credentials import Bearer
from wikipost.wiki.errors import ApiError, TokenRefused, UnknownEdition, WikiError, WikiUnreachable
from wikipost.wiki.readers import reader_for
from wikipost.wiki.retries import Setback, persist, raise_if_busy

log = logging.getLogger(__name__)

Json = dict[str, Any]

MAX_LAG_SECONDS = 5
CONNECT_SECONDS = 5
READ_SECONDS = 45
# Servers commonly refuse a URL over 8 KB, and fifty Cyrillic titles make one.
LONGEST_QUERY_STRING = 4000
LARGEST_DOWNLOAD = 1_000_000

# Without `errorsuselocal`, a message that the wiki's community wrote arrives as its key. Without
# `uselang`, pages would be rendered in the language that a token's owner prefers.
_EVERY_REQUEST: Json = {
    "formatversion": 2,
    "errorformat": "html",
    "errorsuselocal": 1,
    "uselang": "content",
}
# Every answer to a query holds one of these, and a query is what a session begins with.
_QUERY_KEYS = {"batchcomplete", "continue", "query"}


class Api:
    """Sends requests one at a time and repeats those that fail in passing.

    A request whose reply was lost is repeated too, so a write must be safe to send twice.
    `language` is that of the wiki's own messages.
    """

    def __init__(
        self,
        url: str,
        *,
        name: str,
        contact: str = "",
        heeds_lag: bool = True,
        language: str = "en",
    ) -> None:
        address = _address(url, name)
        self.url = url
        self.name = name
        self.contact = contact
        self.language = language
        self.cache = Cache()
        self.session = requests.Session()
        # Readers share this session, so a cookie that one of them is given must not be kept.
        self.session.cookies.set_policy(DefaultCookiePolicy(allowed_domains=[]))
        self._is_shared = True
        self._bearer: Bearer | None = None
        self.session.headers["User-Agent"] = user_agent(contact)
        self.session.hooks["response"].append(self._screen)
        # A proxy named in the environment cannot reach this machine's loopback.
        self.session.trust_env = address.hostname not in ("localhost", "127.0.0.1", "::1")
        self._has_answered = False
        self._always = _EVERY_REQUEST | ({"maxlag": MAX_LAG_SECONDS} if heeds_lag else {})
        self._always["errorlang"] = language.lower().replace("_", "-")
        self._address = address

    def another(self, language: str = "en") -> "Api":
        """A new session with the same wiki."""
        return Api(self.url, name=self.name, contact=self.contact, language=language)

    def keep_session(self, bearer: Bearer | None) -> None:
        """Serve one user from now on: keep their cookies, and send no token but theirs."""
        self.session.cookies.set_policy(DefaultCookiePolicy())
        self._is_shared, self._bearer = False, bearer

    def get(self, action: str, **parameters: str | int) -> Json:
        """Send a request that changes nothing and holds no secret."""
        fits = len(urlencode(parameters, errors="replace")) <= LONGEST_QUERY_STRING
        return self._call("GET" if fits else "POST", action, parameters)

    def post(self, action: str, **parameters: str | int) -> Json:
        return self._call("POST", action, parameters)

    def query(self, **parameters: str | int) -> Iterator[Json]:
        """Yield the `query` part of each reply, following continuation to its end."""
        position: Json | None = {}
        while position is not None:
            reply = self.get("query", **parameters, **position)
            yield reply.get("query", {})
            position = reply.get("continue")

    def download(self, path: str) -> bytes:
        """A small file from the wiki's own host, in this session. Empty if it cannot be had."""
        try:
            url = urljoin(self.url, path)
            if urlsplit(url)[:2] != self._address[:2]:
                return b""
            content = b""
            options = _options(self._bearer.token if self._bearer else "")
            with self.session.get(url, stream=True, **options) as response:
                for block in response.iter_content(2**16):
                    if len(content := content + block) > LARGEST_DOWNLOAD:
                        return b""
        except (requests.RequestException, Setback, ValueError, WikiError):
            return b""
        return content

    def close(self) -> None:
        self.session.close()

    def _call(self, method: str, action: str, parameters: Json) -> Json:
        def ask(token: str) -> Json:
            reply = persist(lambda: self._send(method, action, parameters, token))
            return self._read(reply, action)

        if self._bearer:
            return _with_token(self._bearer, ask)
        if self._is_shared and (reader := reader_for(self.url)):
            try:
                return _with_token(reader.bearer, ask)
            except (ApiError, WikiUnreachable):
                raise
            except WikipostError as error:
                # The token was refused, or renewing it failed. Reading can do without one.
                log.warning("%s; reading without it", error)
                reader.refused_by.add(self.url)
        return ask("")

    def _read(self, reply: object, action: str) -> Json:
        match reply:
            case {"errors": [{"code": str(code)}, *_] as errors} if all(map(_is_error, errors)):
                reason = notices.from_messages(errors, self.url).line
                if code.startswith("mwoauth-invalid-authorization"):
                    raise TokenRefused(
                        Message(
                            "%(wiki)s refuses the OAuth token, which may have expired: %(reason)s",
                            wiki=self.name,
                            reason=reason,
                        )
                    )
                raise ApiError(self.name, code, reason, errors)
            case dict() if action != "query" or reply.keys() & _QUERY_KEYS:
                return reply
        raise self._not_an_api(Message("its reply is not MediaWiki's"))

    def _send(self, method: str, action: str, parameters: Json, token: str) -> object:
        # A `Site` holds its options, and these are for one request of one thread.
        site = mwclient.Site(
            self._address.netloc,
            path=self._address.path.removesuffix("api.php"),
            scheme=self._address.scheme,
            pool=self.session,
            do_init=False,
            connection_options=_options(token),
        )
        # Causes are left off the errors: they hold the request, and so perhaps a password.
        try:
            reply = site.raw_api(action, method, retry_on_error=False, **self._always | parameters)
        except requests.RequestException as error:
            # A wiki that never answered is more likely misspelt or offline than flaky.
            if self._has_answered:
                raise Setback(Message("%(wiki)s stopped answering", wiki=self.name)) from None
            raise WikiUnreachable(
                Message(
                    "cannot reach %(wiki)s at %(url)s: %(cause)s",
                    wiki=self.name,
                    url=self.url,
                    cause=_why(error),
                )
            ) from None
        except (mwclient.errors.InvalidResponse, mwclient.errors.APIDisabledError):
            raise self._not_an_api(Message("its reply is not JSON")) from None
        self._has_answered = True
        return reply

    def _screen(self, response: requests.Response, **_: object) -> None:
        """Judge each reply before mwclient does: it gives up on a 429 and ignores Retry-After."""
        raise_if_busy(response, self.name, has_contact=bool(self.contact))
        if response.is_redirect:
            # Following it could hand the credentials to a host that nobody configured.
            moved_to = response.headers["Location"].partition("?")[0]
            raise self._not_an_api(Message("it redirects to %(url)s", url=moved_to))
        sent = response.request.headers.get("Authorization", "")
        if response.status_code == 401 and str(sent).startswith("Bearer "):
            raise TokenRefused(
                Message(
                    "%(wiki)s refuses the OAuth token, which has expired or been revoked; "
                    "log in again, or get a new token",
                    wiki=self.name,
                )
            )
        if response.status_code in (401, 403):
            denial = Message(
                "%(wiki)s at %(url)s denies access (HTTP %(status)s)",
                wiki=self.name,
                url=self.url,
                status=response.status_code,
            )
            if response.status_code == 403 and not self.contact:
                denial = Message(
                    "%(cause)s; it may want a `contact` in wikipost.toml", cause=denial
                )
            raise WikiUnreachable(denial)
        if response.status_code != 200:
            raise self._not_an_api(f"HTTP {response.status_code}")

    def _not_an_api(self, cause: str) -> WikiUnreachable:
        return WikiUnreachable(
            Message(
                "%(wiki)s has no MediaWiki API at %(url)s: %(cause)s",
                wiki=self.name,
                url=self.url,
                cause=cause,
            )
        )


def _with_token(bearer: Bearer, ask: Callable[[str], Json]) -> Json:
    token = bearer.token
    try:
        return ask(token)
    except TokenRefused:
        if not bearer.replace(token):
            raise
    return ask(bearer.token)


def _options(token: str) -> Json:
    # As a plain header, the token would give way to an entry in ~/.netrc.
    def authorise(request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {token}"
        return request

    return {"timeout": (CONNECT_SECONDS, READ_SECONDS), "auth": authorise if token else None}


def _is_error(entry: object) -> bool:
    return isinstance(entry, dict) and isinstance(entry.get("code"), str)


def user_agent(contact: str) -> str:
    """The User-Agent header: the tool, whom to contact about its requests, and the library."""
    plain = quote(" ".join(contact.split()), safe=string.punctuation + " ")
    comment = f" ({plain})" if plain else ""
    return f"Wikipost/{version('wikipost')}{comment} mwclient/{mwclient.__version__}"


def _address(url: str, name: str) -> SplitResult:
    try:
        address = urlsplit(url)
    except ValueError:
        address = urlsplit("")
    if "@" in address.netloc:
        raise UnknownEdition(
            Message("the address of %(wiki)s must not hold a user name or password", wiki=name)
        )
    if not (
        address.scheme in ("http", "https") and address.netloc and address.path.endswith("/api.php")
    ):
        raise UnknownEdition(
            Message(
                "the address of %(wiki)s must look like https://example.org/w/api.php, not %(url)r",
                wiki=name,
                url=url,
            )
        )
    return address


def _why(error: requests.RequestException) -> str:
    if isinstance(error, requests.exceptions.SSLError):
        return Message("no secure connection could be made")
    if isinstance(error, requests.Timeout):
        return Message("it did not answer in time")
    return Message("the connection failed; check the address and the network")
