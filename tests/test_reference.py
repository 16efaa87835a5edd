"""The manual's reference pages agree with the source."""

import re
from pathlib import Path

import pytest
from pydantic import BaseModel

from sandbox.reference.markdown import prose, table
from sandbox.reference.pages import FOLDER, generated_pages
from wikipost.campaign.campaigns import Rules
from wikipost.settings import CampaignSettings, EngineSettings, Settings, WikiSettings
from wikipost.store.schema import HEAD
from wikipost.web.app import create_app
from wikipost.workspace import Workspace


def page(name: str) -> str:
    return (FOLDER / name).read_text("utf-8")


@pytest.mark.parametrize("name", ["commands.md", "python.md"])
def test_a_generated_page_is_up_to_date(name: str) -> None:
    assert page(name) == generated_pages()[name], "run scripts/update-reference"


def test_help_text_is_not_taken_for_markup() -> None:
    assert prose("word<TAB>count,\n  or `<g0>*`") == r"word\<TAB>count, or `<g0>*`"
    assert table(["Pair"], [["es|ca"]]) == "| Pair |\n|---|\n| es\\|ca |"


@pytest.mark.parametrize("keys", [Settings, WikiSettings, EngineSettings, CampaignSettings, Rules])
def test_every_setting_is_documented(keys: type[BaseModel]) -> None:
    documented = re.findall(r"`\[?(\w+)", page("settings.md"))
    assert keys.model_fields.keys() - documented == set()


def test_every_route_is_documented(tmp_path: Path) -> None:
    with Workspace.open(tmp_path) as workspace:
        paths = create_app(workspace).openapi()["paths"]
    routes = {re.sub(r"\{\w+\}", "ID", path).removeprefix("/api/v1") for path in paths}
    assert routes - set(re.findall(r"`(?:[A-Z]+ )?(/[^` ]+)`", page("routes.md"))) == set()


def test_the_latest_database_revision_is_documented() -> None:
    assert f"| `{HEAD}` |" in page("formats.md")
