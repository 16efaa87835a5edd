"""Keeps, for each pair, the compiled overlay that its engine runs.

An overlay is derived from the changes in service. It holds copies of the installed dictionaries
and its own path, so it is built again when the pair is upgraded or the home folder is moved.
"""

from __future__ import annotations

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.files import write_file
from wikipost.settings import EngineSettings, Settings

if TYPE_CHECKING:
    from rbmt.mending import Change, InstalledPair


class Overlays:
    def __init__(
        self,
        root: Path,
        settings: Settings,
        in_service: Callable[[Pair], Sequence[Change]],
        shared_stamp: Callable[[Pair], str],
    ) -> None:
        """`shared_stamp` names the changes in service, where other machines may decide them."""
        self._shared_stamp = shared_stamp if settings.database else None
        self._root = root.absolute()
        self._settings = settings
        self._in_service = in_service

    def folder(self, pair: Pair) -> Path:
        return self._root / str(pair)

    def installed(self, pair: Pair) -> InstalledPair:
        from rbmt.mending import InstalledPair

        engine = self._settings.engines.get(str(pair), EngineSettings())
        if engine.command or engine.apy:
            raise WikipostError(
                f"the {pair} engine is not local Apertium, so its dictionaries cannot be changed"
            )
        return InstalledPair.find(pair, self._settings.modes_dirs)

    def stamp(self, pair: Pair) -> str:
        """Changes when the pair's engine should be started anew."""
        return self._shared_stamp(pair) if self._shared_stamp else self._built(pair)

    def _built(self, pair: Pair) -> str:
        """Names the overlay that was last built here, and on what. Empty if there is none."""
        try:
            return (self.folder(pair) / "in-service").read_text(encoding="utf-8", errors="replace")
        except FileNotFoundError:
            return ""

    def current(self, pair: Pair) -> Path | None:
        """The folder of the overlay in service, built again if it has gone stale."""
        if not self.stamp(pair):
            return None
        if built := self._built(pair):
            overlay = self.folder(pair) / built.partition("\n")[0]
            if not (overlay.is_dir() and built == self._stamp_for(pair, overlay)):
                shutil.rmtree(self.folder(pair) / "built", ignore_errors=True)
            elif not self._shared_stamp:
                return overlay
        return self.rebuild(pair)

    def mark_stale(self, pair: Pair) -> None:
        """Have the overlay built when the engine is first wanted."""
        self.folder(pair).mkdir(parents=True, exist_ok=True)
        write_file(self.folder(pair) / "in-service", "built/none\n")

    def rebuild(self, pair: Pair) -> Path | None:
        """Serve the changes that are in service, from the next request on, in every process."""
        from rbmt.mending import build_overlay

        folder, before = self.folder(pair), self._built(pair).partition("\n")[0]
        folder.mkdir(parents=True, exist_ok=True)
        overlay, served = None, None
        # Another process may decide something while this one compiles.
        while (changes := self._in_service(pair)) != served:
            if changes:
                overlay = build_overlay(self.installed(pair), changes, folder / "built")
            else:
                overlay = None
            write_file(folder / "in-service", self._stamp_for(pair, overlay) if overlay else "")
            served = changes
        # The one before may still be running somewhere.
        for old in set(folder.glob("built/[!.]*")) - {overlay, folder / before}:
            shutil.rmtree(old, ignore_errors=True)
        return overlay

    def _stamp_for(self, pair: Pair, overlay: Path) -> str:
        base = self.installed(pair).fingerprint
        return f"built/{overlay.name}\n{base}\n{self._root.as_uri()}\n"
