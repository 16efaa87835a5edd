"""Wikipost as its users install it: in a clean environment, away from the checkout."""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import requests

from sandbox.client import Client
from sandbox.server import running_server
from tests.spe_training import made_up

ROOT = Path(__file__).parents[1]
PACKAGES = ("atomic_writing", "omegat_bridge", "rbmt", "spe_training", "wikipost")
CLEAN = {name: value for name, value in os.environ.items() if not name.startswith("PYTHONPATH")}


def run(*command, status=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, **{"env": CLEAN} | options)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


def test_the_manual_installs_the_neural_extra_as_ci_does():
    def commands(name):
        text = (ROOT / name).read_text("utf-8").replace("pip_install", "pip install")
        return [line.strip() for line in text.splitlines() if '".[neural' in line]

    assert commands("docs/development/setup.md") == commands("scripts/setup") != []


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The files as they are now, committed to a repository of their own."""
    folder = tmp_path_factory.mktemp("repository")
    for name in PACKAGES:
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for arguments in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "All"]):
        run("git", *arguments, cwd=folder)
    return folder


@pytest.fixture(params=["wheel", "git"])
def installed(request, repository, tmp_path):
    """The `wikipost` command, with the declared dependencies and no others."""
    pip = (sys.executable, "-m", "pip", "--disable-pip-version-check")
    if request.param == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
        wanted = next(tmp_path.glob("wikipost-*.whl"))
    else:
        wanted = f"git+{repository.as_uri()}"
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv")
    run(*pip, "--python", tmp_path / "venv", "install", "--no-compile", wanted)
    yield tmp_path / "venv" / "bin" / "wikipost"
    shutil.rmtree(tmp_path / "venv")


def test_it_translates_trains_prepares_and_serves(installed, wiki_home, tmp_path):
    environment = CLEAN | {"WIKIPOST_HOME": str(wiki_home), "PYTHONDONTWRITEBYTECODE": ""}

    def wikipost(*arguments, **options):
        return run(installed, *arguments, cwd=tmp_path, env=environment, **options)

    assert wikipost("translate", "--pair", "es-ca", input="El perro\n") == "El gos\n"
    wikipost("corpus", "import", *made_up.write(tmp_path, made_up.examples(120)), "--pair", "en-fi")
    assert "Version 1 is now in service" in wikipost("train", "--pair", "en-fi")
    wikipost("corpus", "export", "--pair", "en-fi", "--out", "corpus")
    (tmp_path / "a.wiki").write_text("El '''perro''' come.")
    wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "--out", "project", "--offline")
    assert "gos" in next(tmp_path.glob("project/tm/mt/*.tmx")).read_text("utf-8")
    findings = wikipost("doctor", status=1).splitlines()
    assert [line.split(":")[0] for line in findings if line.startswith("problem")] == [
        "problem   en-fi engine"
    ]
    assert "install wikipost[neural]" in next(line for line in findings if "neural" in line)

    key = wikipost("account", "Coordinator").strip()
    with running_server(wiki_home, command=[installed], environment=environment) as server:
        coordinator = Client(server.url, key)
        coordinator.call("POST /campaigns", {"pair": "es-ca", "rules": {"name": "Campanya"}})
        headers = {"Authorization": f"Bearer {key}", "Accept-Language": "ca"}
        page = requests.get(f"{server.url}/", headers=headers, timeout=60)
        assert "Campanyes" in page.text
        assert requests.get(f"{server.url}/static/editor/main.js", timeout=60).ok
        jar = zipfile.ZipFile(io.BytesIO(coordinator.send("GET /plugin.jar").content))
        assert "org/wikipost/omegat/WikipostPlugin.class" in jar.namelist()
