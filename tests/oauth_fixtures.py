"""Fixtures for logging in with Wikipedia, at a stand-in for OAuth on the real local wikis."""

import itertools
import socket

import pytest
import requests

from sandbox.client import Client
from sandbox.oauth import LocalOAuth
from tests.server_fixtures import found_team, serving
from wikipost.web import access
from wikipost.workspace import Workspace

_serial = itertools.count(1)


@pytest.fixture(scope="session")
def oauth(editions):
    """The English edition stands for Meta."""
    return LocalOAuth(editions["en"], editions.values())


@pytest.fixture(scope="session")
def wikipedian(oauth):
    """An account that tests share, so none may block it or count its edits."""
    return oauth.add_account("Viquipedista Àgil")


@pytest.fixture
def new_wikipedian(oauth):
    return lambda: oauth.add_account(f"Wikipedian {next(_serial)}")


@pytest.fixture
def oauth_home(wiki_home, oauth):
    """The home folder, with a registered application. Gives the port to serve on."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    client, secret = oauth.register(f"http://127.0.0.1:{port}/oauth/callback")
    settings = wiki_home / "wikipost.toml"
    settings.write_text(
        f'public_url = "http://127.0.0.1:{port}"\n{settings.read_text("utf-8")}\n'
        f'[oauth]\nclient_id = "{client}"\nclient_secret = "{secret}"\nurl = "{oauth.url}"\n',
        "utf-8",
    )
    return port


@pytest.fixture
def oauth_team(oauth_home, editions):
    """Like `team`, and the campaign is open to every Wikipedian."""
    with Workspace.open() as workspace, serving(workspace, oauth_home) as url:
        team = found_team(workspace, editions, url)
        team.set_rules(open_from_edits=0)
        yield team


def log_in(page, account, answer="Allow"):
    """In a Chromium page that shows the button, go through the wiki's login and dialog."""
    page.get_by_role("button", name="Log in with Wikipedia").click()
    button = page.get_by_role("button", name=answer, exact=True)
    page.locator("#wpName1").or_(button).wait_for()
    if not button.count():
        page.locator("#wpName1").fill(account.name)
        page.locator("#wpPassword1").fill(account.password)
        page.locator("#wpLoginAttempt").click()
    button.click()
    page.locator("header.site").wait_for()


class Visitor(Client):
    """A client with a browser's cookies, for tests that need no Chromium."""

    def __init__(self, url, oauth):
        super().__init__(url)
        self.oauth = oauth
        self.cookies = requests.cookies.RequestsCookieJar()

    def send(self, route, body=None, **options):
        headers = {access.CSRF_HEADER: access.csrf_token(self.cookies.get(access.COOKIE, ""))}
        reply = super().send(route, body, cookies=self.cookies, headers=headers, **options)
        self.cookies.update(reply.cookies)
        return reply

    def open(self, url):
        reply = requests.get(url, cookies=self.cookies, allow_redirects=False, timeout=120)
        self.cookies.update(reply.cookies)
        return reply

    def go_to_wiki(self, account, route="POST /wikipedia/login", **body):
        """Returns the address that the wiki sends the browser back to."""
        return self.oauth.allow(account, self.call(route, body)["url"])

    def log_in(self, account, route="POST /wikipedia/login", **body):
        return self.open(self.go_to_wiki(account, route, **body))
