"""One HTTP session with a MediaWiki Action API, with the manners that Wikimedia asks for."""

import string
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any
from urllib.parse import SplitResult, quote, urlencode, urlsplit

import mwclient
import requests

from wikipost.wiki.errors import ApiError, UnknownEdition, WikiUnreachable
from wikipost.wiki.retries import Setback, persist, raise_if_busy

Json = dict[str, Any]

MAX_LAG_SECONDS = 5
CONNECT_SECONDS = 5
READ_SECONDS = 45
# Servers commonly refuse a URL over 8 KB, and fifty Cyrillic titles make one.
LONGEST_QUERY_STRING = 4000

_EVERY_REQUEST: Json = {"formatversion": 2, "errorformat": "plaintext", "errorlang": "en"}
# Every answer to a query holds one of these, and a query is what a session begins with.
_QUERY_KEYS = {"batchcomplete", "continue", "query"}


class Api:
    """Sends requests one at a time and repeats those that fail in passing.

    A request whose reply was lost is repeated too, so a write must be safe to send twice.
    """

    def __init__(self, url: str, *, name: str, contact: str = "", heeds_lag: bool = True) -> None:
        address = _address(url, name)
        self.url = url
        self.name = name
        self.contact = contact
        self.session = requests.Session()
        self.session.headers["User-Agent"] = user_agent(contact)
        self.session.hooks["response"].append(self._screen)
        # A proxy named in the environment cannot reach this machine's loopback.
        self.session.trust_env = address.hostname not in ("localhost", "127.0.0.1", "::1")
        self._has_answered = False
        self._always = _EVERY_REQUEST | ({"maxlag": MAX_LAG_SECONDS} if heeds_lag else {})
        self._site = mwclient.Site(
            address.netloc,
            path=address.path.removesuffix("api.php"),
            scheme=address.scheme,
            pool=self.session,
            do_init=False,
            connection_options={"timeout": (CONNECT_SECONDS, READ_SECONDS)},
        )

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

    def close(self) -> None:
        self.session.close()

    def _call(self, method: str, action: str, parameters: Json) -> Json:
        match persist(lambda: self._send(method, action, parameters), self.name):
            case {"errors": [{"code": str(code), "text": str(text)}, *_]}:
                raise ApiError(self.name, code, " ".join(text.split()))
            case dict(reply) if action != "query" or reply.keys() & _QUERY_KEYS:
                return reply
        raise self._not_an_api("its reply is not MediaWiki's")

    def _send(self, method: str, action: str, parameters: Json) -> object:
        # Causes are left off the errors: they hold the request, and so perhaps a password.
        try:
            reply = self._site.raw_api(
                action, method, retry_on_error=False, **self._always, **parameters
            )
        except requests.RequestException as error:
            # A wiki that never answered is more likely misspelt or offline than flaky.
            if self._has_answered:
                raise Setback("stopped answering") from None
            raise WikiUnreachable(
                f"cannot reach {self.name} at {self.url}: {_why(error)}"
            ) from None
        except (mwclient.errors.InvalidResponse, mwclient.errors.APIDisabledError):
            raise self._not_an_api("its reply is not JSON") from None
        self._has_answered = True
        return reply

    def _screen(self, response: requests.Response, **_: object) -> None:
        """Judge each reply before mwclient does: it gives up on a 429 and ignores Retry-After."""
        raise_if_busy(response)
        if response.is_redirect:
            # Following it could hand the credentials to a host that nobody configured.
            moved_to = response.headers["Location"].partition("?")[0]
            raise self._not_an_api(f"it redirects to {moved_to}")
        if response.status_code in (401, 403):
            raise WikiUnreachable(
                f"{self.name} at {self.url} denies access (HTTP {response.status_code})"
                + ("" if self.contact else "; it may want a `contact` in wikipost.toml")
            )
        if response.status_code != 200:
            raise self._not_an_api(f"HTTP {response.status_code}")

    def _not_an_api(self, cause: str) -> WikiUnreachable:
        return WikiUnreachable(f"{self.name} has no MediaWiki API at {self.url}: {cause}")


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
        raise UnknownEdition(f"the address of {name} must not hold a user name or password")
    if not (
        address.scheme in ("http", "https") and address.netloc and address.path.endswith("/api.php")
    ):
        raise UnknownEdition(
            f"the address of {name} must look like https://example.org/w/api.php, not {url!r}"
        )
    return address


def _why(error: requests.RequestException) -> str:
    if isinstance(error, requests.exceptions.SSLError):
        return "no secure connection could be made"
    if isinstance(error, requests.Timeout):
        return "it did not answer in time"
    return "the connection failed; check the address and the network"
