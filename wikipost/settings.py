"""Reads `wikipost.toml` and the environment, checked once into typed records."""

import os
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar
from urllib.parse import quote, urlsplit

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from rbmt import Pair, RbmtError, match_pair
from spe_training.io import read_lines
from wikipost.environment import apply_variables
from wikipost.errors import WikipostError

VERSION = 1
WIKIMEDIA_OAUTH = "https://meta.wikimedia.org/w/rest.php/oauth2"
_TOOLSDB = "tools.db.svc.wikimedia.cloud"
_SCHEMES = ("postgresql", "postgres", "postgresql+psycopg", "mariadb", "mysql", "mariadb+pymysql")


def _beside_the_file(path: Path, info: ValidationInfo) -> Path:
    folder = info.context["folder"] if info.context else Path()
    return folder / path.expanduser()


def _web_address(url: str) -> str:
    if not url.startswith(("http://", "https://")):
        raise ValueError(f"{url!r} should start with http:// or https://")
    return url


def _origin(url: str) -> str:
    parts = urlsplit(url)
    if not parts.hostname or parts.path.strip("/") or parts.query or parts.fragment:
        raise ValueError(f"{url!r} should name only a host, such as https://wikipost.example.org")
    return f"{parts.scheme}://{parts.netloc}"


def _private_address(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme != "https" and parts.hostname not in ("localhost", "127.0.0.1", "::1"):
        raise ValueError(f"{url!r} should start with https://, as tokens are sent to it")
    return url.rstrip("/")


def _database_address(url: str) -> str:
    scheme, _, name = url.partition(":")
    if scheme == "toolsdb":
        user, password = (os.environ.get(f"TOOL_TOOLSDB_{part}") for part in ("USER", "PASSWORD"))
        if not (user and password):
            raise ValueError("toolsdb needs Toolforge's TOOL_TOOLSDB_USER and _PASSWORD")
        account = f"{quote(user, safe='')}:{quote(password, safe='')}"
        return f"mariadb://{account}@{_TOOLSDB}/{user}__{name or 'wikipost'}"
    if url and not (scheme in _SCHEMES and name.startswith("//")):
        raise ValueError(
            "it should start with postgresql:// or mariadb://, or be left out for SQLite"
        )
    return url


LocalPath = Annotated[Path, AfterValidator(_beside_the_file)]
Url = Annotated[str, AfterValidator(_web_address)]
Share = Annotated[float, Field(ge=0, le=1)]


class Table(BaseModel):
    """A TOML table in which a misspelt key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class WikiSettings(Table):
    api: Url


class EngineSettings(Table):
    command: tuple[str, ...] = ()
    batch_size: int | None = Field(default=None, gt=0)
    marks: str | None = None
    apy: Url | None = None
    key: str | None = Field(default=None, repr=False)
    timeout: float | None = Field(default=None, gt=0)

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.command and self.apy:
            raise ValueError("give either command or apy, not both")
        return self


class CampaignSettings(Table):
    """How one pair's articles are prepared, checked and published."""

    source_wiki: str = ""
    target_wiki: str = ""
    missing_links: Literal["plain", "red", "template"] = "plain"
    link_template: str = ""
    templates: LocalPath | None = None
    terms: LocalPath | None = None
    spelling: LocalPath | None = None
    monolingual: LocalPath | None = None
    source_dix: LocalPath | None = None
    target_dix: LocalPath | None = None
    footer: str = ""
    summary: str = ""
    warn_unedited: Share = 0.85
    refuse_unedited: Share = 0.95

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.missing_links == "template" and "$label" not in self.link_template:
            raise ValueError('missing_links = "template" needs a link_template that holds $label')
        if self.summary and "$source" not in self.summary:
            raise ValueError("summary must hold $source, which credits the source revision")
        return self


class OAuthSettings(Table):
    """The application that is registered for logging in with Wikipedia."""

    client_id: str = Field(min_length=1)
    client_secret: str = Field(default="", repr=False)
    url: Annotated[Url, AfterValidator(_private_address)] = WIKIMEDIA_OAUTH


class Settings(Table):
    version: int = VERSION
    contact: str = ""
    default_api: Url | Literal[""] | None = None
    database: Annotated[str, AfterValidator(_database_address)] = Field(default="", repr=False)
    retrain_after: int = Field(default=50, ge=0)
    train_on_latest: int = Field(default=25_000, ge=100, lt=2**31)
    requests_a_minute: int = Field(default=6000, ge=0)
    modes_dirs: tuple[LocalPath, ...] = ()
    public_url: Annotated[Url, AfterValidator(_origin)] | None = None
    oauth: OAuthSettings | None = None
    wikis: dict[str, WikiSettings] = {}
    engines: dict[str, EngineSettings] = {}
    campaigns: dict[str, CampaignSettings] = {}

    @field_validator("engines", "campaigns")
    @classmethod
    def _keyed_by_pair(cls, tables: dict[str, Any]) -> dict[str, Any]:
        try:
            return {str(Pair.parse(name)): table for name, table in tables.items()}
        except RbmtError as error:
            raise ValueError(str(error)) from error

    @model_validator(mode="after")
    def _can_log_in(self) -> Self:
        if self.oauth and not self.public_url:
            raise ValueError("oauth needs public_url, the address that volunteers open")
        if self.oauth and self.default_api == "" and "url" not in self.oauth.model_fields_set:
            raise ValueError('with default_api = "", oauth needs the url of a wiki of your own')
        return self

    def campaign(self, pair: Pair) -> CampaignSettings:
        found = match_pair(pair, map(Pair.parse, self.campaigns))
        return self.campaigns[str(found)] if found else CampaignSettings()


T = TypeVar("T", bound=BaseModel)


def read_settings(path: Path) -> Settings:
    """What the file says, if there is one, and over that what the environment says."""
    data = _load(path) if path.exists() else {}
    given = apply_variables(data, Settings, os.environ)
    try:
        return Settings.model_validate(data, context={"folder": path.parent})
    except ValidationError as error:
        place = error.errors()[0]["loc"]
        names = [name for name, steps in given.items() if _overlap(steps, place)]
        origin = names[0] if names and place else f"{path}{' or the environment' * bool(names)}"
        raise WikipostError(f"{origin}: {describe_fault(error)}") from None


def read_toml(path: Path, record: type[T]) -> T:
    """Read a TOML file into `record`. Paths in it are relative to the file."""
    try:
        return record.model_validate(_load(path), context={"folder": path.parent})
    except ValidationError as error:
        raise WikipostError(f"{path}: {describe_fault(error)}") from error


def _load(path: Path) -> dict[str, Any]:
    try:
        data = tomllib.loads("\n".join(read_lines(path)))
    except tomllib.TOMLDecodeError as error:
        raise WikipostError(f"{path} is not valid TOML: {error}") from error
    if isinstance(version := data.get("version"), int) and version > VERSION:
        raise WikipostError(f"{path} is for a newer Wikipost (version {version}): upgrade")
    return data


def _overlap(one: tuple[object, ...], other: tuple[object, ...]) -> bool:
    return one[: len(other)] == other[: len(one)]


def describe_fault(error: ValidationError) -> str:
    """The place and cause of a record's first fault."""
    fault = error.errors()[0]
    place = ".".join(str(step) for step in fault["loc"] if "[" not in str(step))
    unknown = fault["type"] == "extra_forbidden"
    cause = "no such setting" if unknown else fault["msg"].removeprefix("Value error, ")
    return f"{place}: {cause}" if place else cause
