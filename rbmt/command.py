"""Translates with any program that reads text on stdin and writes its translation to stdout."""

import re
import shutil
import subprocess
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, count, islice
from pathlib import Path

from rbmt import pieces, processes
from rbmt.engine import DEFAULT_TIMEOUT, Outcome, PiecewiseEngine
from rbmt.errors import EngineCrashed, EngineHung, EngineUnusable, SegmentError
from rbmt.languages import Pair
from rbmt.marks import APERTIUM_MARKS, unmark
from rbmt.processes import Process

_FIRST_DIVIDER = 90001
_BLANK_LINE = re.compile(r"\n\s*\n")


class CommandEngine(PiecewiseEngine):
    """Runs `command`, with no shell, once for each batch of up to `batch_size` lines.

    Nothing is kept warm, because such programs seldom write before their input ends. `timeout`
    is the seconds that one run may take. `marks` are the characters that the program puts before
    words it could not translate.
    """

    _breaks = pieces.LINE_BREAKS

    def __init__(
        self,
        pair: Pair,
        command: Sequence[str],
        *,
        timeout: float = DEFAULT_TIMEOUT,
        batch_size: int = 50,
        marks: str = APERTIUM_MARKS,
    ) -> None:
        if isinstance(command, str) or not command:
            raise EngineUnusable(f"the {pair} command must be a list: a program and its arguments")
        if shutil.which(command[0]) is None:
            raise EngineUnusable(f"cannot run {command[0]} for {pair}: no such program")
        if batch_size < 1:
            raise EngineUnusable(f"the {pair} batch size must be at least 1, not {batch_size}")
        self._name = Path(command[0]).name
        super().__init__(pair, f"command {self._name} {processes.fingerprint([command])}")
        self._command = tuple(command)
        self._timeout = timeout
        self._batch_size = batch_size
        self._marks = marks
        self._lock = threading.Lock()
        self._running: set[Process] = set()

    def close(self) -> None:
        with self._lock:
            super().close()
            for process in self._running:
                processes.kill_group(process)

    def _translate_pieces(self, texts: Sequence[str]) -> list[Outcome]:
        return self._translate_in_batches(texts, self._batch_size)

    def _translate_in_batches(self, texts: Sequence[str], size: int) -> list[Outcome]:
        batches = (texts[at : at + size] for at in range(0, len(texts), size))
        return [outcome for batch in batches for outcome in self._translate_batch(batch)]

    def _translate_batch(self, texts: Sequence[str]) -> list[Outcome]:
        """A batch that fails or slips out of step is halved, until the bad line stands alone."""
        dividers = _dividers(texts)
        try:
            replies = _separate(self._run(_interleave(texts, dividers)), dividers, self._marks)
        except SegmentError as error:
            if len(texts) == 1:
                return [error]
            if isinstance(error, EngineHung):  # Each halving would wait as long again.
                return self._translate_in_batches(texts, 1)
            replies = None
        if replies is None:
            return self._translate_in_batches(texts, (len(texts) + 1) // 2)
        return [unmark(*both, self._marks) for both in zip(texts, replies, strict=True)]

    def _run(self, text: str) -> str:
        with self._started() as process:
            try:
                output, stderr = process.communicate(text.encode(), self._timeout)
            except subprocess.TimeoutExpired:
                raise EngineHung(f"{self._name} gave no reply in {self._timeout:g} s") from None
        if process.returncode != 0:
            raise EngineCrashed(processes.describe_exit(self._command, process.returncode, stderr))
        try:
            return output.decode()
        except UnicodeDecodeError:
            raise EngineCrashed(f"{self._name} wrote something other than UTF-8") from None

    @contextmanager
    def _started(self) -> Iterator[Process]:
        with self._lock:
            self._check_open()
            process = processes.start(self._command)
            self._running.add(process)
        try:
            yield process
        finally:
            with self._lock:
                self._running.remove(process)
            processes.dispose(process)


def _dividers(texts: Sequence[str]) -> list[str]:
    """Numbers to set between the texts, which none of them holds. Engines leave numbers alone."""
    whole = "\n".join(texts)
    unused = (number for number in map(str, count(_FIRST_DIVIDER)) if number not in whole)
    return list(islice(unused, len(texts) - 1))


def _interleave(texts: Sequence[str], dividers: Sequence[str]) -> str:
    """Each on a paragraph of its own, since a mere line break does not end a sentence."""
    paragraphs = [texts[0], *chain.from_iterable(zip(dividers, texts[1:], strict=True))]
    return "\n\n".join(paragraphs) + "\n"


def _separate(output: str, dividers: Sequence[str], marks: str) -> list[str] | None:
    """The replies, each as one line, provided that every divider came back alone and in turn.

    Counting lines would not do: one lost here and one gained there cancel out.
    """
    awaited = deque(dividers)
    replies: list[list[str]] = [[]]
    for paragraph in _BLANK_LINE.split(output):
        if awaited and paragraph.strip().lstrip(marks) == awaited[0]:
            awaited.popleft()
            replies.append([])
        else:
            replies[-1] += filter(None, map(str.strip, paragraph.splitlines()))
    return None if awaited else [" ".join(lines) for lines in replies]
