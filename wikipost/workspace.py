"""What every use case works with: the home folder, its settings, and what they name."""

from __future__ import annotations

import os
from contextlib import ExitStack, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

from platformdirs import user_data_path

from rbmt import Engine, Language, Pair
from wikipost.engines import Engines
from wikipost.errors import WikipostError
from wikipost.overlays import Overlays
from wikipost.settings import CampaignSettings, Settings, read_settings

if TYPE_CHECKING:
    from wikipost.models.online import Learners
    from wikipost.models.versions import Models
    from wikipost.store.database import Database
    from wikipost.store.post_edits import Store
    from wikipost.store.proposals import Proposals
    from wikipost.store.translation_memory import TranslationMemory
    from wikipost.wiki import Wikis

DATABASE = "wikipost.db"
SETTINGS = "wikipost.toml"
TOKEN_KEY = "token.key"


def usual_home() -> Path:
    if named := os.environ.get("WIKIPOST_HOME"):
        return Path(named).expanduser()
    usual = user_data_path("wikipost")
    # On Toolforge, nothing outside the tool's own folder outlasts a restart.
    if (tool := os.environ.get("TOOL_DATA_DIR")) and not (usual / DATABASE).exists():
        return Path(tool) / "wikipost"
    return usual


class Workspace:
    """Opens each resource when it is first used, and closes them all at the end.

    Their modules load late too: translating a line should not wait for the database's.
    """

    def __init__(self, home: Path, settings: Settings) -> None:
        self.home = home
        self.settings = settings
        self.cache = home / "cache"
        self.overlays = Overlays(
            home / "overlays",
            settings,
            lambda pair: self.proposals.in_service(pair),
            lambda pair: self.proposals.stamp(pair),
        )
        self._engines = Engines(settings, self.overlays)
        self._wikis: dict[str, Wikis] = {}
        self._resources = ExitStack()
        self._resources.callback(self._engines.close)

    @classmethod
    def open(cls, home: Path | None = None) -> Self:
        """Open `home`, or $WIKIPOST_HOME, or the platform's data folder."""
        home = (home or usual_home()).expanduser()
        return cls(home, read_settings(home / SETTINGS))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._resources.close()

    def contact(self) -> str:
        """Whom a wiki may write to: as the settings say, or else as a coordinator has said."""
        if not self.settings.contact and self.has_store():
            from wikipost.store.server_settings import stored_contact

            with suppress(WikipostError):  # A wiki can be read without the database.
                return stored_contact(self.database)
        return self.settings.contact

    @property
    def wikis(self) -> Wikis:
        """A contact that is given at any server holds at once."""
        if (contact := self.contact()) not in self._wikis:
            self._wikis[contact] = self._open_wikis(contact)
        return self._wikis[contact]

    @wikis.setter
    def wikis(self, wikis: Wikis) -> None:
        """They serve until the contact changes."""
        self._wikis[self.contact()] = wikis

    def _open_wikis(self, contact: str) -> Wikis:
        from wikipost.wiki import DEFAULT_API, Wikis

        settings = self.settings
        wikis = Wikis(
            {code: wiki.api for code, wiki in settings.wikis.items()},
            default_api=DEFAULT_API if settings.default_api is None else settings.default_api,
            contact=contact,
        )
        self._resources.callback(wikis.close)
        return wikis

    def has_store(self) -> bool:
        return bool(self.settings.database) or (self.home / DATABASE).exists()

    @cached_property
    def database(self) -> Database:
        from wikipost.store.database import Database

        database = Database(self.settings.database or self.home / DATABASE)
        self._resources.callback(database.close)
        return database

    @cached_property
    def store(self) -> Store:
        from wikipost.store.post_edits import Store

        return Store(self.database)

    @cached_property
    def memory(self) -> TranslationMemory:
        from wikipost.store.translation_memory import TranslationMemory

        return TranslationMemory(self.store)

    @cached_property
    def models(self) -> Models:
        from wikipost.models.storage import FolderStorage
        from wikipost.models.versions import Models

        if not self.settings.database:
            return Models(FolderStorage(self.home / "models"))
        from wikipost.models.database_storage import DatabaseStorage

        return Models(DatabaseStorage(self.database))

    @cached_property
    def learners(self) -> Learners:
        from wikipost.models.online import Learners

        return Learners(self.store, self.models)

    @cached_property
    def proposals(self) -> Proposals:
        from wikipost.store.proposals import Proposals

        return Proposals(self.database)

    def pairs(self) -> list[Pair]:
        return self._engines.pairs()

    def resolve(self, pair: Pair) -> Pair:
        return self._engines.resolve(pair)

    def engine(self, pair: Pair) -> Engine:
        return self._engines.get(pair)

    def edition_code(self, language: Language) -> str:
        """A variant shares its language's wiki, unless the settings or Wikipedia give it one."""
        tag = language.tag.lower() if language.variant else language.code
        has_own = language.variant and (tag == "be-tarask" or self.wikis.is_configured(tag))
        return tag if has_own else language.code

    def edition_codes(self, pair: Pair, campaign: CampaignSettings) -> tuple[str, str]:
        """The codes of the source and target wikis."""
        return (
            campaign.source_wiki or self.edition_code(pair.source),
            campaign.target_wiki or self.edition_code(pair.target),
        )
