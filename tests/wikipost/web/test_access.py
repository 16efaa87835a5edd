"""Every route, tried with every role and with none."""

import re

import pytest
import requests

from sandbox.client import Client
from tests.server_fixtures import serving
from wikipost.campaign.accounts import Accounts, Role
from wikipost.web import access
from wikipost.web.app import PAGES, create_app
from wikipost.workspace import Workspace

COORDINATOR = {"coordinator"}
VOLUNTEER = {"volunteer", "coordinator"}
RESEARCHER = {"researcher", "coordinator"}
MEMBER = {"volunteer", "researcher", "coordinator"}
ANYONE = {*MEMBER, None}

ROUTES = {
    "GET /": ANYONE,
    "GET /join": ANYONE,
    "GET /oauth/callback": ANYONE,
    "GET /health": ANYONE,
    "GET /account": MEMBER,
    "GET /people": COORDINATOR,
    "GET /campaigns/{campaign}": MEMBER,
    "GET /campaigns/{campaign}/queue": VOLUNTEER,
    "GET /campaigns/{campaign}/board": RESEARCHER,
    "GET /campaigns/{campaign}/select": COORDINATOR,
    "GET /campaigns/{campaign}/settings": COORDINATOR,
    "GET /campaigns/{campaign}/dictionary": MEMBER,
    "GET /campaigns/{campaign}/dictionary/{proposal}": VOLUNTEER,
    "GET /articles/{article}": MEMBER,
    "GET /articles/{article}/edit": VOLUNTEER,
    "GET /articles/{article}/preview": VOLUNTEER,
    "GET /articles/{article}/hand-over": VOLUNTEER,
    "GET /articles/{article}/templates": VOLUNTEER,
    "GET /articles/{article}/categories": VOLUNTEER,
    "GET /articles/{article}/wikitext": VOLUNTEER,
    "GET /articles/{article}/review": VOLUNTEER,
    "GET /help": ANYONE,
    "GET /translate": MEMBER,
    "POST /translate": MEMBER,
    "GET /listPairs": MEMBER,
    "POST /api/v1/join": ANYONE,
    "POST /api/v1/join/browser": ANYONE,
    "POST /api/v1/wikipedia/login": ANYONE,
    "GET /api/v1/me/wikipedia": MEMBER,
    "POST /api/v1/me/wikipedia": MEMBER,
    "DELETE /api/v1/me/wikipedia": MEMBER,
    "PUT /api/v1/contact": COORDINATOR,
    "POST /api/v1/session": ANYONE,
    "DELETE /api/v1/session": MEMBER,
    "GET /api/v1/me": MEMBER,
    "GET /api/v1/me/keys": MEMBER,
    "POST /api/v1/me/keys": MEMBER,
    "DELETE /api/v1/me/keys/{key}": MEMBER,
    "GET /api/v1/invitations": COORDINATOR,
    "POST /api/v1/invitations": COORDINATOR,
    "DELETE /api/v1/invitations/{invitation}": COORDINATOR,
    "GET /api/v1/users": COORDINATOR,
    "POST /api/v1/users/{user}/keys": COORDINATOR,
    "DELETE /api/v1/users/{user}/keys": COORDINATOR,
    "POST /api/v1/users/{user}/retract": COORDINATOR,
    "GET /api/v1/campaigns": MEMBER,
    "POST /api/v1/campaigns": COORDINATOR,
    "PUT /api/v1/campaigns/{campaign}/rules": COORDINATOR,
    "POST /api/v1/campaigns/{campaign}/articles": COORDINATOR,
    "GET /api/v1/campaigns/{campaign}/proposed-articles": VOLUNTEER,
    "POST /api/v1/campaigns/{campaign}/proposed-articles": VOLUNTEER,
    "POST /api/v1/proposed-articles/{number}/accept": COORDINATOR,
    "DELETE /api/v1/proposed-articles/{number}": VOLUNTEER,
    "POST /api/v1/campaigns/{campaign}/selection": COORDINATOR,
    "GET /api/v1/campaigns/{campaign}/statistics": RESEARCHER,
    "GET /api/v1/campaigns/{campaign}/post-edits": RESEARCHER,
    "GET /api/v1/campaigns/{campaign}/corpus.zip": RESEARCHER,
    "GET /api/v1/campaigns/{campaign}/models": RESEARCHER,
    "POST /api/v1/campaigns/{campaign}/models/train": RESEARCHER,
    "PUT /api/v1/campaigns/{campaign}/models/in-service": COORDINATOR,
    "GET /api/v1/articles": MEMBER,
    "GET /api/v1/articles/{article}": MEMBER,
    "DELETE /api/v1/articles/{article}": COORDINATOR,
    "POST /api/v1/articles/{article}/claim": VOLUNTEER,
    "POST /api/v1/articles/{article}/release": VOLUNTEER,
    "POST /api/v1/articles/{article}/submit": VOLUNTEER,
    "POST /api/v1/articles/{article}/approve": COORDINATOR,
    "POST /api/v1/articles/{article}/send-back": COORDINATOR,
    "POST /api/v1/articles/{article}/retract": COORDINATOR,
    "GET /api/v1/articles/{article}/preview": VOLUNTEER,
    "GET /api/v1/articles/{article}/obstacles": VOLUNTEER,
    "POST /api/v1/articles/{article}/publish": VOLUNTEER,
    "POST /api/v1/articles/{article}/hand-over": VOLUNTEER,
    "POST /api/v1/articles/{article}/follow": VOLUNTEER,
    "GET /api/v1/articles/{article}/segments": VOLUNTEER,
    "POST /api/v1/articles/{article}/segments": VOLUNTEER,
    "GET /api/v1/articles/{article}/segments/{segment}": VOLUNTEER,
    "GET /api/v1/articles/{article}/project.zip": VOLUNTEER,
    "POST /api/v1/articles/{article}/upload": VOLUNTEER,
    "GET /api/v1/articles/{article}/suggestions": VOLUNTEER,
    "GET /api/v1/articles/{article}/templates": VOLUNTEER,
    "PUT /api/v1/articles/{article}/templates": VOLUNTEER,
    "GET /api/v1/articles/{article}/templates/match": VOLUNTEER,
    "PUT /api/v1/articles/{article}/categories": VOLUNTEER,
    "GET /api/v1/articles/{article}/wikitext": VOLUNTEER,
    "PUT /api/v1/articles/{article}/wikitext": VOLUNTEER,
    "DELETE /api/v1/articles/{article}/wikitext": VOLUNTEER,
    "GET /api/v1/articles/{article}/comments": VOLUNTEER,
    "POST /api/v1/articles/{article}/segments/{segment}/comments": VOLUNTEER,
    "POST /api/v1/articles/{article}/segments/{segment}/resolve": VOLUNTEER,
    "GET /api/v1/campaigns/{campaign}/template-choices": VOLUNTEER,
    "DELETE /api/v1/campaigns/{campaign}/template-choices/{choice}": COORDINATOR,
    "GET /api/v1/campaigns/{campaign}/titles": VOLUNTEER,
    "POST /api/v1/campaigns/{campaign}/render": VOLUNTEER,
    "POST /api/v1/campaigns/{campaign}/queue": VOLUNTEER,
    "GET /api/v1/campaigns/{campaign}/queue/segments": VOLUNTEER,
    "POST /api/v1/campaigns/{campaign}/queue/segments": VOLUNTEER,
    "GET /api/v1/campaigns/{campaign}/queue/segments/{segment}": VOLUNTEER,
    "GET /api/v1/campaigns/{campaign}/queue/suggestions": VOLUNTEER,
    "GET /api/v1/campaigns/{campaign}/proposals": MEMBER,
    "POST /api/v1/campaigns/{campaign}/proposals/mine": RESEARCHER,
    "POST /api/v1/campaigns/{campaign}/proposals/apply": COORDINATOR,
    "GET /api/v1/campaigns/{campaign}/patches.zip": RESEARCHER,
    "POST /api/v1/proposals/{proposal}/decision": VOLUNTEER,
    "PUT /api/v1/proposals/{proposal}/target": VOLUNTEER,
    "POST /api/v1/proposals/{proposal}/questions": VOLUNTEER,
    "PUT /api/v1/proposals/{proposal}/paradigm": VOLUNTEER,
    "POST /api/v1/proposals/{proposal}/undo": COORDINATOR,
    "POST /api/v1/translate": MEMBER,
    "POST /api/v1/complete": MEMBER,
    "POST /api/v1/alternatives": MEMBER,
    "POST /api/v1/spelling": MEMBER,
    "GET /api/v1/plugin.jar": MEMBER,
}
CONNECTOR = ("GET /translate", "POST /translate", "GET /listPairs")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    (home / "wikipost.toml").write_text('default_api = ""')
    with Workspace.open(home) as workspace, serving(workspace) as url:
        accounts = Accounts(workspace.database)
        yield url, accounts, {role: accounts.grant(role, role)[1] for role in Role}


def status(url, route, **options):
    """Ask about things that do not exist, so that those who are let in can change nothing."""
    method, path = re.sub(r"{\w+}", "999", route).split()
    reply = requests.request(method, url + path, timeout=120, **options)
    assert reply.status_code < 500
    return reply.json()["responseStatus"] if route in CONNECTOR else reply.status_code


def test_the_table_has_every_route():
    with Workspace.open() as workspace:
        documented = create_app(workspace).openapi()["paths"]
    served = {f"{method.upper()} {path}" for path in documented for method in documented[path]}
    served |= {f"{m} {r.path}" for pages in PAGES for r in pages.routes for m in r.methods}
    assert served == set(ROUTES)


@pytest.mark.parametrize("route", ROUTES)
def test_a_key_opens_a_route_to_its_roles_alone(server, route):
    url, _, keys = server
    for role, key in [*keys.items(), (None, ""), (None, "0" * 40)]:
        if route in CONNECTOR:
            answer = status(url, route, params={"key": key})
        else:
            answer = status(url, route, headers={"Authorization": f"Bearer {key}"} if key else {})
        if role in ROUTES[route]:
            assert answer not in (401, 403), role
        else:
            assert answer == (403 if role else 401), role


@pytest.mark.parametrize("route", sorted(set(ROUTES) - {*CONNECTOR}))
def test_a_session_does_too_and_a_change_needs_its_token(server, route):
    url, accounts, keys = server
    for role, key in keys.items():
        session = accounts.open_session(key)
        cookies = {access.COOKIE: session}
        if not route.startswith("GET") and ROUTES[route] != ANYONE:
            other = access.csrf_token(accounts.open_session(key))
            for headers in ({}, {access.CSRF_HEADER: other}):
                assert status(url, route, cookies=cookies, headers=headers) == 403
        headers = {access.CSRF_HEADER: access.csrf_token(session)}
        answer = status(url, route, cookies=cookies, headers=headers)
        assert (answer not in (401, 403)) == (role in ROUTES[route]), role


def test_another_site_cannot_sign_a_browser_in(server):
    url, _, keys = server
    headers = {"Sec-Fetch-Site": "cross-site"}
    body = {"key": keys["volunteer"]}
    assert status(url, "POST /api/v1/session", json=body, headers=headers) == 403
    cookie = requests.post(f"{url}/api/v1/session", json=body).headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert "SameSite=lax" in cookie


def test_a_personal_server_translates_with_no_key_and_does_nothing_else():
    with Workspace.open() as workspace, serving(workspace) as url:
        body = {"pair": "spa-cat", "source": "El <g0>agua</g0>"}
        assert Client(url).call("POST /translate", body)["suggestion"] == "L'<g0>aigua</g0>"
        assert "A personal server" in requests.get(url).text
        assert Client(url).send("POST /invitations", {}).status_code == 401
