"""What every use case works with: the home folder, its settings, and what they name."""

from __future__ import annotations

import os
import threading
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from platformdirs import user_data_path

import rbmt
from rbmt import Engine, Pair
from wikipost.settings import EngineSettings, Settings, read_toml

if TYPE_CHECKING:
    from wikipost.campaign.database import Database
    from wikipost.campaign.learning import Learners
    from wikipost.campaign.matches import SharedMemory
    from wikipost.campaign.models import Models
    from wikipost.campaign.store import Store
    from wikipost.wiki import Wikis

_DATABASE = "wikipost.db"


class Workspace:
    """Opens each resource when it is first used, and closes them all at the end.

    Their modules load late too: translating a line should not wait for the database's.
    """

    def __init__(self, home: Path, settings: Settings) -> None:
        self.home = home
        self.settings = settings
        self._engines: dict[Pair, Engine] = {}
        self._lock = threading.Lock()
        self._resources = ExitStack()

    @classmethod
    def open(cls, home: Path | None = None) -> Self:
        """Open `home`, or $WIKIPOST_HOME, or the platform's data folder."""
        home = home or Path(os.environ.get("WIKIPOST_HOME") or user_data_path("wikipost"))
        home = home.expanduser()
        path = home / "wikipost.toml"
        return cls(home, read_toml(path, Settings) if path.exists() else Settings())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._resources.close()

    @cached_property
    def wikis(self) -> Wikis:
        from wikipost.wiki import DEFAULT_API, Wikis

        settings = self.settings
        wikis = Wikis(
            {code: wiki.api for code, wiki in settings.wikis.items()},
            default_api=DEFAULT_API if settings.default_api is None else settings.default_api,
            contact=settings.contact,
        )
        self._resources.callback(wikis.close)
        return wikis

    def has_store(self) -> bool:
        return (self.home / _DATABASE).exists()

    @cached_property
    def database(self) -> Database:
        from wikipost.campaign.database import Database

        database = Database(self.home / _DATABASE)
        self._resources.callback(database.close)
        return database

    @cached_property
    def store(self) -> Store:
        from wikipost.campaign.store import Store

        return Store(self.database)

    @cached_property
    def memory(self) -> SharedMemory:
        from wikipost.campaign.matches import SharedMemory

        return SharedMemory(self.store)

    @cached_property
    def models(self) -> Models:
        from wikipost.campaign.models import Models

        return Models(self.home / "models")

    @cached_property
    def learners(self) -> Learners:
        from wikipost.campaign.learning import Learners

        return Learners(self.store, self.models)

    def pairs(self) -> list[Pair]:
        """Every pair that has an engine, configured or installed."""
        configured = map(Pair.parse, self.settings.engines)
        return sorted({*configured, *rbmt.installed_pairs(self.settings.modes_dirs)}, key=str)

    def resolve(self, pair: Pair) -> Pair:
        """The name under which `pair`'s work is kept, so that es-ES and spa share it."""
        if pair in self._engines:
            return pair
        return rbmt.match_pair(pair, self.pairs()) or pair

    def engine(self, pair: Pair) -> Engine:
        """The warm engine for `pair`. Raises `rbmt.UnknownPair` if there is none."""
        pair = self.resolve(pair)
        with self._lock:
            if pair not in self._engines:
                self._engines[pair] = engine = self._start(pair)
                self._resources.callback(engine.close)
            return self._engines[pair]

    def _start(self, pair: Pair) -> Engine:
        settings = self.settings.engines.get(str(pair), EngineSettings())
        options: dict[str, Any] = {"timeout": settings.timeout} if settings.timeout else {}
        if settings.command:
            options |= settings.model_dump(include={"batch_size", "marks"}, exclude_none=True)
            return rbmt.CommandEngine(pair, settings.command, **options)
        if settings.apy:
            return rbmt.ApyEngine(pair, settings.apy, key=settings.key, **options)
        return rbmt.ApertiumEngine(pair, modes_dirs=self.settings.modes_dirs, **options)
