"""Set-up for every test: a home of its own, repeatable examples, and no outside hosts."""

import ipaddress
import os
import socket

import pytest
from hypothesis import settings

pytest_plugins = [
    "tests.wiki_fixtures",
    "tests.server_fixtures",
    "tests.database_fixtures",
    "tests.oauth_fixtures",
    "tests.guarded_fixtures",
]

# A developer's own settings, such as a real database, must not reach a test.
for _name in list(os.environ):
    if _name.startswith(("WIKIPOST_", "TOOL_")) and not _name.endswith(("_JAR", "_SCREENSHOTS")):
        del os.environ[_name]

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """An empty $WIKIPOST_HOME whose settings put real Wikipedia out of reach."""
    folder = tmp_path / "home"
    folder.mkdir()
    (folder / "wikipost.toml").write_text('default_api = ""\n', encoding="utf-8")
    monkeypatch.setenv("WIKIPOST_HOME", str(folder))
    for name in ("USER", "PASSWORD", "TOKEN"):
        monkeypatch.delenv(f"WIKIPOST_WIKI_{name}", raising=False)
    return folder


@pytest.fixture(autouse=True, scope="session")
def loopback_only():
    resolve = socket.getaddrinfo

    def guarded(host, *args, **kwargs):
        if host not in (None, "localhost") and not _is_loopback(host):
            pytest.fail(f"a test tried to reach {host}")
        return resolve(host, *args, **kwargs)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(socket, "getaddrinfo", guarded)
        yield


def _is_loopback(host):
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
