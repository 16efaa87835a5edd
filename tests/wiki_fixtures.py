"""Fixtures that start real wikis and point the settings at them."""

import shutil
import socket
from pathlib import Path

import pytest

from sandbox.mediawiki import local_wikis

AS_ON_WIKIPEDIA = "$wgCookieSameSite = 'None'; $wgCookieSecure = true;"


def add_standins(wiki, repository="", token=""):
    """Give a wiki the stand-in for Wikibase, and one for OAuth that takes only `token`."""
    shutil.copy(Path(__file__).with_name("standins.php"), wiki.folder)
    wiki.configure(f"const STANDIN_REPOSITORY = '{repository}';")
    if token:
        wiki.configure(f"const STANDIN_TOKEN = '{token}';")
    wiki.configure("require __DIR__ . '/standins.php';")


@pytest.fixture(scope="session")
def editions(tmp_path_factory):
    """Four editions that every test shares, so each test must use titles of its own."""
    with local_wikis(tmp_path_factory.mktemp("wikis"), ["es", "ca", "eu", "en"]) as wikis:
        yield wikis


@pytest.fixture
def wiki_home(home, editions, monkeypatch):
    """The home folder, with the editions in its settings and their account in the environment."""
    with (home / "wikipost.toml").open("a", encoding="utf-8") as settings:
        for code, wiki in editions.items():
            settings.write(f'\n[wikis.{code}]\napi = "{wiki.api}"\n')
    monkeypatch.setenv("WIKIPOST_WIKI_USER", editions["ca"].user)
    monkeypatch.setenv("WIKIPOST_WIKI_PASSWORD", editions["ca"].password)
    return home


@pytest.fixture
def pauses(monkeypatch):
    """The seconds that the connector waits between attempts, recorded instead of slept."""
    seconds = []
    monkeypatch.setattr("wikipost.wiki.retries.sleep", seconds.append)
    return seconds


@pytest.fixture
def closed_api():
    """The address of an API on a loopback port that is held, and that nothing listens on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/api.php"
