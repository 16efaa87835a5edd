"""Fixtures that start real wikis and point the settings at them."""

import pytest

from sandbox.mediawiki import local_wikis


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
