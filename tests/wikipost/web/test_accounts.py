"""Invitations, keys and sessions."""

import os
import re
import subprocess
import sys
import time

import pytest
import requests

from sandbox.client import Client
from tests.server_fixtures import serving
from wikipost.campaign.accounts import Accounts, Role
from wikipost.workspace import Workspace


@pytest.fixture
def coordinator():
    with Workspace.open() as workspace, serving(workspace) as url:
        yield Client(url, Accounts(workspace.database).grant("Coordinator", Role.coordinator)[1])


def join(client, invitation, name):
    return Client(client.url).send("POST /join", {"invitation": invitation, "name": name})


def test_an_invitation_admits_as_many_as_it_says_and_a_bad_name_costs_no_use(coordinator):
    secret = coordinator.call("POST /invitations", {"role": "researcher", "uses": 2})["invitation"]
    assert join(coordinator, secret, " Volunteer  é ").json()["user"]["name"] == "Volunteer é"
    assert join(coordinator, secret, "VOLUNTEER E\u0301").status_code == 409
    for name in ("", " ", "x" * 81, "a\0b"):
        assert join(coordinator, secret, name).status_code == 400
    assert join(coordinator, secret, "Second").json()["user"]["role"] == "researcher"
    assert join(coordinator, secret, "Third").status_code == 401


def test_an_invitation_expires_and_can_be_withdrawn(coordinator):
    brief = coordinator.call("POST /invitations", {"days": 1e-7})["invitation"]
    withdrawn = coordinator.call("POST /invitations", {})["invitation"]
    time.sleep(0.01)
    (listed,) = coordinator.call("GET /invitations")
    coordinator.call(f"DELETE /invitations/{listed['id']}")
    assert [join(coordinator, each, "A").status_code for each in (brief, withdrawn)] == [401, 401]


def test_revoking_a_key_ends_its_sessions_and_leaves_the_other_keys(coordinator):
    volunteer = coordinator.recruit("Volunteer")
    cookies = Client(volunteer.url).send("POST /session", {"key": f" {volunteer.key}\n"}).cookies
    assert Client(volunteer.url).send("GET /me", cookies=cookies).ok
    second = Client(volunteer.url, volunteer.call("POST /me/keys")["key"])
    assert second.send("DELETE /me/keys/1").status_code == 404
    second.call(f"DELETE /me/keys/{second.call('GET /me/keys')[0]['id']}")
    assert volunteer.send("GET /me").status_code == 401
    assert Client(volunteer.url).send("GET /me", cookies=cookies).status_code == 401

    number = second.call("GET /me")["id"]
    coordinator.call(f"DELETE /users/{number}/keys")
    assert second.send("GET /me").status_code == 401
    third = Client(second.url, coordinator.call(f"POST /users/{number}/keys")["key"])
    assert third.call("GET /me")["name"] == "Volunteer"


def test_the_last_coordinator_cannot_be_locked_out(coordinator):
    assert coordinator.send("DELETE /users/1/keys").status_code == 409
    assert coordinator.send("GET /me").ok


def test_a_faulty_request_is_not_quoted_back(coordinator):
    reply = coordinator.send("POST /articles/1/publish", {"wiki_password": ["secret"]})
    assert reply.status_code == 422
    assert reply.json()["detail"].startswith("wiki_password: ")
    assert "secret" not in reply.text


def test_the_account_command_makes_a_coordinator_and_later_only_keys(wikipost):
    keys = [
        wikipost("account", *arguments).out.strip()
        for arguments in (["Lead"], ["Guest", "--role", "researcher"], ["guest"])
    ]
    with Workspace.open() as workspace:
        users = [Accounts(workspace.database).by_key(key) for key in keys]
    assert [(user.name, user.role) for user in users] == [
        ("Lead", "coordinator"),
        ("Guest", "researcher"),
        ("Guest", "researcher"),
    ]


def test_the_first_account_comes_from_the_printed_link_and_no_secret_is_logged_or_stored(home):
    command = [sys.executable, "-m", "wikipost", "serve", "--port", "0"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=os.environ
    ) as server:
        try:
            link = next(
                found for line in server.stdout if (found := re.search(r"(\S+)/join#(\w+)", line))
            )
            url, invitation = link.groups()
            joined = join(Client(url), invitation, "Lead")
            key, session = joined.json()["key"], next(iter(joined.cookies)).value
            assert joined.json()["user"]["role"] == "coordinator"

            def connector(query):
                return requests.get(f"{url}/translate?q=perro&langpair={query}").json()

            assert connector(f"es|ca&key={key}")["responseData"] == {"translatedText": "gos"}
            assert connector(f"es|zu&key={key}")["responseStatus"] == 400
            assert "needs your Wikipost key" in connector("es|ca")["responseDetails"]
            assert requests.get(f"{url}/nowhere?key={key}").status_code == 404
            upgrade = {"Connection": "Upgrade", "Upgrade": "websocket"}
            requests.get(f"{url}/translate?key={key}", headers=upgrade)
        finally:
            server.terminate()
        log = server.stdout.read()
    stored = b"".join(path.read_bytes() for path in home.rglob("*") if path.is_file())
    for secret in (key, session, invitation):
        assert secret not in log
        assert secret.encode() not in stored


def test_joining_in_a_browser_makes_no_key_to_keep(coordinator):
    secret = coordinator.call("POST /invitations", {})["invitation"]
    nobody, body = Client(coordinator.url), {"invitation": secret, "name": "A"}
    joined = nobody.send("POST /join/browser", body)
    assert joined.json() == {"id": 2, "name": "A", "role": "volunteer"}
    assert nobody.send("GET /me/keys", cookies=joined.cookies).json() == []
    account = requests.get(f"{nobody.url}/account", cookies=joined.cookies).text
    assert "You have no key" in account
    assert nobody.send("POST /join/browser", body | {"name": "B"}).status_code == 401
    coordinator.call("DELETE /users/2/keys")
    assert nobody.send("GET /me", cookies=joined.cookies).status_code == 401


def test_the_first_page_asks_for_a_contact_until_the_wikis_are_sent_one(coordinator, monkeypatch):
    def is_asked():
        headers = {"Authorization": f"Bearer {coordinator.key}"}
        return "whom to contact" in requests.get(coordinator.url, headers=headers).text

    monkeypatch.setenv("WIKIPOST_WIKIS__ES__API", "http://127.0.0.1/api.php")
    with Workspace.open() as other_server:
        assert (is_asked(), other_server.wikis.edition("es").api.contact) == (True, "")
        for bad in ("", "me", "a@example.org\r\nX: y"):
            assert coordinator.send("PUT /contact", {"contact": bad}).status_code == 400
        coordinator.call("PUT /contact", {"contact": "a@example.org"})
        assert not is_asked()
        assert other_server.wikis.edition("es").api.contact == "a@example.org"
