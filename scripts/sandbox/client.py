"""Calls a Wikipost server's API as one of its members."""

from typing import Any, Self

import requests

from sandbox.mediawiki import SandboxError


class Client:
    def __init__(self, url: str, key: str = "") -> None:
        self.url = url
        self.key = key

    def send(self, route: str, body: object = None, **options: Any) -> requests.Response:
        """Send a route such as "POST /campaigns", with JSON or with bytes."""
        method, path = route.split(" ")
        options["data" if isinstance(body, bytes) else "json"] = body
        with requests.Session() as session:
            session.trust_env = False
            if self.key:
                session.headers["Authorization"] = f"Bearer {self.key}"
            return session.request(method, f"{self.url}/api/v1{path}", timeout=120, **options)

    def call(self, route: str, body: object = None) -> Any:
        """The JSON that a route replies with, which must be a success."""
        reply = self.send(route, body)
        if not reply.ok:
            raise SandboxError(f"{route} gave {reply.status_code}: {reply.text}")
        return reply.json() if reply.content else None

    def recruit(self, name: str, role: str = "volunteer") -> Self:
        """As a coordinator, invite someone, and have them join."""
        invitation = self.call("POST /invitations", {"role": role})["invitation"]
        joined = self.call("POST /join", {"invitation": invitation, "name": name})
        return type(self)(self.url, joined["key"])
