"""Gets a request past a stage that fails on it, and bypasses a stage that keeps failing."""

import logging
import re
import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby
from pathlib import Path

from rbmt.apertium.pipeline import Pipeline
from rbmt.apertium.stand_ins import Rewrite, Stage, stand_in
from rbmt.apertium.stream import count_words
from rbmt.errors import EmptyReply, EngineUnusable, SegmentError
from rbmt.processes import Command, program_name

# A stage that fails on 5 different requests out of 100 is left out of the next 10,000.
_FAILURES, _WITHIN, _BYPASSED_FOR = 5, 100, 10_000
_FEWEST_WORDS_LOST = 5
# Constraint Grammar's links between words. apertium-pretransfer takes their "#" for a multiword's.
_DEPENDENCY = re.compile(r"(?<!\\)<#\d+→\d+>")

_log = logging.getLogger("rbmt")
_reported: set[Command] = set()
"""Mining starts many engines on one pair, and a stage's failure is news only once."""


class FallbackPipeline:
    """Answers each request with a reply or an error of its own. Threads take turns.

    A request that fails is sent through the stages one at a time, and a stand-in takes the place
    of each that fails on it. It is an error only if that stage is a dictionary. If the stages are
    to `keep_words`, one that drops most of a request's words has failed too.
    """

    def __init__(
        self,
        commands: Sequence[Command],
        timeout: float,
        spoilt_by: bytes = b"",
        *,
        keep_words: bool = False,
    ) -> None:
        self._keep_words = keep_words
        self._commands = commands
        self._timeout = timeout
        self._spoilt_by = spoilt_by
        self._lock = threading.Lock()
        self._closed = False
        self._answered = 0
        self._failures: dict[int, dict[str, int]] = defaultdict(dict)
        """For each stage, the requests that it lately failed on, and the count at the time."""
        self._bypassed_until: dict[int, int] = {}
        self._alone: Pipeline | None = None
        self._route: list[Pipeline | Rewrite] = []
        self._lay_route()

    def exchange(self, requests: Sequence[str]) -> list[str | SegmentError]:
        """With no commands, each request is its own reply."""
        replies: list[str | SegmentError] = []
        with self._lock:
            while len(replies) < len(requests):
                bypassed = set(self._bypassed_until)
                answered, error = self._follow_route(requests[len(replies) :])
                for reply in answered:
                    request = requests[len(replies)]
                    loss = self._loss(request, reply, "transfer")
                    replies.append(self._rescue(request, loss) if loss else reply)
                self._answered += len(answered)
                if error:
                    replies.append(self._rescue(requests[len(replies)], error))
                    self._answered += 1
                ends = self._bypassed_until.items()
                self._bypassed_until = {place: end for place, end in ends if end > self._answered}
                if self._bypassed_until.keys() != bypassed:
                    self._lay_route()
        return replies

    def close(self) -> None:
        self._closed = True
        self._stop()  # This makes an exchange in another thread fail, and so give up the lock.
        with self._lock:
            self._stop()

    def _stop(self) -> None:
        for part in (*self._route, self._alone):
            if isinstance(part, Pipeline):
                part.close()

    def _start(self, commands: Sequence[Command]) -> Pipeline:
        if self._closed:
            raise EngineUnusable("the engine is closed")
        return Pipeline(commands, self._timeout, self._spoilt_by)

    def _stages(self, place: int, *, without: bool) -> Iterator[Stage]:
        """What runs at one place in the mode: its command, or `without` it the stand-in."""
        command = self._commands[place]
        following = [program_name(each) for each in self._commands[place + 1 : place + 2]]
        if without:
            yield from stand_in(self._commands, place) or ()
        else:
            yield command
        if [program_name(command), *following] == ["cg-proc", "apertium-pretransfer"]:
            yield lambda text: _DEPENDENCY.sub("", text)

    def _lay_route(self) -> None:
        """Start one pipeline for each run of programs."""
        self._stop()
        self._route = []
        stages = [
            stage
            for place in range(len(self._commands))
            for stage in self._stages(place, without=place in self._bypassed_until)
        ]
        for _, group in groupby(stages, callable):
            run = list(group)
            self._route += [stage for stage in run if callable(stage)]
            if commands := [stage for stage in run if not callable(stage)]:
                self._route.append(self._start(commands))

    def _follow_route(self, requests: Sequence[str]) -> tuple[list[str], SegmentError | None]:
        """The replies, and the error of the request after them if they stop short."""
        streams, first_error = list(requests), None
        for part in self._route:
            if isinstance(part, Pipeline):
                streams, error = part.exchange(streams)
                first_error = error or first_error
            else:
                streams = list(map(part, streams))
        return streams, first_error

    def _loss(self, request: str, reply: str, stage: str) -> SegmentError | None:
        """A transfer rule with no output for some case drops all that it matched."""
        if self._keep_words:
            before, after = count_words(request), count_words(reply)
            if 2 * after < before and before - after >= _FEWEST_WORDS_LOST:
                return EmptyReply(f"{stage} dropped {before - after} of {before} words")
        return None

    def _rescue(self, request: str, error: SegmentError) -> str | SegmentError:
        text = request
        for place in range(len(self._commands)):
            is_bypassed = place in self._bypassed_until
            # A lone stage is to blame, and need not be waited for a second time.
            reply = error if len(self._commands) == 1 else self._run(place, text, is_bypassed)
            if isinstance(reply, str) and not is_bypassed:
                reply = self._loss(text, reply, program_name(self._commands[place])) or reply
            if isinstance(reply, SegmentError):
                if self._closed or is_bypassed or stand_in(self._commands, place) is None:
                    return reply
                self._note_failure(place, request, reply)
                reply = self._run(place, text, without=True)
            if isinstance(reply, SegmentError):
                return reply
            text = reply
        return text

    def _run(self, place: int, text: str, without: bool) -> str | SegmentError:
        for stage in self._stages(place, without=without):
            if callable(stage):
                text = stage(text)
                continue
            with closing(self._start([stage])) as self._alone:
                replies, error = self._alone.exchange([text])
            if error:
                return error
            (text,) = replies
        return text

    def _note_failure(self, place: int, request: str, error: SegmentError) -> None:
        command = self._commands[place]
        if tuple(command) not in _reported:
            _reported.add(tuple(command))
            _log.warning(
                "One step of Apertium (%s) fails on some text. Such text is translated without "
                "that step, and may need more editing. The first failure: %s",
                Path([word for word in command if not word.startswith("-")][-1]).name,
                error,
            )
        failures = self._failures[place] | {request: self._answered}
        lately = {each: at for each, at in failures.items() if at > self._answered - _WITHIN}
        self._failures[place] = lately
        if len(lately) >= _FAILURES:
            self._bypassed_until[place] = self._answered + _BYPASSED_FOR
