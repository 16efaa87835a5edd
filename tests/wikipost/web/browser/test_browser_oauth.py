"""Logging in with Wikipedia, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.oauth_fixtures import log_in
from wikipost.campaign.accounts import Accounts
from wikipost.login.tokens import wiki_credentials
from wikipost.wiki import Account


@pytest.fixture
def team(oauth_team):
    return oauth_team


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_browser_oauth_takes_a_newcomer_from_a_campaigns_link_back_to_it(team, visit, wikipedian):
    team.set_rules()
    settings = visit(team.coordinator, "/campaigns/1/settings")
    settings.get_by_label("join with no invitation").fill("0")
    press(settings, "Save")
    expect(settings.get_by_text("Saved")).to_be_visible()
    link = settings.locator("code").inner_text()

    page = visit(None, link, viewport={"width": 360, "height": 640})
    expect(page.get_by_text("Open to every Wikipedian.")).to_be_visible()
    log_in(page, wikipedian, "Cancel")
    expect(page.get_by_role("alert")).to_contain_text("cancelled")
    log_in(page, wikipedian)
    expect(page).to_have_url(f"{team.url}/campaigns/1")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Campaign")

    user = Accounts(team.workspace.database).user(3)
    credentials = wiki_credentials(team.workspace, user)
    assert Account(team.workspace.wikis.edition("ca"), credentials).name == wikipedian.name
    page.goto("/account")
    expect(page.get_by_text("Logged in", exact=True)).to_be_visible()
    expect(page.get_by_role("button", name="Revoke")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    press(page, "Sign out")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert wiki_credentials(team.workspace, user) is None


def test_browser_oauth_accepts_an_invitation_and_shows_no_key(team, visit, wikipedian):
    team.set_rules()
    page = visit(None, team.coordinator.call("POST /invitations", {"role": "coordinator"})["path"])
    log_in(page, wikipedian)
    expect(page.get_by_role("heading", name="Campaigns")).to_be_visible()
    page.goto("/people")
    expect(page.get_by_text(f"On Wikipedia: {wikipedian.name}")).to_be_visible()
    expect(page.get_by_text("Locked out")).to_have_count(0)
    expect(page.get_by_role("textbox", name="Contact")).to_have_value(re.compile("title=User:"))
