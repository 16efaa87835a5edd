"""Logging in with Wikipedia: who gets in, and what becomes of their tokens."""

import logging
import re
import sqlite3
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from datetime import timedelta
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import requests

from sandbox.client import Client
from tests.database_fixtures import use_database
from tests.oauth_fixtures import Visitor
from tests.server_fixtures import found_team, serving
from tests.wikipost.web.support import eventually
from wikipost.campaign.accounts import Accounts
from wikipost.errors import Unavailable
from wikipost.login.members import wiki_names
from wikipost.login.tokens import renewed_token, wiki_credentials
from wikipost.store.database import now
from wikipost.store.schema import wiki_tokens
from wikipost.workspace import Workspace

LINK = "POST /me/wikipedia"
HOUR = 3600


@pytest.fixture
def team(oauth_team):
    return oauth_team


@pytest.fixture
def visitor(team, oauth):
    def make(member=None):
        browser = Visitor(team.url, oauth)
        if member:
            browser.call("POST /session", {"key": member.key})
        return browser

    return make


def user_of(workspace, client):
    return Accounts(workspace.database).user(client.call("GET /me")["id"])


def token_of(team, client, **options):
    found = wiki_credentials(team.workspace, user_of(team.workspace, client), **options)
    return found and found.token


def ask(wiki, token):
    parameters = {"action": "query", "meta": "userinfo|tokens", "format": "json"}
    return requests.get(wiki.api, parameters, headers={"Authorization": f"Bearer {token}"})


def name_at(wiki, token):
    return ask(wiki, token).json()["query"]["userinfo"]["name"]


def edit(wiki, token, title):
    csrf = ask(wiki, token).json()["query"]["tokens"]["csrftoken"]
    reply = requests.post(
        wiki.api,
        {"action": "edit", "title": title, "text": "Text.", "token": csrf, "format": "json"},
        headers={"Authorization": f"Bearer {token}"},
    )
    assert reply.json()["edit"]["result"] == "Success"


def block(wiki, account):
    # An autoblock would shut every other test out of the shared wiki.
    wiki.maintain("blockUsers.php", "--performer=Admin", "--disable-autoblock", stdin=account.name)


def query_of(url):
    return {name: value for name, (value,) in parse_qs(urlsplit(url).query).items()}


def test_oauth_admits_by_edits_on_the_campaigns_wikis_and_refuses_the_blocked(
    team, visitor, oauth, new_wikipedian
):
    account, browser, wikis = new_wikipedian(), visitor(), team.editions

    def refusal():
        reply = browser.log_in(account, path="/campaigns/1")
        assert (reply.status_code, browser.send("GET /me").status_code) == (403, 401)
        return re.search('role="alert".*', reply.text)[0]

    team.set_rules()
    assert "is not a member here" in refusal()
    team.set_rules(open_from_edits=2)
    token = oauth.secrets_of(account, "access")[-1]
    for code in ("en", "es"):
        edit(wikis[code], token, f"By {account.name}")
    assert f"asks for 2 edits on its two wikis, and {account.name} has 1" in refusal()
    edit(wikis["ca"], token, f"By {account.name}")
    block(wikis["ca"], account)
    assert "is blocked on the ca wiki" in refusal()
    assert wiki_names(team.workspace) == {}

    wikis["ca"].maintain("blockUsers.php", "--performer=Admin", "--unblock", stdin=account.name)
    assert browser.log_in(account, path="/campaigns/1").headers["Location"] == "/campaigns/1"
    assert browser.call("GET /me") == {"id": 3, "name": account.name, "role": "volunteer"}
    block(wikis["en"], account)
    assert "account is blocked" in visitor().log_in(account).text


def test_oauth_keys_a_member_on_the_global_id_and_never_on_a_name(
    team, visitor, oauth, new_wikipedian
):
    account, browser = new_wikipedian(), visitor()
    team.coordinator.recruit(account.name.upper())
    browser.log_in(account)
    me = browser.call("GET /me")
    assert (me["name"], browser.call("GET /me/keys")) == (f"{account.name} (2)", [])

    renamed = type(account)(f"Renamed {account.name}", account.password)
    with closing(sqlite3.connect(oauth.meta.database)) as wiki, wiki:
        for table in ("user", "actor"):
            change = f"UPDATE {table} SET {table}_name = ? WHERE {table}_name = ?"
            wiki.execute(change, (renamed.name, account.name))
    (again := visitor()).log_in(renamed)
    assert again.call("GET /me") == me
    assert again.call("GET /me/wikipedia") == {"name": renamed.name, "logged_in": True}


def test_oauth_refuses_a_forged_replayed_or_late_callback(team, visitor, wikipedian, monkeypatch):
    browser, other = visitor(), visitor()
    callback, others = browser.go_to_wiki(wikipedian), other.go_to_wiki(wikipedian)
    ours, theirs = query_of(callback), query_of(others)
    start = f"{team.url}/oauth/callback"
    for client, url in [
        (visitor(), callback),
        (other, callback),
        (browser, f"{start}?code={ours['code']}"),
        (browser, f"{start}?code={ours['code']}&state=%F0%9F%98%80"),
    ]:
        reply = client.open(url)
        assert (reply.status_code, "not begun in this browser" in reply.text) == (400, True)
    # The state is right, so only PKCE stands between a stolen code and the account.
    stolen = other.open(f"{start}?code={ours['code']}&state={theirs['state']}")
    assert "no longer accepts this login" in stolen.text
    assert other.send("GET /me").status_code == 401

    assert browser.open(callback).status_code == 303
    browser.call("DELETE /session")
    assert "not begun in this browser" in browser.open(callback).text
    fresh = query_of(browser.call("POST /wikipedia/login", {})["url"])["state"]
    assert "no longer accepts" in browser.open(f"{start}?code={ours['code']}&state={fresh}").text
    late = browser.go_to_wiki(wikipedian)
    later = now() + timedelta(minutes=31)
    monkeypatch.setattr("wikipost.login.attempts.now", lambda: later)
    assert "has expired" in browser.open(late).text
    assert browser.send("GET /me").status_code == 401


def test_oauth_comes_back_only_to_this_server(visitor, wikipedian):
    for path in ("//example.org", "/\\example.org", "https://example.org"):
        assert visitor().log_in(wikipedian, path=path).headers["Location"] == "/"


def test_oauth_uses_an_invitation_once_for_its_role(team, visitor, wikipedian, new_wikipedian):
    team.set_rules()
    secret = team.coordinator.call("POST /invitations", {"role": "researcher"})["invitation"]
    first, second = visitor(), visitor()
    too_late = second.go_to_wiki(new_wikipedian(), invitation=secret)
    first.log_in(wikipedian, invitation=secret)
    assert first.call("GET /me")["role"] == "researcher"
    assert "invitation is no longer valid" in second.open(too_late).text
    assert second.send("POST /wikipedia/login", {"invitation": secret}).status_code == 401
    assert second.send("GET /me").status_code == 401


def test_oauth_links_an_account_and_refuses_another_members(
    team, visitor, wikipedian, new_wikipedian
):
    lead, volunteer, other = visitor(team.coordinator), visitor(team.volunteer), new_wikipedian()
    assert lead.call("GET /me/wikipedia") is None
    assert lead.log_in(wikipedian, LINK, path="/account").headers["Location"] == "/account"
    assert team.coordinator.call("GET /me/wikipedia")["name"] == wikipedian.name
    agent = team.workspace.wikis.edition("es").api.session.headers["User-Agent"]
    assert "/index.php?title=User:Viquipedista_%C3%80gil)" in agent

    assert "linked to another member" in volunteer.log_in(wikipedian, LINK).text
    assert "Your account is linked to" in lead.log_in(other, LINK).text
    begun = volunteer.go_to_wiki(other, LINK)
    volunteer.call("POST /session", {"key": team.coordinator.key})
    assert volunteer.open(begun).status_code == 403
    assert token_of(team, team.volunteer) is None

    visitor(team.volunteer).log_in(other, LINK)
    with team.workspace.database.transaction(write=True) as connection:
        sealed = (
            connection.execute(wiki_tokens.select().where(wiki_tokens.c.user == 1)).one().sealed
        )
        connection.execute(wiki_tokens.update(), {"sealed": sealed})
    assert token_of(team, team.volunteer) is None
    assert token_of(team, team.coordinator)

    lead.call("DELETE /me/wikipedia")
    assert token_of(team, team.coordinator) is None
    assert lead.send("GET /me").status_code == 401


def test_oauth_a_coordinator_can_lock_a_member_out_but_not_edit_as_them(team, visitor, wikipedian):
    (browser := visitor()).log_in(wikipedian)
    assert browser.send("DELETE /me/wikipedia").status_code == 409
    own = Client(team.url, browser.call("POST /me/keys")["key"])
    lent = Client(team.url, team.coordinator.call("POST /users/3/keys")["key"])
    derived = Client(team.url, lent.call("POST /me/keys")["key"])
    assert token_of(team, lent) is None
    browser.log_in(wikipedian, LINK)
    assert [each.send("GET /me").status_code for each in (own, lent, derived)] == [200, 401, 401]
    assert token_of(team, own)

    user = user_of(team.workspace, own)
    team.coordinator.call("DELETE /users/3/keys")
    assert wiki_credentials(team.workspace, user) is None
    assert browser.send("GET /me").status_code == 401
    assert "locked this account out" in browser.log_in(wikipedian).text
    team.coordinator.call("POST /users/3/keys")
    assert browser.log_in(wikipedian).status_code == 303


def test_oauth_tokens_are_renewed_until_revoked_and_retired_at_sign_out(
    team, visitor, oauth, wikipedian, monkeypatch
):
    wiki, browser = team.editions["ca"], visitor()
    browser.log_in(wikipedian)
    first = token_of(team, browser)
    assert name_at(wiki, first) == wikipedian.name
    assert token_of(team, browser) == first

    oauth.pass_time(wikipedian, 4 * HOUR)
    expired = ask(wiki, first)
    assert (expired.status_code, "invalid_token" in expired.headers["WWW-Authenticate"]) == (
        401,
        True,
    )
    second = token_of(team, browser, refresh=True)
    assert name_at(wiki, second) == wikipedian.name
    assert renewed_token(team.workspace, user_of(team.workspace, browser), first) == second
    # By now the first refresh token is dead, so this works only if the second was kept.
    oauth.pass_time(wikipedian, 4 * HOUR)
    with monkeypatch.context() as patch:
        patch.setattr("wikipost.login.tokens.time", lambda: time.time() + 4 * HOUR)
        assert name_at(wiki, token_of(team, browser)) == wikipedian.name

    oauth.revoke(wikipedian)
    current = token_of(team, browser)
    assert renewed_token(team.workspace, user_of(team.workspace, browser), current) == ""
    assert token_of(team, browser) is None
    assert browser.call("GET /me/wikipedia")["logged_in"] is False

    browser.log_in(wikipedian, LINK)
    last = token_of(team, browser)
    browser.call("DELETE /session")
    assert team.workspace.database.rows(wiki_tokens.select()) == []
    eventually(lambda: ask(wiki, last).status_code == 401)


@pytest.mark.parametrize("fault", ["url", "client_secret"])
def test_oauth_tokens_outlast_an_outage_or_a_wrong_secret(
    team, visitor, wikipedian, closed_api, monkeypatch, fault
):
    (browser := visitor()).log_in(wikipedian)
    monkeypatch.setenv(f"WIKIPOST_OAUTH__{fault.upper()}", closed_api)
    cause = "did not answer" if fault == "url" else "does not accept this server's application"
    with Workspace.open() as broken, pytest.raises(Unavailable, match=cause):
        wiki_credentials(broken, user_of(broken, browser), refresh=True)
    assert token_of(team, browser, refresh=True)


def test_oauth_tokens_are_in_no_file_log_export_or_backup(
    team, visitor, oauth, wikipedian, wikipost, caplog, monkeypatch
):
    caplog.set_level(logging.DEBUG)
    (browser := visitor(team.coordinator)).log_in(wikipedian, LINK)
    token_of(team, browser, refresh=True)
    monkeypatch.setenv("WIKIPOST_OMEGAT_JAR", "absent.jar")
    home, backup = team.workspace.home, Path("backup.zip")
    assert wikipost("backup", backup).code == 0
    with zipfile.ZipFile(backup) as archive:
        packed = b"".join(map(archive.read, archive.namelist()))
    seen = packed + caplog.text.encode() + browser.send("GET /campaigns/1/post-edits").content
    seen += b"".join(path.read_bytes() for path in home.rglob("*") if path.is_file())
    tokens = oauth.secrets_of(wikipedian, "access") + oauth.secrets_of(wikipedian, "refresh")
    assert [token for token in tokens if token.encode() in seen] == []
    (row,) = team.workspace.database.rows(wiki_tokens.select())
    assert row.sealed.encode() not in packed
    assert (home / "token.key").read_bytes().strip() not in packed
    assert (home / "token.key").stat().st_mode & 0o077 == 0

    monkeypatch.setenv("WIKIPOST_TOKEN_KEY", "another key " * 3)
    assert token_of(team, browser) is None
    assert "cannot read the tokens of 1 of the members" in wikipost("doctor").out
    monkeypatch.setenv("WIKIPOST_HOME", "restored")
    assert wikipost("restore", backup).code == 0
    with Workspace.open() as restored:
        assert wiki_names(restored) == {1: wikipedian.name}


def test_oauth_two_servers_share_a_login_and_only_one_renews_a_token(
    oauth_home, home, editions, oauth, wikipedian, shared_database, tmp_path, monkeypatch
):
    use_database(home, shared_database)
    monkeypatch.setenv("WIKIPOST_TOKEN_KEY", "0123456789abcdef" * 2)
    with ExitStack() as stack:
        one = stack.enter_context(Workspace.open())
        other = stack.enter_context(Workspace(tmp_path / "other", one.settings))
        team = found_team(one, editions, stack.enter_context(serving(one, oauth_home)))
        team.set_rules(open_from_edits=0)
        browser = Visitor(stack.enter_context(serving(other)), oauth)
        assert browser.log_in(wikipedian).status_code == 303
        user, issued = user_of(one, browser), len(oauth.secrets_of(wikipedian, "access"))
        with monkeypatch.context() as patch:
            patch.setattr("wikipost.login.provider.time", lambda: time.time() - 4 * HOUR)
            wiki_credentials(one, user, refresh=True)
        with ThreadPoolExecutor(6) as pool:
            found = set(pool.map(lambda each: wiki_credentials(each, user).token, [one, other] * 3))
    assert [*found] == oauth.secrets_of(wikipedian, "access")[issued + 1 :]
    assert name_at(editions["ca"], *found) == wikipedian.name
