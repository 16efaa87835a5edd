"""The editor: chips, marks, keys, and autosave."""

import re
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from spe_training import Edit, Evidence, Example, Suggestion
from spe_training.interactive import Confidence, WordConfidence
from tests.wikipost.web.support import save, segments

SUGGESTION = "El <g0>gos</g0> menja a la casa gran."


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


def text(page, number=2):
    return (
        page.get_by_role("textbox")
        .nth(number - 1)
        .evaluate("async (box) => (await import('/static/editor/chips.js')).toText(box)")
    )


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def marked(page, kind):
    return page.evaluate("(kind) => [...CSS.highlights.get(kind)].map(String).sort()", kind)


def test_browser_chips_are_protected_and_can_be_put_back(team, edit):
    page, _ = edit()
    keys(page, *["ArrowRight"] * 3, "Delete")
    assert text(page) == SUGGESTION
    keys(page, "Delete")
    assert text(page) == "El gos</g0> menja a la casa gran."
    keys(page, "Control+Enter")
    expect(page.locator(".active .warning")).to_contain_text("Some tags are missing")
    keys(page, "Control+z", "Control+b", "Enter")
    assert text(page) == SUGGESTION

    keys(page, "Control+a")
    page.keyboard.type("Un ca")
    keys(page, "Shift+ArrowLeft", "Shift+ArrowLeft", "F8")
    page.keyboard.type(" dina.")
    assert text(page) == "Un <g0>ca</g0> dina."

    page.evaluate("""() => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/html", "<b>Bold</b>");
        clipboardData.setData("text/plain", " Two\\nlines");
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }""")
    keys(page, "Control+Enter")
    expect(page.get_by_role("textbox").nth(2)).to_be_focused()
    expect(page.locator("#saving")).to_have_text("Saved")
    assert [edit.text for edit in team.stored()] == ["Un <g0>ca</g0> dina. Two lines"]


def test_browser_keeps_work_through_a_dropped_connection_and_a_reload(team, edit):
    page, article = edit()
    page.route("**/segments", lambda r: r.abort() if r.request.method == "POST" else r.continue_())
    keys(page, "End")
    page.keyboard.type(" Confirmed")
    keys(page, "Control+Enter")
    page.keyboard.type("SavedSegment ")
    expect(page.locator("#trouble")).to_contain_text("kept in this browser")

    page.reload()
    expect(page.locator("#count")).to_have_text("1 of 3 confirmed")
    assert text(page, 3).startswith("SavedSegment El nen")
    assert team.stored() == []

    page.unroute("**/segments")
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator("#trouble")).to_be_hidden()
    assert [edit.text for edit in team.stored()] == [f"{SUGGESTION} Confirmed"]
    assert segments(team.volunteer, article)[2]["saved"]["text"] == text(page, 3)
    assert page.evaluate("localStorage.length") == 0


def test_browser_marks_changes_with_their_reason_and_reverts_one_by_a_key(team, edit, monkeypatch):
    class Fixed:
        """A post-editor whose edits are known, so that the test is of the page alone."""

        def sessions(self, raws, sources, document):
            return [
                SimpleNamespace(
                    suggestion=Suggestion.from_edits(raw, self.edits(raw)),
                    confidence=Confidence(0.6, (WordConfidence(8, 13, 0.25),)),
                    complete=lambda prefix: [],
                )
                for raw in raws
            ]

        def doubts(self, phrases):
            return dict.fromkeys(phrases, (0.9, 9))

        def edits(self, raw):
            evidence = Evidence("phrase", 1, 7, 9, examples=(Example("Un gos", "Un ca"),))
            for old, new in (("gos", "ca"), ("molt ", ""), ("gran", "grossa")):
                if old in raw and "menja" in raw:
                    yield Edit(raw.index(old), raw.index(old) + len(old), new, evidence)

    monkeypatch.setattr("wikipost.models.online.Learner", lambda editor: Fixed())
    page, _ = edit("Un 😀 '''perro''' come frobnicado en la casa muy grande.")
    assert text(page) == "Un 😀 <g0>ca</g0> menja frobnicado a la casa grossa."
    expect(page.locator("#changes li")).to_have_count(3)
    expect(page.locator("#changes li").first).to_contain_text("7 of 9 times.As in: Un ca")

    page.keyboard.type("Aiguaa ")
    expect(page.locator("#doubts")).to_contain_text("AiguaaNot in the spelling dictionary")
    assert marked(page, "change") == ["", "ca", "grossa"]
    assert (marked(page, "unknown"), marked(page, "misspelt")) == (["frobnicado"], ["Aiguaa"])
    expect(page.locator(".active .place .confidence")).to_have_text("Confidence:60%")
    assert marked(page, "unsure") == ["menja"]

    keys(page, "Escape", "F2")
    assert text(page) == "Aiguaa Un 😀 <g0>gos</g0> menja frobnicado a la casa grossa."
    keys(page, "Control+End", "F2")
    assert text(page).endswith("a la casa gran.")
    keys(page, "Control+z")
    assert text(page).endswith("a la casa grossa.")


def test_browser_term_corrected_in_one_segment_is_corrected_in_a_later_one(team, edit):
    page, _ = edit("Compró un ordenador. Vive en Madrid. Un '''ordenador''' nuevo es caro.")
    assert text(page, 4) == "Un <g0>ordinador</g0> nou és car."
    keys(page, "End", *["Backspace"] * len("ordinador."))
    page.keyboard.type("computador.")
    keys(page, "Control+Enter")
    expect(page.get_by_role("textbox").nth(3)).to_contain_text("computador")
    assert text(page, 4) == "Un <g0>computador</g0> nou és car."

    keys(page, "Alt+ArrowDown")
    expect(page.locator("#changes")).to_contain_text("As in: Va comprar un computador.")


def test_browser_completes_as_the_volunteer_types_and_tab_takes_a_word(edit):
    page, _ = edit("El perro come en la casa grande.")
    ghost = page.locator(".ghost")
    keys(page, "Control+a")
    page.keyboard.type("Un ca me")
    expect(ghost).to_have_attribute("data-text", "nja a la casa gran.")
    assert text(page) == "Un ca me"
    keys(page, "Tab", "Tab", "Tab")
    assert text(page) == "Un ca menja a la"
    page.keyboard.type(" llar")
    expect(ghost).to_have_attribute("data-text", re.compile(r"gran\.$"))
    keys(page, "Escape", "Tab")
    expect(page.locator(".active .confirm")).to_be_focused()

    keys(page, "Shift+Tab", "Control+Home", *["ArrowRight"] * 5, "Backspace", "Backspace")
    page.keyboard.type("go")
    expect(ghost).to_have_attribute("data-text", "s")
    keys(page, "Tab")
    page.keyboard.type(" vell")
    assert text(page) == "Un gos vell menja a la llar"


def test_browser_queue_takes_five_minutes_of_sentences(team, visit):
    team.add_article()
    page = visit(team.volunteer, "/campaigns/1")
    page.get_by_role("button", name="Give me sentences").click()
    expect(page.get_by_role("textbox").first).to_be_focused()
    keys(page, "Control+Enter", "Control+Enter")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert len(team.stored()) == 2
    keys(page, "Enter")
    expect(page.get_by_text("You have no sentences in hand")).to_be_visible()


def test_browser_offers_matches_and_link_titles_and_writes_right_to_left(team, edit):
    team.editions["es"].put({"Gravedad del editor": "[[ca:Gravitació]]"})
    team.editions["ca"].put({"Gravitació": "."})
    earlier = team.add_article("La gravedad es débil aquí.")
    team.coordinator.call(f"POST /articles/{earlier['id']}/claim")
    save(team.coordinator, earlier, 2, "الجاذبية ضعيفة")
    page, _ = edit("La [[Gravedad del editor|gravedad]] es débil.")

    expect(page.locator("#tags")).to_contain_text("link to Gravitació")
    page.get_by_role("button", name="Insert Gravitació").click()
    assert text(page).startswith("GravitacióLa ")
    page.get_by_role("button", name="Use").click()
    assert text(page) == "الجاذبية ضعيفة"
    expect(page.get_by_role("textbox").nth(1)).to_have_css("direction", "rtl")


def test_browser_a_kept_title_is_explained_and_gives_way_to_the_engines_wording(edit):
    page, _ = edit("Leyó ''La casa roja'' ayer.")
    expect(page.get_by_text("This looks like a name or a title")).to_be_visible()
    assert marked(page, "change") == ["La casa roja"]
    keys(page, "F2")
    assert text(page) == "Va llegir <g0>La casa vermella</g0> ahir."
