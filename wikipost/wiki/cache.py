"""Remembers answers that seldom change, for a time and up to a size."""

import json
import threading
from collections.abc import Callable, Hashable
from time import monotonic
from typing import Any

from cachetools import TLRUCache

SECONDS = 3600
# Whoever is told that a template is missing may go and create it.
SECONDS_IF_EMPTY = 300
MOST_CHARACTERS = 8_000_000

# What an entry costs besides its text, so that empty answers count towards the bound too.
_OVERHEAD = 500


class Cache:
    """Holds JSON objects as text, so a caller that changes one changes only its own copy."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._entries: TLRUCache[Hashable, str] = TLRUCache(
            MOST_CHARACTERS,
            ttu=lambda key, text, now: now + (SECONDS_IF_EMPTY if text == "{}" else SECONDS),
            timer=lambda: monotonic(),
            getsizeof=lambda text: len(text) + _OVERHEAD,
        )

    def get(self, key: Hashable) -> dict[str, Any] | None:
        with self._lock:
            text = self._entries.get(key)
        return None if text is None else dict(json.loads(text))

    def put(self, key: Hashable, answer: dict[str, Any]) -> None:
        text = json.dumps(answer, ensure_ascii=False)
        with self._lock:
            if len(text) + _OVERHEAD <= self._entries.maxsize:
                self._entries[key] = text

    def recall(self, key: Hashable, ask: Callable[[], dict[str, Any]]) -> dict[str, Any]:
        if (answer := self.get(key)) is None:
            self.put(key, answer := ask())
        return answer
