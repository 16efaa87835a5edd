"""Takes three real articles from the claim to a page on the wiki, in three ways each."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect

from benchmarks.patrol.articles import Article, read_articles
from benchmarks.patrol.family import fill, start
from omegat_bridge.tags import strip_tags
from tests.shared_data import SHARED
from tests.wikipost.web.browser.hands import SCREENS, Hands, box, keys, text

TITLES = {
    "biography": "Loris Francesco Capovilla",
    "tables": "Lorena Castell",
    "long": "Repositorio institucional",
}


@pytest.fixture(scope="module")
def articles():
    if (SHARED / "data").is_dir():
        real = {article.title: article for article in read_articles(SHARED / "data")}
        return {kind: real[title] for kind, title in TITLES.items()}
    folder = Path(__file__).with_name("articles")
    return {
        kind: Article("es", f"Muestra {kind}", (folder / f"{kind}.wiki").read_text("utf-8"))
        for kind in TITLES
    }


@pytest.fixture(scope="module")
def editions(articles, tmp_path_factory):
    """Wikis of their own, with stand-ins for the templates and pages that the articles use."""
    tables = articles["tables"]
    twinned = replace(tables, wikitext=f"{tables.wikitext}\n[[ca:Una actriu]]")
    chosen = [articles["biography"], twinned, articles["long"]]
    with start(tmp_path_factory.mktemp("journeys"), chosen) as wikis:
        fill(wikis, chosen, {}, lambda article, titles: list(titles))
        wikis["ca"].put({"Xiprer comú": "Un arbre.", "Categoria:Viatges de prova": "Proves."})
        wikis["ca"].put({"Una actriu": "Un esborrany."})
        yield wikis


@pytest.fixture(params=SCREENS)
def begin(request, team, visit, articles):
    """Claim an article, pass the tour, and give it a title of its own."""

    def begin(kind, *, proposed=False, exists=False):
        source = articles[kind].title
        if not proposed:
            team.coordinator.call("POST /campaigns/1/articles", {"titles": [source]})
        page = visit(team.volunteer, "/campaigns/1", **SCREENS[request.param])
        hands = Hands(page, request.param)
        if proposed:
            address = f"https://es.wikipedia.org/wiki/{source.replace(' ', '_')}"
            hands.fill(page.get_by_label("Title or address"), address)
            hands.send("Propose")
            hands.check_screen()
            team.coordinator.call("POST /proposed-articles/1/accept")
            page.reload()
        hands.send(f"Claim {source}")
        expect(page.get_by_text("The target wiki already has an article")).to_have_count(
            1 if exists else 0
        )
        hands.follow("Open the editor")
        expect(page.get_by_role("link", name="Help")).to_have_attribute("href", "/help#editor")
        tour = page.get_by_role("region", name="A short tour")
        expect(tour).to_be_in_viewport()
        expect(page.locator(".active > .confirm")).to_contain_class("toured")
        hands.press("Next")
        expect(tour).to_contain_text("2/4")
        hands.press("Close the tour")
        title = f"Viatge {kind} {request.param}"
        hands.fill(box(page, 1), title)
        hands.confirm()
        return hands, page, title

    return begin


def publish(hands, team):
    hands.open(hands.page.get_by_text("Use a bot password", exact=True))
    hands.fill(hands.page.get_by_label("Login name"), team.editions["ca"].user)
    hands.fill(hands.page.get_by_label("Bot password"), team.editions["ca"].password)
    hands.press("Publish with the bot password")


def on_the_wiki(team, title):
    """A page's wikitext, once MediaWiki is seen to render it with nothing red but links."""
    with requests.Session() as session:
        session.trust_env = False
        query = {"action": "parse", "page": title, "prop": "wikitext|text|templates"}
        reply = session.get(
            team.editions["ca"].api, params=query | {"format": "json", "formatversion": 2}
        )
    page = reply.json()["parse"]
    assert 'class="error' not in page["text"]
    assert [each["title"] for each in page["templates"] if not each["exists"]] == []
    return page["wikitext"]


def celebrates(hands, title):
    page = hands.page
    expect(page.get_by_text("This article is published.")).to_be_visible()
    expect(page.locator("h1 .badge")).to_have_text("Published")
    expect(page.locator(".notice.bad")).to_have_count(0)
    hands.check_screen()
    hands.follow("See the new page")
    expect(page.locator("h1")).to_have_text(title)


def format_and_link(hands, page):
    expect(box(page, 2).locator("b")).to_have_css("font-weight", "700")
    hands.enter(3)
    page.keyboard.type(" Plantà un [[")
    hands.pick(page.get_by_label("The article to link to"), "xip", "Xiprer comú")
    page.keyboard.type(" a Roma")
    keys(page, *["Shift+ArrowLeft"] * 4)
    hands.tool("Bold")
    assert text(page, 3).endswith("Plantà un [[Xiprer comú|xiprer comú]] a '''Roma'''")
    hands.tool("Undo")
    hands.tool("Italics")
    hands.tool("Link")
    hands.press("Apply", page.get_by_role("dialog"))
    page.keyboard.type(". {{cal citació}}")
    hands.confirm()
    expect(page.locator(".active .warning")).to_contain_text("as you typed them: {{")
    keys(page, *["Backspace"] * len(" {{cal citació}}"))
    assert text(page, 3).endswith(" a [[Roma|''Roma'']].")
    hands.confirm()


def restructure(hands, page):
    hands.enter(5)
    page.keyboard.type(" Fou el primer. Fou el segon.")
    keys(page, "Escape", *["ArrowLeft"] * len("Fou el segon."))
    hands.tool("Split")
    expect(page.locator(".active .target")).to_have_text("Fou el segon.")
    hands.enter(6)
    hands.tool("Leave out")
    hands.enter(9)
    hands.tool("Merge")
    expect(box(page, 10)).to_be_hidden()
    hands.enter(11)
    expect(box(page, 11).get_by_role("img", name="Reference [2]")).to_be_visible()
    hands.tool("Add a sentence")
    page.keyboard.type("Aquesta frase és meva.")
    hands.tool("Add a paragraph")
    page.keyboard.type("Aquest paràgraf també.")
    hands.tool("Cite")
    hands.fill(page.get_by_role("dialog").get_by_label("Wikitext"), "Una ''font'' nova.")
    expect(page.get_by_role("dialog").get_by_role("status")).to_have_text("Una font nova.")
    hands.check_screen()
    hands.press("Apply", page.get_by_role("dialog"))


def move_a_reference(hands, page):
    hands.enter(11)
    if hands.kind == "keyboard":
        keys(page, "Enter")
    else:
        hands.use(box(page, 11).get_by_role("img", name="Reference [2]"))
    hands.press("Move")
    hands.enter(8)
    if hands.kind == "keyboard":
        keys(page, "F8")
    else:
        hands.press("Put it here", exact=False)
    assert text(page, 8).endswith(".[2]")
    assert "[2]" not in text(page, 11)


def finish_the_page(hands, page):
    hands.open(page.get_by_text("What was adapted for this wiki"))
    with page.expect_navigation():
        hands.use(page.locator(".findings li", has_text="líder religioso").get_by_role("link"))
    hands.press("Change Ficha de líder religioso")
    hands.pick(page.get_by_role("combobox").first, "Infotaula p", "Infotaula persona")
    hands.choose(page.get_by_label("nombre: Goes into", exact=True), "nom")
    hands.check_screen()
    hands.send("Apply")
    expect(page.locator("#templates .asked")).to_contain_text("→ Infotaula persona")

    hands.follow("Categories")
    hands.pick(page.get_by_role("combobox"), "Viat", "Viatges de prova")
    expect(page.locator("#outcome")).to_have_text("Saved")

    hands.follow("Wikitext")
    wikitext = page.get_by_role("textbox")
    hands.fill(wikitext, wikitext.input_value().replace("és meva.", "és <u>meva</u>."))
    hands.send("Save and show the preview")
    expect(page.frame_locator("iframe").locator("u")).to_have_text("meva")


def test_browser_journey_of_a_biography_through_a_review(begin, team, visit):
    hands, page, title = begin("biography")
    format_and_link(hands, page)
    restructure(hands, page)
    move_a_reference(hands, page)
    left_out = page.locator("#segment-6 .source .link").last.inner_text()
    hands.confirm_the_rest()
    expect(page.locator("#unedited")).to_have_text(re.compile(r"^\d+% unedited \(limit 95%\)"))
    team.set_rules(refuse_unedited=0.5, warn_unedited=0.4)
    hands.follow("Preview and publish")
    finish_the_page(hands, page)

    hands.follow("Preview")
    expect(page.locator(".findings.bad")).to_contain_text("unedited machine translation")
    hands.check_screen()
    hands.send("Submit for review")

    reviewer = Hands(
        visit(team.coordinator, page.url.replace("preview", "review"), **SCREENS[hands.kind]),
        hands.kind,
    )
    third = reviewer.page.locator("#segment-3")
    expect(third.locator("ins")).to_contain_text("Plantà un xiprer")
    expect(reviewer.page.get_by_text("confirmed faster than they can be read")).to_be_visible()
    hasty = set(reviewer.page.locator("li:has(.badge.warned) > p").all_inner_texts())
    taught = {strip_tags(edit.source) for edit in team.stored()}
    assert hasty and taught and not hasty & taught
    reviewer.check_screen()
    reviewer.open(third.locator("summary"))
    reviewer.fill(third.get_by_role("textbox"), "Quan el plantà?")
    reviewer.send("Send")
    reviewer.fill(reviewer.page.get_by_label("What should be mended?"), "Una data")
    reviewer.send("Send back")

    hands.follow("Editor")
    expect(page.locator("#segment-3 .comments")).to_contain_text("Quan el plantà?")
    hands.enter(3)
    page.keyboard.type(" Era l'any 1970.")
    hands.confirm()
    hands.press("Mark as done")
    expect(page.locator(".comments")).to_have_count(0)
    hands.follow("Preview and publish")
    hands.send("Submit for review")
    reviewer.page.reload()
    reviewer.send("Approve")
    page.reload()
    publish(hands, team)
    celebrates(hands, title)

    wikitext = on_the_wiki(team, title)
    assert re.match(r"\{\{Infotaula persona\s*\|\s*nom\s*= ?\w", wikitext)
    assert "Plantà un [[xiprer comú]] a ''[[Roma]]''. Era l'any 1970.\n" in wikitext
    assert "Fou el primer. Fou el segon." in wikitext
    assert f"[[{left_out}]]" not in wikitext.partition("Fou el segon.")[2][:100]
    assert (
        "[[1964]]. Aquesta frase és <u>meva</u>.\n\n"
        "Aquest paràgraf també.<ref>Una ''font'' nova.</ref>\n"
    ) in wikitext
    assert wikitext.index("<ref>{{Ref-llibre") < wikitext.index("[[1964]]")
    assert ":Viatges de prova]]" in wikitext
    assert not any("és meva" in edit.text or not edit.text for edit in team.stored())


def test_browser_journey_of_an_article_with_tables_as_a_draft(begin, team):
    hands, page, title = begin("tables", exists=True)
    films, series = (page.locator(".block.table").nth(at) for at in (0, 1))
    expect(films.locator("th .target")).to_have_text(
        ["Pel·lícules", "Any", "Títol", "Personatge", "Notes"]
    )
    expect(films.get_by_text("2009")).to_be_visible()
    assert films.locator(".settled").count() >= 3

    repeated = films.locator(".segment", has_text="Cortometraje")
    hands.fill(repeated.first.locator("> .target"), "Curt")
    hands.confirm()
    expect(repeated.last).to_have_class(re.compile("confirmed"))
    expect(repeated.last.locator("> .target")).to_have_text("Curt")
    hands.press("Leave out Table", series, exact=False)
    hands.check_screen()
    for heading in ("Biografia", "Vida privada"):
        hands.jump(heading)
        expect(page.locator(".active .target")).to_have_text(heading)
        hands.press(f"Leave out the section {heading}")
    hands.press("Bring back Vida privada")
    private = page.locator(".block.heading:has-text('Vida privada') + .block")
    paragraphs = (private, private.locator("+ .block"))
    gone, unconfirmed = (each.locator(".target").first.inner_text()[:16] for each in paragraphs)
    hands.press("Leave out Paragraph", private, exact=False)
    hands.jump("Lead")
    hands.confirm_the_rest()
    hands.jump("Vida privada")
    hands.fill(paragraphs[1].locator(".target").first, f"{unconfirmed} a mig fer")

    team.set_rules(refuse_unedited=0.5, warn_unedited=0.4)
    hands.follow("Preview and publish")
    expect(page.locator(".findings.bad")).to_contain_text("unedited machine translation")
    expect(page.locator(".findings.info")).to_contain_text("all of “Biografía” is left out")
    expect(page.locator(".findings.info")).to_contain_text("not confirmed")
    expect(page.get_by_label("source language")).to_have_count(0)
    hands.use(page.get_by_label("Only as a draft"), "Space")
    publish(hands, team)
    hands.follow("See the draft")
    draft = page.locator("h1").inner_text()
    assert draft.endswith(f"/{title}")

    wikitext = on_the_wiki(team, draft)
    headings = re.findall(r"(?m)^=+ *(.*?) *=+$", wikitext)
    assert headings[:2] == ["Filmografia", "Pel·lícules"]
    assert "Vida privada" in headings
    assert "Sèries de televisió" not in headings
    assert gone not in wikitext and unconfirmed not in wikitext
    assert wikitext.count("{|") == wikitext.count("\n|}") >= 1
    assert len(re.findall(r"\| *Curt\n", wikitext)) == 2


def test_browser_journey_of_a_long_article_of_which_only_the_lead_is_published(
    begin, team, articles
):
    hands, page, title = begin("long", proposed=True)
    hands.open(page.locator("#outline summary"))
    outline = page.get_by_role("navigation", name="Contents")
    expect(outline.get_by_role("link").first).to_have_text("Lead1/5")
    hands.press("Translate only the lead")
    expect(page.locator("#count")).to_have_text("1 of 5 confirmed")

    dialog = page.get_by_role("dialog")
    hands.enter(4)
    keys(page, "Enter")
    hands.press("Remove", dialog)
    keys(page, "Enter")
    hands.fill(dialog.get_by_label("Wikitext"), "Una font corregida.")
    hands.press("Apply", dialog)
    hands.confirm()
    expect(page.locator(".active .warning")).to_contain_text("This is missing: [")
    hands.confirm()
    hands.fill(box(page, 3), "Avui són el mitjà més habitual per a desar i difondre documents.")
    named = re.search(r'<ref name="[^"]+"(?=>)', articles["long"].wikitext)[0]
    hands.tool("Cite")
    hands.fill(dialog.get_by_label("Wikitext"), f"{named} />")
    hands.press("Apply", dialog)
    hands.enter(5)
    expect(box(page, 5).get_by_role("img")).to_have_attribute("title", re.compile(f"^{named}>"))
    hands.tool("Leave out")
    hands.enter(3)
    hands.confirm_the_rest()
    expect(outline.get_by_role("link").first).to_have_text("Lead4/4")
    share = re.match(r"\d+%", page.locator("#unedited").inner_text())[0]

    team.set_rules(warn_unedited=0.1)
    hands.follow("Preview and publish")
    expect(page.get_by_text(f"{share} of the text is unedited")).to_be_visible()
    hands.follow("Templates")
    expect(page.locator("#templates")).to_contain_text("Control de autoridades → Autoritat")
    hands.press("Change Control de autoridades")
    # A group of radio buttons is one stop for Tab, and the arrow keys choose within it.
    fate = "Use one of the target" if hands.kind == "keyboard" else "Leave it out"
    hands.use(page.get_by_label(fate), "ArrowDown")
    hands.send("Apply")
    expect(page.locator("#templates .asked .badge")).to_have_text("Left out")
    hands.follow("Preview")
    expect(page.get_by_text("Ready to publish.")).to_be_visible()
    publish(hands, team)
    celebrates(hands, title)

    wikitext = on_the_wiki(team, title)
    assert re.findall(r"(?m)^=+ *(.*?) *=+$", wikitext) == ["Referències"]
    assert "Avui són el mitjà més habitual" in wikitext
    assert "<ref>Una font corregida.</ref>" in wikitext
    assert re.search(rf"documents\.{re.escape(named)} ?>\{{\{{Ref-", wikitext)
    assert wikitext.count("<ref>") == 1
    assert "{{Autoritat}}" not in wikitext
