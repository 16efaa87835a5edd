"""A loopback proxy in front of a real wiki, which records requests and injects faults."""

import json
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

# The proxy frames each reply itself.
_FRAMING = {"connection", "content-length", "transfer-encoding"}


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    headers: Mapping[str, str]
    body: bytes

    @property
    def parameters(self) -> dict[str, str]:
        return dict(parse_qsl(urlsplit(self.path).query) + parse_qsl(self.body.decode()))


@dataclass(frozen=True)
class Reply:
    status: int
    headers: list[tuple[str, str]] = field(default_factory=list)
    body: bytes = b""


Forward = Callable[[Request], Reply]
Fault = Callable[[Request, Forward], Reply | None]
"""Answers a request, with or without asking the wiki. None drops the connection."""


def status(code: int, **headers: str) -> Fault:
    """Answer with an HTTP status; `Retry_After="3"` gives the header Retry-After."""
    fields = [(name.replace("_", "-"), value) for name, value in headers.items()]
    return lambda request, forward: Reply(code, fields)


def lag(request: Request, forward: Forward) -> Reply:
    """Answer as MediaWiki does when its replicas are behind, which SQLite's never are."""
    if "maxlag" not in request.parameters:
        return forward(request)
    error = {"code": "maxlag", "text": "Waiting for a database server: 7 seconds lagged."}
    headers = [("Retry-After", "5"), ("X-Database-Lag", "7")]
    return Reply(200, headers, json.dumps({"errors": [error]}).encode())


def lost_reply(request: Request, forward: Forward) -> None:
    """Let the wiki act on the request, then hang up."""
    forward(request)


def expired_session(request: Request, forward: Forward) -> Reply:
    """Make the wiki forget who is asking."""
    headers = {name: value for name, value in request.headers.items() if name != "Cookie"}
    return forward(replace(request, headers=headers))


class Proxy(ThreadingHTTPServer):
    def __init__(self, wiki_url: str) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.api = f"http://127.0.0.1:{self.server_port}/api.php"
        self.requests: list[Request] = []
        self.pending: list[tuple[Fault, Mapping[str, str]]] = []
        self._wiki = urlsplit(wiki_url).netloc

    def inject(self, *faults: Fault, **when: str) -> None:
        """Spend each fault, in order, on one request that has the parameters `when`."""
        self.pending += [(fault, when) for fault in faults]

    def answer(self, request: Request) -> Reply | None:
        self.requests.append(request)
        for place, (fault, when) in enumerate(self.pending):
            if when.items() <= request.parameters.items():
                del self.pending[place]
                return fault(request, self._forward)
        return self._forward(request)

    def _forward(self, request: Request) -> Reply:
        with closing(HTTPConnection(self._wiki, timeout=60)) as connection:
            headers = {**request.headers, "Host": self._wiki}
            connection.request(request.method, request.path, request.body, headers)
            reply = connection.getresponse()
            return Reply(reply.status, reply.getheaders(), reply.read())


class _Handler(BaseHTTPRequestHandler):
    server: Proxy

    def relay(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        reply = self.server.answer(Request(self.command, self.path, dict(self.headers), body))
        if reply is None:
            return
        self.send_response_only(reply.status)
        for name, value in reply.headers:
            if name.lower() not in _FRAMING:
                self.send_header(name, value)
        self.send_header("Content-Length", str(len(reply.body)))
        self.end_headers()
        self.wfile.write(reply.body)

    do_GET = do_POST = relay


@contextmanager
def proxy_to(wiki_url: str) -> Iterator[Proxy]:
    with Proxy(wiki_url) as proxy:
        thread = threading.Thread(target=partial(proxy.serve_forever, poll_interval=0.01))
        thread.start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
            thread.join()
