"""Keeps a chain of programs warm, and replaces it when it fails."""

import threading
from collections.abc import Sequence

from rbmt.apertium.chain import Chain
from rbmt.errors import EngineHung, EngineUnusable, SegmentError
from rbmt.processes import Command

# Apertium's programs leak some 3 kB a segment between them, so they are replaced now and then.
_REQUESTS_A_LIFE = 4096


class Pipeline:
    """Answers requests in order, up to the first that fails. Threads take turns.

    If `spoilt_by` shows on stderr, the programs have kept something from that request, and
    fresh ones take the next.
    """

    def __init__(self, commands: Sequence[Command], timeout: float, spoilt_by: bytes = b"") -> None:
        self._commands = commands
        self._timeout = timeout
        self._spoilt_by = spoilt_by
        self._lock = threading.Lock()
        self._closed = False
        self._chain: Chain | None = self._start()

    def exchange(self, requests: Sequence[str]) -> tuple[list[str], SegmentError | None]:
        """The replies, and the error of the request after them if they stop short."""
        replies: list[str] = []
        error = None
        with self._lock:
            while len(replies) < len(requests) and not error:
                # stderr says nothing of which request it is about, unless there is only one.
                count = 1 if self._spoilt_by else len(requests)
                error = self._advance(requests[len(replies) : len(replies) + count], replies)
        return replies, error

    def close(self) -> None:
        self._closed = True
        if chain := self._chain:
            chain.interrupt()
        with self._lock:
            self._discard()

    def _advance(self, requests: Sequence[str], replies: list[str]) -> SegmentError | None:
        """Add to `replies` until the requests run out or one fails."""
        if self._closed:
            raise EngineUnusable("the engine is closed")
        chain = self._chain = self._chain or self._start()
        try:
            for reply in chain.exchange(requests, self._timeout):
                replies.append(reply)
        except SegmentError as error:
            # Used programs may have been killed while idle, or harmed by an earlier request.
            # Then this one is not to blame, and is left for fresh ones to try.
            self._discard()
            if isinstance(error, EngineHung) or not chain.used:
                return error
        except BaseException:
            self._discard()  # It still owes replies, which the next caller must not get.
            raise
        else:
            if chain.spoilt or chain.requests >= _REQUESTS_A_LIFE:
                self._discard()
        return None

    def _start(self) -> Chain:
        return Chain(self._commands, self._spoilt_by)

    def _discard(self) -> None:
        if self._chain is not None:
            self._chain.stop()
            self._chain = None
