"""Handing a text to a real wiki's own form, from another site, in Chromium."""

from datetime import UTC, datetime, timedelta
from html import escape

import pytest

from tests.wiki_fixtures import AS_ON_WIKIPEDIA
from wikipost.wiki import EditRefused

PASSWORD = "a password for the browser"
TEXT = "'''Café''' & <b>\"𐍈\"</b> </textarea>\n\nSecond paragraph."


@pytest.fixture(scope="module")
def reader(strict):
    strict.maintain("createAndPromote.php", "Reader", PASSWORD)


@pytest.fixture
def page(browser, reader):
    with browser.new_context(java_script_enabled=False) as context:
        context.set_default_timeout(60_000)
        context.route("**/load.php*", lambda route: route.abort())
        yield context.new_page()


def log_in(page, wiki):
    page.goto(f"{wiki.url}/index.php?title=Special:UserLogin")
    page.fill("#wpName1", "Reader")
    page.fill("#wpPassword1", PASSWORD)
    page.click("#wpLoginAttempt")
    page.wait_for_selector("#pt-logout", state="attached")


def leave_another_site(page, html):
    """The wiki is on 127.0.0.1, so to a browser, localhost is another site."""
    body = f'<meta charset="utf-8">{html}'
    page.route(
        "http://localhost/", lambda route: route.fulfill(body=body, content_type="text/html")
    )
    page.goto("http://localhost/")
    page.click("#go")
    page.wait_for_selector("#wpTextbox1")


def post(page, form):
    fields = "".join(
        f'<input type="hidden" name="{name}" value="{escape(value)}">'
        for name, value in form.fields.items()
    )
    button = '<button id="go">Go</button>'
    leave_another_site(page, f'<form method="post" action="{escape(form.action)}">{fields}{button}')


def is_logged_in(page):
    return page.locator("#pt-logout").count() == 1


def test_a_browser_publishes_through_the_form_as_its_own_user(page, strict, en):
    strict.put({"Café & C++?": "Deleted before."})
    strict.maintain("deleteBatch.php", "-u", "Admin", stdin="Café & C++?\n")
    with strict.configured(AS_ON_WIKIPEDIA):
        log_in(page, strict)
        form = en.edit_form("Café & C++?", TEXT, "From [[:es:Café]]")
        post(page, form)

        assert form.keeps_login and is_logged_in(page)
        assert "Second paragraph." in page.inner_text("#wikiPreview")
        assert en.creation("Café & C++?") is None
        page.click("#wpSave")
        page.wait_for_selector("body.action-view")

    made = en.creation("café_&_C++?")
    assert (made.user, made.summary, made.is_anonymous) == ("Reader", "From [[:es:Café]]", False)
    assert abs(datetime.now(UTC) - made.time) < timedelta(minutes=5)
    article = en.fetch(made.title)
    assert (article.text, article.revision, article.url) == (TEXT, made.revision, made.url)


def test_the_form_in_a_browser_overwrites_no_page_that_was_made_meanwhile(page, strict, en):
    form = en.edit_form("Overtaken", "Ours.", "")
    strict.put({"Overtaken": "Theirs."})
    post(page, form)
    with page.expect_navigation():
        page.click("#wpSave")

    assert en.fetch("Overtaken").text == "Theirs."
    assert "Edit conflict" in page.title()


def test_where_a_browser_would_withhold_the_login_only_the_link_keeps_it(page, strict, en):
    with strict.configured("$wgCookieSameSite = 'Lax';"):
        log_in(page, strict)
        form = en.edit_form("By link", TEXT, "A & B")
        leave_another_site(page, f'<a id="go" href="{escape(form.link)}">Go</a>')

        assert is_logged_in(page)
        assert page.input_value("#wpSummary") == "A & B"
        post(page, form)
        assert not form.keeps_login and not is_logged_in(page)


def test_a_wiki_that_says_nothing_of_its_cookies_is_not_trusted_to_keep_a_login(en):
    assert not en.edit_form("Anything", "", "").keeps_login


def test_an_impossible_title_has_no_form_and_no_creation(en):
    with pytest.raises(EditRefused, match="no page can have that title"):
        en.edit_form("C#", "", "")
    assert en.creation("Main Page#Top") is en.creation("Special:Version") is None
