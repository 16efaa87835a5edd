"""Fixtures that run the server on loopback, with a campaign and its members."""

import itertools
import shutil
import socket
import threading
from contextlib import contextmanager
from dataclasses import dataclass

import pytest
import uvicorn
from playwright.sync_api import sync_playwright

from sandbox.client import Client
from wikipost.campaign.accounts import Accounts, Role
from wikipost.web.app import create_app
from wikipost.workspace import Workspace

ARTICLE = "El '''perro''' come en la [[casa]] grande. El niño<ref>Libro.</ref> tiene 3 libros."
_serial = itertools.count(1)


@contextmanager
def serving(workspace, port=0):
    """Yield the address of the application, served from a thread."""
    server = uvicorn.Server(uvicorn.Config(create_app(workspace), log_config=None, ws="none"))
    with socket.create_server(("127.0.0.1", port)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@dataclass
class Team:
    """A server with the campaign 1, from Spanish to Catalan."""

    workspace: Workspace
    editions: dict
    url: str
    coordinator: Client
    volunteer: Client

    def add_article(self, wikitext=ARTICLE, title="El perro"):
        """Put a page on the Spanish wiki, under a title of its own, and in the campaign."""
        title = f"{title} {next(_serial)}"
        self.editions["es"].put({title: wikitext})
        self.coordinator.call("POST /campaigns/1/articles", {"titles": [title]})
        return next(a for a in self.coordinator.call("GET /articles") if a["title"] == title)

    def set_rules(self, **rules):
        self.coordinator.call("PUT /campaigns/1/rules", {"name": "Campaign", **rules})

    def move_to(self, url):
        self.url = self.coordinator.url = self.volunteer.url = url

    def stored(self):
        return self.workspace.store.current("es-ca")


def found_team(workspace, editions, url):
    _, key = Accounts(workspace.database).grant("Coordinator", Role.coordinator)
    coordinator = Client(url, key)
    coordinator.call("POST /campaigns", {"pair": "es-ca", "rules": {"name": "Campaign"}})
    return Team(workspace, editions, url, coordinator, coordinator.recruit("Volunteer 1"))


@pytest.fixture
def team(wiki_home, editions):
    with Workspace.open() as workspace, serving(workspace) as url:
        yield found_team(workspace, editions, url)


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("Chromium is not installed")
    # No other name resolves, so neither a page nor Chromium itself can reach an outside host.
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=[offline])
