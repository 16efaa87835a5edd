"""Reads `wikipost.toml`, checked once into typed records."""

import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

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
from wikipost.errors import WikipostError

VERSION = 1


def _beside_the_file(path: Path, info: ValidationInfo) -> Path:
    folder = info.context["folder"] if info.context else Path()
    return folder / path.expanduser()


def _web_address(url: str) -> str:
    if not url.startswith(("http://", "https://")):
        raise ValueError(f"{url!r} should start with http:// or https://")
    return url


def _postgresql_address(url: str) -> str:
    if url and not url.startswith(("postgresql://", "postgres://", "postgresql+psycopg://")):
        raise ValueError("it should start with postgresql://, or be left out for SQLite")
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


class Settings(Table):
    version: int = VERSION
    contact: str = ""
    default_api: Url | Literal[""] | None = None
    database: Annotated[str, AfterValidator(_postgresql_address)] = Field(default="", repr=False)
    retrain_after: int = Field(default=50, ge=0)
    train_on_latest: int = Field(default=25_000, ge=100, lt=2**31)
    requests_a_minute: int = Field(default=6000, ge=0)
    modes_dirs: tuple[LocalPath, ...] = ()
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

    def campaign(self, pair: Pair) -> CampaignSettings:
        found = match_pair(pair, map(Pair.parse, self.campaigns))
        return self.campaigns[str(found)] if found else CampaignSettings()


T = TypeVar("T", bound=BaseModel)


def read_toml(path: Path, record: type[T]) -> T:
    """Read a TOML file into `record`. Paths in it are relative to the file."""
    try:
        data = tomllib.loads("\n".join(read_lines(path)))
        if isinstance(version := data.get("version"), int) and version > VERSION:
            raise WikipostError(f"{path} is for a newer Wikipost (version {version}): upgrade")
        return record.model_validate(data, context={"folder": path.parent})
    except tomllib.TOMLDecodeError as error:
        raise WikipostError(f"{path} is not valid TOML: {error}") from error
    except ValidationError as error:
        raise WikipostError(f"{path}: {describe_fault(error)}") from error


def describe_fault(error: ValidationError) -> str:
    """The place and cause of a record's first fault."""
    fault = error.errors()[0]
    place = ".".join(str(step) for step in fault["loc"] if "[" not in str(step))
    unknown = fault["type"] == "extra_forbidden"
    cause = "no such setting" if unknown else fault["msg"].removeprefix("Value error, ")
    return f"{place}: {cause}" if place else cause
