"""Translates through a remote Apertium APy server."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from rbmt.engine import DEFAULT_TIMEOUT, Outcome, PiecewiseEngine
from rbmt.errors import (
    BadLanguageCode,
    EmptyReply,
    EngineCrashed,
    EngineHung,
    EngineUnreachable,
    EngineUnusable,
    SegmentError,
    UnknownPair,
)
from rbmt.languages import Pair, match_pair
from rbmt.marks import unmark
from rbmt.serbian import Alphabets
from rbmt.translation import Translation
from rbmt.wikipedia_codes import with_wikipedia_codes

_REQUESTS_IN_FLIGHT = 4
_HANGS_IN_A_ROW = 3
_REFUSALS = (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN, HTTPStatus.TOO_MANY_REQUESTS)


class ApyEngine(PiecewiseEngine):
    """Asks the server at `url` for its pairs at once, so may raise `EngineUnreachable`.

    `timeout` is the seconds to wait for a connection, and then for the reply.
    """

    # A busy APy cuts longer text wherever it must, and drops all beyond the tenth cut.
    _max_length = 1000

    def __init__(
        self, pair: Pair, url: str, *, key: str | None = None, timeout: float = DEFAULT_TIMEOUT
    ) -> None:
        self._server = _Server(url, key, timeout)
        try:
            pair, self._langpair = self._resolve(pair)
        except BaseException:
            self._server.close()
            raise
        alphabets = Alphabets.between(pair, Pair.parse(self._langpair))
        super().__init__(pair, f"apy {self._server.name} {self._langpair}", alphabets)

    def close(self) -> None:
        super().close()
        self._server.close()

    def _resolve(self, wanted: Pair) -> tuple[Pair, str]:
        """The pair that serves `wanted`, and the server's own name for it."""
        offered = {}
        try:
            for entry in self._server.call("GET", "listPairs"):
                langpair = f"{entry['sourceLanguage']}|{entry['targetLanguage']}"
                with suppress(BadLanguageCode):
                    offered[Pair.parse(langpair)] = langpair
        except (KeyError, TypeError):
            raise EngineUnreachable(f"{self._server.name} does not answer as APy does") from None
        named = with_wikipedia_codes(offered)
        if pair := match_pair(wanted, named):
            return pair, named[pair]
        names = ", ".join(map(str, sorted(offered))) or "none"
        raise UnknownPair(f"{self._server.name} has no pair {wanted} (it has: {names})")

    def _translate_pieces(self, texts: Sequence[str]) -> list[Outcome]:
        # One bad segment takes down all that share its pipeline on the server, so a failure
        # counts only when the segment was sent alone.
        done = self._translate_together(texts) if len(texts) > 1 else {}
        alone = self._translate_alone([text for text in texts if text not in done])
        return [done[text] if text in done else next(alone) for text in texts]

    def _translate_together(self, texts: Sequence[str]) -> dict[str, Translation]:
        """As many as succeed before the first failure."""
        done = {}
        with ThreadPoolExecutor(_REQUESTS_IN_FLIGHT) as pool, suppress(SegmentError):
            for text, translation in zip(texts, pool.map(self._request, texts), strict=True):
                done[text] = translation
        return done

    def _translate_alone(self, texts: Sequence[str]) -> Iterator[Outcome]:
        """Gives up on a server that seems down, as waiting for each segment could take hours."""
        hangs = 0
        for position, text in enumerate(texts):
            try:
                yield self._request(text)
                hangs = 0
            except SegmentError as error:
                hangs = hangs + 1 if isinstance(error, EngineHung) else 0
                if isinstance(error, EngineUnreachable) or hangs == _HANGS_IN_A_ROW:
                    yield from [error] * (len(texts) - position)
                    return
                yield error

    def _request(self, text: str) -> Translation:
        # APy's own removal of marks takes literal ones too, and its default format is HTML.
        data = self._server.call(
            "POST", "translate", q=text, langpair=self._langpair, markUnknown="yes", format="txt"
        )
        marked = data.get("translatedText") if isinstance(data, dict) else None
        if not isinstance(marked, str) or not marked.strip():
            raise EmptyReply(f"{self._server.name} returned no text")
        return unmark(text, marked)


class _Server:
    """APy's calling conventions over HTTP, with failures as our own errors."""

    def __init__(self, url: str, key: str | None, timeout: float) -> None:
        import requests

        self._url = url.rstrip("/")
        # Fit for messages and stored versions: with no user name or password.
        self.name = re.sub(r"(?<=//)[^/]*@", "", self._url)
        if not re.match(r"https?://[^/]", self._url, re.IGNORECASE):
            raise EngineUnusable(f"{self.name!r} is not an http:// or https:// address")
        self._key = key
        self._timeout = timeout
        self._session = requests.Session()

    def call(self, method: str, route: str, **fields: str) -> Any:
        """Return the reply's `responseData`."""
        import requests

        form = fields if self._key is None else {**fields, "key": self._key}
        try:
            response = self._session.request(
                method,
                f"{self._url}/{route}",
                params=form if method == "GET" else None,
                data=None if method == "GET" else form,
                timeout=self._timeout,
                # A redirect could hand the text and the key to a host that nobody configured.
                allow_redirects=False,
            )
        # The causes are not chained, since their messages can quote the key.
        except requests.ReadTimeout:
            raise EngineHung(f"{self.name} gave no reply in {self._timeout:g} s") from None
        except requests.RequestException as error:
            raise EngineUnreachable(f"cannot reach {self.name} ({type(error).__name__})") from None
        try:
            body = response.json()
        except ValueError:
            body = None
        if not isinstance(body, dict):
            raise EngineUnreachable(
                f"{self.name} does not answer as APy does (HTTP {response.status_code})"
            )
        # Servers made for OmegaT report failure inside an HTTP 200.
        status = body.get("responseStatus", response.status_code)
        if status == HTTPStatus.OK:
            return body.get("responseData")
        reason = body.get("explanation") or body.get("responseDetails") or response.reason
        failure = EngineUnreachable if status in _REFUSALS else EngineCrashed
        raise failure(f"{self.name} answered {status}: {reason}")

    def close(self) -> None:
        self._session.close()
