"""Fixtures that drive the pages in Chromium."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

expect.set_options(timeout=30_000)


@pytest.fixture
def visit(browser, team):
    """Open a path in a browser of its own, as a member or as nobody. A script error fails."""
    errors = []
    with ExitStack() as contexts:

        def visit(member, path, **options):
            context = contexts.enter_context(browser.new_context(base_url=team.url, **options))
            context.set_default_timeout(60_000)
            if member:
                assert context.request.post("/api/v1/session", data={"key": member.key}).ok
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(error))
            page.goto(path)
            return page

        yield visit
    assert errors == []


@pytest.fixture
def edit(team, visit):
    """Claim an article, and open its second segment in the editor."""

    def edit(*wikitext):
        article = team.add_article(*wikitext)
        team.volunteer.call(f"POST /articles/{article['id']}/claim")
        page = visit(team.volunteer, f"/articles/{article['id']}/edit#2")
        expect(page.get_by_role("textbox").nth(1)).to_be_focused()
        return page, article

    return edit
