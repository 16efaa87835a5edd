"""An HTTP client light enough to leave the two cores to the server that it measures."""

import asyncio
import json
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode, urlsplit

import numpy as np


@dataclass
class Timings:
    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    elapsed: float = 0

    @property
    def rate(self) -> float:
        return len(self.seconds) / self.elapsed

    def milliseconds(self, percentile: int) -> float:
        return 1000 * float(np.percentile(self.seconds, percentile))


class Connection:
    def __init__(self, url: str, key: str = "") -> None:
        self._address, self._key = urlsplit(url), key
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self._used_at = 0.0

    async def call(self, route: str, body: object, timings: Timings) -> Any:
        """The reply's JSON, or None after noting the error."""
        started = time.perf_counter()
        # Servers close a connection that has been idle for a few seconds.
        if self._streams is None or started - self._used_at > 2:
            self._streams = await asyncio.open_connection(
                self._address.hostname, self._address.port
            )
        reader, writer = self._streams
        data = b"" if body is None else json.dumps(body).encode()
        head = f"{route} HTTP/1.1\r\nHost: {self._address.netloc}\r\n"
        head += f"Authorization: Bearer {self._key}\r\n" * bool(self._key)
        head += f"Content-Type: application/json\r\nContent-Length: {len(data)}\r\n" * bool(data)
        writer.write(f"{head}\r\n".encode() + data)
        headers = (await reader.readuntil(b"\r\n\r\n")).decode().lower()
        reply = await reader.readexactly(int(headers.split("content-length:")[1].split()[0]))
        self._used_at = time.perf_counter()
        timings.seconds.append(self._used_at - started)
        if not headers.startswith("http/1.1 20"):
            timings.errors.append(f"{route}: {reply.decode()}")
            return None
        return json.loads(reply or "null")


def translate_all(url: str, key: str, sentences: list[str], clients: int) -> Timings:
    """As OmegaT's stock connector asks, with each client sending its next as soon as it may."""
    timings = Timings()

    async def client(queue: Iterator[str]) -> None:
        connection = Connection(url)
        for sentence in queue:
            query = urlencode(
                {"q": sentence, "markUnknown": "no", "langpair": "spa|cat", "key": key}
            )
            reply = await connection.call(f"GET /translate?{query}", None, timings)
            if reply and "responseData" not in reply:
                timings.errors.append(str(reply))

    async def everyone() -> None:
        queue = iter(sentences)
        await asyncio.gather(*(client(queue) for _ in range(clients)))

    started = time.perf_counter()
    asyncio.run(everyone())
    timings.elapsed = time.perf_counter() - started
    return timings
