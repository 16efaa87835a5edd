"""What must hold on every page: users' text stays text, it fits a phone, and it is labelled."""

import pytest
from playwright.sync_api import expect

from rbmt import Pair
from rbmt.mending import Entry, Example, Proposal, ProposalType, Word
from tests.wikipost.web.browser.hands import AXE, serious_faults
from tests.wikipost.web.support import save
from wikipost.store.proposals import Case
from wikipost.web.app import PAGES

MARKUP = "\"'><img src=x onerror=alert(1)><script>alert(1)</script>{name} %(name)s"
# No title can hold an angle bracket, but one can still leave an attribute.
TITLE = "A \" onmouseover=alert(1) x=' & b"

UNNAMED_CONTROLS = """() => [...document.querySelectorAll(
    "input:not([type=hidden], [hidden]), select, textarea, button, a, [role=textbox], iframe"
)].filter((e) => !(e.labels?.length || e.ariaLabel || e.title || e.textContent.trim())).length"""


def test_browser_shows_markup_as_text_on_every_page_of_a_phone(team, visit):
    team.set_rules(name=MARKUP, terms=f"perro\t{MARKUP[1:]}", footer=MARKUP)
    article = team.add_article(f"El perro {MARKUP} come. [[Categoría:Marcas]]", TITLE)
    team.editions["es"].put({TITLE: "El gato. [[Categoría:Marcas]]"})
    path = f"/articles/{article['id']}"
    member = team.coordinator.recruit(MARKUP, "coordinator")
    member.call(f"POST {path}/claim")
    save(member, article, 1, MARKUP)
    save(member, article, 2, MARKUP, suggestion=MARKUP)
    member.call(f"POST {path}/submit")
    member.call(f"POST {path}/segments/2/comments", {"text": MARKUP})
    member.call(f"POST {path}/send-back", {"comment": MARKUP})
    member.call("POST /campaigns/1/queue")
    example = Example(MARKUP, MARKUP, MARKUP, MARKUP, (0, 9), (0, 9))
    word = Word("perro", ("n",))
    proposal = Proposal(
        "key",
        ProposalType.TERM,
        MARKUP,
        MARKUP,
        MARKUP,
        (Entry(word, word),),
        1,
        1,
        ((MARKUP, 1),),
        (example,),
    )
    team.workspace.proposals.renew(Pair.parse("es-ca"), MARKUP, [Case(proposal)])

    page = visit(member, "/account", viewport={"width": 360, "height": 640})
    page.on("dialog", lambda dialog: dialog.dismiss() or pytest.fail("a script ran"))
    for route in (route.path for pages in PAGES for route in pages.routes):
        reply = page.goto(route.format(campaign=1, article=article["id"], proposal=1) + "#2")
        assert reply.status == (400 if route == "/oauth/callback" else 200)
        if route.endswith("/select"):
            page.get_by_label("Category").fill("Marcas")
            page.keyboard.press("Enter")
            expect(page.get_by_role("link", name=TITLE)).to_be_visible()
        if route.endswith("/edit"):
            for part in (".target", ".comments", "#tags", "#matches", "#terms"):
                expect(page.locator(f".active {part}")).to_contain_text("<img src=x onerror")
        if route.endswith("/hand-over"):
            expect(page.locator("#outcome")).to_contain_class("bad")
        if route not in ("/join", "/oauth/callback", "/help"):
            expect(page.get_by_role("main")).to_contain_text("<script>alert(1)</script>")
        for frame in page.frames:
            injected = "img[src=x], [onerror], [onmouseover], body script:not([type])"
            assert frame.locator(injected).count() == 0, route
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, route
        assert page.evaluate(UNNAMED_CONTROLS) == 0, route
        if AXE.exists():
            assert serious_faults(page) == [], route


def test_browser_language_follows_the_reader_until_they_choose_another(team, visit):
    page = visit(None, "/join#wrong", locale="ca-ES")
    expect(page.locator("html")).to_have_attribute("lang", "ca")
    page.get_by_role("link", name="euskara").click()
    assert page.url.endswith("#wrong")
    page.goto("/join#wrong")
    expect(page.locator("html")).to_have_attribute("lang", "eu")
    page.locator("[name=name]").fill("A")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Gonbidapen")
