"""Starts each pair's engine when it is first used, and again when its overlay changes."""

import threading
from collections.abc import Iterable
from typing import Any

import rbmt
from rbmt import Engine, Pair, SegmentError, Translation, with_wikipedia_codes
from wikipost.overlays import Overlays
from wikipost.pooling import Pool
from wikipost.settings import EngineSettings, Settings

_SECONDS_FOR_A_REPLACED_ENGINE_TO_FINISH = 600


class _PooledApertium(rbmt.ApertiumEngine):
    def __init__(self, pair: Pair, **options: Any) -> None:
        super().__init__(pair, **options)
        self._pool = Pool(super().translate_many)

    def translate_many(self, texts: Iterable[str]) -> list[Translation | SegmentError]:
        return self._pool(texts)


class Engines:
    def __init__(self, settings: Settings, overlays: Overlays) -> None:
        self._settings = settings
        self._overlays = overlays
        self._running: dict[Pair, tuple[str, Engine]] = {}
        self._retiring: dict[Engine, threading.Timer] = {}
        self._lock = threading.Lock()

    def pairs(self) -> list[Pair]:
        """Every pair that has an engine. An installed one is there under Wikipedia's codes too."""
        configured = map(Pair.parse, self._settings.engines)
        installed = dict.fromkeys(rbmt.installed_pairs(self._settings.modes_dirs))
        return sorted({*configured, *with_wikipedia_codes(installed)}, key=str)

    def resolve(self, pair: Pair) -> Pair:
        """The name under which `pair`'s work is kept, so that es-ES and spa share it."""
        if pair in self._running:
            return pair
        return rbmt.match_pair(pair, self.pairs()) or pair

    def get(self, pair: Pair) -> Engine:
        """The warm engine for `pair`. Raises `rbmt.UnknownPair` if there is none."""
        pair = self.resolve(pair)
        with self._lock:
            stamp, running = self._overlays.stamp(pair), self._running.get(pair)
            if running is None or running[0] != stamp:
                self._running[pair] = (stamp, self._start(pair))
                if running:
                    self._retire(running[1])
            return self._running[pair][1]

    def close(self) -> None:
        for engine, timer in self._retiring.copy().items():
            timer.cancel()
            engine.close()
        for _, engine in self._running.values():
            engine.close()

    def _retire(self, engine: Engine) -> None:
        def close() -> None:
            del self._retiring[engine]
            engine.close()

        timer = threading.Timer(_SECONDS_FOR_A_REPLACED_ENGINE_TO_FINISH, close)
        timer.daemon = True
        self._retiring[engine] = timer
        timer.start()

    def _start(self, pair: Pair) -> Engine:
        settings = self._settings.engines.get(str(pair), EngineSettings())
        options: dict[str, Any] = {"timeout": settings.timeout} if settings.timeout else {}
        if settings.command:
            options |= settings.model_dump(include={"batch_size", "marks"}, exclude_none=True)
            return rbmt.CommandEngine(pair, settings.command, **options)
        if settings.apy:
            return rbmt.ApyEngine(pair, settings.apy, key=settings.key, **options)
        overlay = self._overlays.current(pair)
        folders = [overlay] if overlay else self._settings.modes_dirs
        return _PooledApertium(pair, modes_dirs=folders, **options)
