"""Runs training and the mending of engines in the background, while the server serves."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from enum import Enum
from typing import Self

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.learning.train import is_due, is_training
from wikipost.workspace import Workspace

_LOW_PRIORITY = 10
_SECONDS_BETWEEN_LOOKS = 1
_log = logging.getLogger(__name__)


class Job(Enum):
    train = ("train",)
    mine = ("dict", "mine", "--paradigms")
    apply = ("dict", "apply")


class Jobs:
    """Runs one `wikipost` command at a time.

    Another process does the work, at a low priority, so serving neither waits for it nor can be
    brought down by it. Its results arrive as any command's do, through the store and the models.
    """

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._changed = threading.Condition()
        self._waiting: dict[tuple[Job, Pair], bool] = {}
        """For each, whether it was asked for, or is to run only if enough post-edits are new."""
        self._tried: dict[Pair, int] = {}
        """The latest post-edit when this server last tried to train each pair."""
        self._outcomes: dict[tuple[Job, Pair], str] = {}
        self._running: dict[tuple[Job, Pair], subprocess.Popen[str]] = {}
        self._stopping = False
        self._thread = threading.Thread(target=self._work, name="jobs", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        with self._changed:
            self._stopping = True
            for process in self._running.values():
                process.terminate()
            self._changed.notify_all()
        self._thread.join()

    def start(self, job: Job, pairs: Iterable[Pair]) -> None:
        with self._changed:
            self._waiting |= {(job, pair): True for pair in pairs}
            self._changed.notify_all()

    def consider_training(self, pair: Pair) -> None:
        with self._changed:
            self._waiting.setdefault((Job.train, pair), False)
            self._changed.notify_all()

    def is_under_way(self, job: Job, pair: Pair) -> bool:
        """For training, also if another server or a command is doing that for any pair."""
        with self._changed:
            if self._waiting.get((job, pair), False) or (job, pair) in self._running:
                return True
        return job is Job.train and is_training(self._workspace)

    def outcome(self, job: Job, pair: Pair) -> str:
        """The last line that the job printed, since the server started."""
        return self._outcomes.get((job, pair), "")

    def _work(self) -> None:
        while task := self._next():
            try:
                self._run(*task)
            except Exception as error:  # The thread must outlive any one job.
                self._outcomes[task] = str(error)
                _log.warning("Could not %s %s: %s", task[0].name, task[1], error)

    def _next(self) -> tuple[Job, Pair] | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._stopping)
            return None if self._stopping else next(iter(self._waiting))

    def _run(self, job: Job, pair: Pair) -> None:
        with self._changed:
            if not self._waiting[job, pair]:
                # Every save asks for a look, and one look a second serves them all.
                self._changed.wait_for(
                    lambda: self._stopping or any(self._waiting.values()), _SECONDS_BETWEEN_LOOKS
                )
            asked = self._waiting.pop((job, pair))
            if self._stopping or not (
                asked or is_due(self._workspace, pair, self._tried.get(pair, 0))
            ):
                return
            if job is Job.train:
                self._tried[pair] = self._workspace.store.mark().last
            command = [*job.value, "--pair", str(pair), *["--if-due"] * (not asked)]
            process = self._running[job, pair] = subprocess.Popen(
                [sys.executable, "-P", "-m", "wikipost", *command],
                env=os.environ | {"WIKIPOST_HOME": str(self._workspace.home)},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
        with suppress(AttributeError, OSError):  # Not every system has priorities.
            os.setpriority(os.PRIO_PROCESS, process.pid, _LOW_PRIORITY)
        out, errors = process.communicate()
        lines = (errors if process.returncode else out).splitlines()
        outcome = lines[-1].removeprefix("Error: ") if lines else f"status {process.returncode}"
        with self._changed:
            self._outcomes[job, pair] = outcome
            del self._running[job, pair]
        if process.returncode and not self._stopping:
            raise WikipostError(outcome)
