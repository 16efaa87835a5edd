"""Retrains post-editors in the background while the server runs."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Iterable
from typing import Self

from rbmt import Pair
from wikipost.campaign.store import Mark
from wikipost.errors import WikipostError
from wikipost.workspace import Workspace

_LOW_PRIORITY = 10
_log = logging.getLogger(__name__)


class Retrainer:
    """Runs `wikipost train` for one pair at a time.

    Another process does the work, at a low priority, so serving neither waits for it nor can be
    brought down by it. The new version arrives as any does, through the models' folder.
    """

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._changed = threading.Condition()
        self._waiting: dict[Pair, bool] = {}
        """The pairs to look at, and whether each is to be trained however little is new."""
        self._tried: dict[Pair, Mark] = {}
        self._outcomes: dict[Pair, str] = {}
        self._running: tuple[Pair, subprocess.Popen[str]] | None = None
        self._stopping = False
        self._thread = threading.Thread(target=self._work, name="retrainer", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        with self._changed:
            self._stopping = True
            if self._running:
                self._running[1].terminate()
            self._changed.notify_all()
        self._thread.join()

    def consider(self, pair: Pair, *, force: bool = False) -> None:
        """Train `pair` soon if enough post-edits are new, or whatever their number if `force`."""
        with self._changed:
            self._waiting[pair] = force or self._waiting.get(pair, False)
            self._changed.notify_all()

    def rebuild(self, pairs: Iterable[Pair]) -> None:
        for pair in pairs:
            self.consider(pair, force=True)

    def is_training(self, pair: Pair) -> bool:
        with self._changed:
            return self._waiting.get(pair, False) or bool(
                self._running and self._running[0] == pair
            )

    def outcome(self, pair: Pair) -> str:
        """The last line that training printed, since the server started."""
        return self._outcomes.get(pair, "")

    def _work(self) -> None:
        while pair := self._next():
            try:
                self._train(pair)
            except (WikipostError, OSError) as error:
                self._outcomes[pair] = str(error)
                _log.warning("Could not retrain %s: %s", pair, error)

    def _next(self) -> Pair | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._stopping)
            return None if self._stopping else next(iter(self._waiting))

    def _train(self, pair: Pair) -> None:
        with self._changed:
            if not (self._waiting.pop(pair) or self._has_enough_new(pair)) or self._stopping:
                return
            self._tried[pair] = self._workspace.store.mark()
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "wikipost", "train", "--pair", str(pair)],
                env=os.environ | {"WIKIPOST_HOME": str(self._workspace.home)},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
            )
            self._running = (pair, process)
        try:
            if hasattr(os, "setpriority"):
                os.setpriority(os.PRIO_PROCESS, process.pid, _LOW_PRIORITY)
        finally:
            out, errors = process.communicate()
            lines = (errors if process.returncode else out).splitlines()
            self._outcomes[pair] = lines[-1] if lines else f"exit status {process.returncode}"
            self._running = None
        if process.returncode and not self._stopping:
            _log.warning("Could not retrain %s: %s", pair, self._outcomes[pair])

    def _has_enough_new(self, pair: Pair) -> bool:
        if pair not in self._tried:
            versions = self._workspace.models.versions(pair)
            kept = [v for v in versions if self._workspace.models.is_kept(pair, v.number)]
            self._tried[pair] = Mark(kept[-1].last_post_edit if kept else 0)
        enough = self._workspace.settings.retrain_after
        return 0 < enough <= len(self._workspace.store.since(str(pair), self._tried[pair]))
