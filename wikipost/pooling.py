"""Lets the requests that arrive together share one call of the engine, or of the post-editor."""

import threading
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
_MOST_ITEMS = 32


@dataclass(eq=False)
class _Request(Generic[Item, Result]):
    items: list[Item]
    served: bool = False
    results: list[Result] | None = None


class Pool(Generic[Item, Result]):
    """For a function of a batch, much of whose cost is the same for one item as for many.

    Nobody waits for company: whoever finds the function free takes along all who are queueing.
    """

    def __init__(self, run: Callable[[list[Item]], list[Result]]) -> None:
        self._run = run
        self._queue: deque[_Request[Item, Result]] = deque()
        self._changed = threading.Condition()
        self._busy = False

    def __call__(self, items: Iterable[Item]) -> list[Result]:
        request: _Request[Item, Result] = _Request(list(items))
        if 0 < len(request.items) < _MOST_ITEMS:
            self._queue.append(request)
            while batch := self._take_turn(request):
                self._serve(batch)
        # If the shared call failed, each tries alone, so that only the one at fault gets the error.
        return request.results or self._run(request.items)

    def _take_turn(self, request: _Request[Item, Result]) -> list[_Request[Item, Result]]:
        """The requests to serve next, or none once this one has been served."""
        batch: list[_Request[Item, Result]] = []
        with self._changed:
            self._changed.wait_for(lambda: request.served or not self._busy)
            if not request.served:
                self._busy = True
                while self._queue and sum(len(each.items) for each in batch) < _MOST_ITEMS:
                    batch.append(self._queue.popleft())
        return batch

    def _serve(self, batch: list[_Request[Item, Result]]) -> None:
        try:
            with suppress(Exception):
                results = iter(self._run([item for each in batch for item in each.items]))
                for each in batch:
                    each.results = list(islice(results, len(each.items)))
        finally:
            with self._changed:
                for each in batch:
                    each.served = True
                self._busy = False
                self._changed.notify_all()
