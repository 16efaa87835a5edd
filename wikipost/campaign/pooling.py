"""Lets the requests that arrive together share one call of the post-editor."""

import threading
from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from spe_training.editor import PostEditor, lazy_options
from spe_training.interactive.draft import StaticOptions

_MOST_SEGMENTS = 32


@dataclass(eq=False)
class _Request:
    raws: list[str]
    sources: list[str]
    served: bool = False
    options: Sequence[StaticOptions] | None = None


class PooledEditor:
    """Most of a call's cost is the same for one segment as for many.

    Nobody waits for company: whoever finds the editor free takes along all who are queueing.
    """

    def __init__(self, editor: PostEditor) -> None:
        self.summary = editor.summary
        self._editor = editor
        self._queue: deque[_Request] = deque()
        self._changed = threading.Condition()
        self._busy = False

    def options(self, raws: Iterable[str], sources: Iterable[str]) -> Sequence[StaticOptions]:
        request = _Request(list(raws), list(sources))
        if len(request.raws) < _MOST_SEGMENTS:
            self._queue.append(request)
            while batch := self._take_turn(request):
                self._serve(batch)
        # If the shared call failed, each tries alone, so that only the one at fault gets the error.
        return request.options or lazy_options(self._editor, request.raws, request.sources)

    def _take_turn(self, request: _Request) -> list[_Request]:
        """The requests to serve next, or none once this one has been served."""
        batch: list[_Request] = []
        with self._changed:
            self._changed.wait_for(lambda: request.served or not self._busy)
            if not request.served:
                self._busy = True
                while self._queue and sum(len(each.raws) for each in batch) < _MOST_SEGMENTS:
                    batch.append(self._queue.popleft())
        return batch

    def _serve(self, batch: list[_Request]) -> None:
        try:
            with suppress(Exception):
                raws = [raw for each in batch for raw in each.raws]
                sources = [source for each in batch for source in each.sources]
                options = iter(lazy_options(self._editor, raws, sources))
                for each in batch:
                    each.options = list(islice(options, len(each.raws)))
        finally:
            with self._changed:
                for each in batch:
                    each.served = True
                self._busy = False
                self._changed.notify_all()
