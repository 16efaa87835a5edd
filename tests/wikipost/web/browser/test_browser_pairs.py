"""Finding a language pair by name. Other pairs may be installed, so no test counts on a total."""

import pytest
from playwright.sync_api import expect

from tests.server_fixtures import serving
from wikipost.workspace import Workspace


def search(page, query):
    """The codes of the pairs that are then shown, in order."""
    page.get_by_role("searchbox").fill(query)
    return page.locator(".pairs li:visible code").all_inner_texts()


@pytest.fixture
def form(team, visit):
    page = visit(team.coordinator, "/")
    page.get_by_text("Start a campaign").click()
    page.get_by_label("Name").fill("Cats")
    return page


def test_browser_search_finds_a_pair_by_its_names_and_codes(form):
    everything = search(form, "")
    for query, first in {
        "spanish catalan": "es-ca",
        "Catalan → Spanish": "ca-es",
        "  SPAN cat ": "es-ca",
        "espanol català": "es-ca",
        "euskara castellano": "eu-es",
        "русский беларус": "ru-be",
        "srpski to slovene": "sr-sl",
        "es-ca": "es-ca",
        "spa-cat_valencia": "es-ca_valencia",
    }.items():
        found = search(form, query)
        assert found[0] == first, query
        assert "ru-uk" not in found, query
        expect(form.locator(".pairs").get_by_role("status")).to_have_text(
            f"Pairs found: {len(found)}"
        )
    assert {"ru-be", "be-ru"} <= set(search(form, "belarusian"))
    assert search(form, "") == everything


def test_browser_search_chooses_a_pair_from_the_keyboard(team, form):
    search(form, "basque spanish")
    form.keyboard.press("Enter")
    expect(form.get_by_role("radio", name="Basque → Spanish eu-es", exact=True)).to_be_checked()
    form.get_by_role("button", name="Create").click()
    expect(form.locator("h1")).to_have_text("Cats Basque → Spanish")
    assert [each["pair"] for each in team.coordinator.call("GET /campaigns")] == ["es-ca", "eu-es"]
    form.goto("/?lang=es")
    expect(form.locator(".cards")).to_contain_text("Euskera → Español")


def test_browser_search_leaves_no_choice_out_of_sight(form):
    can_be_sent = "document.querySelector('.pairs').closest('form').checkValidity()"
    form.get_by_role("radio", name="Spanish → Catalan es-ca", exact=True).check()
    search(form, "catalan")
    assert form.evaluate(can_be_sent)
    assert search(form, "<b>(no such language") == []
    expect(form.get_by_text("No pair matches this search.")).to_be_visible()
    assert not form.evaluate(can_be_sent)
    search(form, "")
    assert not form.evaluate(can_be_sent)


def test_browser_personal_server_lists_pairs_in_the_readers_language(browser):
    with (
        Workspace.open() as workspace,
        serving(workspace) as url,
        browser.new_context(locale="ca", viewport={"width": 360, "height": 640}) as context,
    ):
        page = context.new_page()
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert search(page, "angles espanyol")[0] == "en-es"
        expect(page.locator(".pairs li").first).to_have_text("Anglès → Espanyol en-es")


def test_browser_search_shows_a_pair_once_under_wikipedias_codes(form):
    assert "nb-nn" not in search(form, "")
    assert search(form, "nob-nno")[0] == "no-nn"
    assert search(form, "croatian slovenian")[0] == "hr-sl"
