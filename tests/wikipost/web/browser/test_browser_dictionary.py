"""The review page and the cloud, on the installed Spanish-Catalan pair."""

import json
import time

import pytest
from playwright.sync_api import expect

from rbmt import Pair
from tests.rbmt.paradigms.support import SAMPLE
from tests.wikipost import speaker
from tests.wikipost.web.support import save, segments
from wikipost.dictionary.material import from_campaigns
from wikipost.dictionary.mining import mine_proposals

POST_EDITS = {
    "Compró una chirimbola nueva.": "Va comprar un estri nou.",
    "Busca un archivo.": "Busca un fitxer.",
    "Abre un archivo.": "Obre un fitxer.",
}


@pytest.fixture
def wiki_home(wiki_home, configure):
    configure(f"[campaigns.es-ca]\nsource_dix = {json.dumps(str(SAMPLE))}")
    return wiki_home


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    expect(page.locator("[aria-busy]")).to_have_count(0)


def drag_by_touch(page, word, box):
    touch = page.context.new_cdp_session(page)
    for kind, element in (("touchStart", word), ("touchMove", box)):
        place = element.bounding_box()
        point = {"x": place["x"] + place["width"] / 2, "y": place["y"] + place["height"] / 2}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_browser_review_and_cloud_put_a_new_noun_into_the_engine(team, visit):
    article = team.add_article(" ".join([*POST_EDITS, "Las chirimbolas rojas"]))
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    for number, text in enumerate(POST_EDITS.values(), 2):
        save(team.volunteer, article, number, text)
    pair = Pair.parse("es-ca")
    mine_proposals(team.workspace, pair, from_campaigns(team.workspace, pair), lambda *_: None)

    page = visit(team.volunteer, "/campaigns/1/dictionary", has_touch=True)
    changes = page.locator("tbody th")
    expect(changes.first).to_contain_text("archivo → fitxer")
    expect(page.locator(".example").first).to_contain_text("Abre un archivo.")
    expect(page.locator(".example").first).to_contain_text("Obre un arxiu.")
    expect(page.locator(".example mark").nth(1)).to_have_text("fitxer")
    page.get_by_text("Edit the translation").first.click()
    page.get_by_label("As a dictionary").first.fill("document")
    page.keyboard.press("Enter")
    expect(changes.first).to_contain_text("archivo → document")
    page.get_by_role("button", name="Reject archivo").first.click()
    expect(page.get_by_text("archivo → document")).to_have_count(0)
    for _ in range(2):
        page.get_by_role("link", name="Proposal", exact=True).click()
    expect(page.locator("[aria-sort=descending]")).to_have_text("Proposal")
    expect(changes.first).to_contain_text("chirimbola → estri")

    page.get_by_role("link", name="Teach its other forms").click()
    word, unsure = page.locator("#cloud button").first, page.locator("[data-box=unsure]")
    for way, sort in {
        "mouse": lambda: word.drag_to(unsure),
        "two taps": lambda: word.tap() or unsure.tap(),
        "touch": lambda: drag_by_touch(page, word, unsure),
        "key": lambda: word.press("3"),
    }.items():
        form = word.text_content()
        sort()
        expect(unsure.locator("p"), way).to_have_text(form)
        press(page, "Undo")
        expect(unsure.locator("p")).to_be_empty()

    page.locator("#cloud").get_by_text("chirimbolas").press("1")
    expect(page.locator("[aria-busy]")).to_have_count(0)
    page.get_by_label("Ask me one question at a time").check()
    while page.locator("#asking").is_visible():
        press(page, "Yes" if speaker.agrees(page.locator("#question").text_content()) else "No")
    expect(page.locator("#result")).to_contain_text("chirimbola noun, feminine")
    page.get_by_role("button", name="Yes").click()
    page.get_by_role("button", name="Accept").click()
    expect(page.get_by_role("link", name="Accepted 1")).to_be_visible()
    assert "chirimbolas" in segments(team.volunteer, article)[4]["suggestion"]["text"]

    press(visit(team.coordinator, "/campaigns/1/dictionary"), "Put the accepted into service")
    deadline = time.monotonic() + 300
    while segments(team.volunteer, article)[4]["suggestion"]["text"] != "Els estris vermells":
        assert time.monotonic() < deadline
        time.sleep(0.5)
