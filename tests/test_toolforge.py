"""As much of Toolforge as can be tried without it."""

import os
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
import sqlalchemy as sa
from typer.main import get_command

from rbmt import ApertiumEngine, Language, Pair
from wikipost.cli import app
from wikipost.languages.spelling import find_dictionary
from wikipost.settings import CampaignSettings
from wikipost.workspace import Workspace

ROOT = Path(__file__).parents[1]


def test_both_kinds_of_builder_get_the_same_packages_and_a_command_that_exists():
    project = tomllib.loads((ROOT / "project.toml").read_text("utf-8"))
    packages = project["com"]["heroku"]["buildpacks"]["deb-packages"]["install"]
    assert packages == (ROOT / "Aptfile").read_text("utf-8").split()
    process, program, name, *options = shlex.split((ROOT / "Procfile").read_text("utf-8"))
    parsed = get_command(app).commands[name].make_context(name, options).params
    assert (process, program, parsed) == ("web:", "wikipost", {"host": "0.0.0.0", "port": 8000})


def test_the_tools_variables_give_the_home_and_the_database(tmp_path, monkeypatch):
    monkeypatch.delenv("WIKIPOST_HOME")
    for name, value in {
        "XDG_DATA_HOME": str(tmp_path / "unused"),
        "TOOL_DATA_DIR": str(tmp_path),
        "TOOL_TOOLSDB_USER": "s123",
        "TOOL_TOOLSDB_PASSWORD": "a@/ %b",
        "WIKIPOST_DATABASE": "toolsdb",
    }.items():
        monkeypatch.setenv(name, value)
    workspace = Workspace.open()
    url = sa.make_url(workspace.settings.database)
    assert workspace.home == tmp_path / "wikipost"
    assert (url.username, url.password, url.database) == ("s123", "a@/ %b", "s123__wikipost")


@pytest.fixture
def layer(tmp_path, monkeypatch):
    """A buildpack unpacks packages in a folder of its own, and puts its usr/bin on the path."""
    (tmp_path / "usr/bin").mkdir(parents=True)
    monkeypatch.setenv("PATH", f"{tmp_path}/usr/bin{os.pathsep}{os.environ['PATH']}")
    return tmp_path / "usr/share"


def test_a_pair_and_a_dictionary_work_from_a_buildpacks_layer(layer):
    system = Path("/usr/share/apertium")
    (layer / "apertium/modes").mkdir(parents=True)
    (layer / "apertium/only-in-the-layer").symlink_to(system / "apertium-spa-cat")
    mode = (system / "modes/spa-cat.mode").read_text("utf-8")
    mode = mode.replace("/apertium-spa-cat/", "/only-in-the-layer/")
    (layer / "apertium/modes/spa-ain.mode").write_text(mode, "utf-8")
    with ApertiumEngine(Pair.parse("es-ain")) as engine:
        assert engine.translate("El perro come.").text == "El gos menja."

    (layer / "hunspell").mkdir()
    for suffix in ("dic", "aff"):
        shutil.copy(f"/usr/share/hunspell/ca.{suffix}", layer / f"hunspell/ain.{suffix}")
    found = find_dictionary(Language.parse("ain"), CampaignSettings())
    assert found == layer / "hunspell/ain.dic"
