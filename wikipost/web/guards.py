"""What holds for every request: a limit on its size, and headers that confine its reply."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from wikipost.limits import REQUEST_BYTES, UPLOAD_BYTES, too_large
from wikipost.web.throttle import ADDRESS

POLICY = "default-src 'self'; form-action 'self'; frame-ancestors 'none'"

_UPLOAD = re.compile(r"/api/v1/articles/\d+/upload")
_HEADERS = {
    "Content-Security-Policy": f"{POLICY}; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class Guards:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        ADDRESS.set((scope.get("client") or [""])[0])
        declared, received = int(Headers(scope=scope).get("Content-Length", 0)), 0
        # Only an upload is read after its sender has been identified.
        largest = UPLOAD_BYTES if _UPLOAD.fullmatch(scope["path"]) else REQUEST_BYTES

        async def limited() -> Event:
            nonlocal received
            event = await receive()
            received += len(event.get("body", b""))
            if max(declared, received) > largest:
                # FastAPI lets no other kind of error out while it reads a body.
                raise HTTPException(413, too_large(largest))
            return event

        async def confined(event: Event) -> None:
            if event["type"] == "http.response.start":
                headers = MutableHeaders(scope=event)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                shared = scope["path"].startswith("/static/")
                headers.setdefault("Cache-Control", "no-cache" if shared else "no-store")
            await send(event)

        await self._app(scope, limited, confined)
