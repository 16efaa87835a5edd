"""The editor: formatting, references, marks, keys, and autosave."""

import re
from types import SimpleNamespace

from playwright.sync_api import expect

from spe_training import Edit, Evidence, Example, Suggestion
from spe_training.interactive import Confidence, WordConfidence
from tests.wikipost.web.browser.hands import confirm, keys, text
from tests.wikipost.web.support import save, segments

SUGGESTION = "El '''gos''' menja a la casa gran."


def marked(page, kind):
    return sorted(page.locator(f".active .target .{kind}").all_text_contents())


def stored(team, page):
    expect(page.locator("#saving")).to_have_text("Saved")
    return [edit.text for edit in team.stored()]


def test_browser_formatting_survives_retyping_and_can_be_put_back(team, edit):
    page, _ = edit()
    keys(page, *["ArrowRight"] * 6, *["Backspace"] * 3)
    page.keyboard.type("ca")
    assert text(page) == "El '''ca''' menja a la casa gran."
    keys(page, "Control+z", "Enter")
    assert text(page) == SUGGESTION

    keys(page, "Control+a")
    page.keyboard.type("Un ca")
    keys(page, "Shift+ArrowLeft", "Shift+ArrowLeft", "F8")
    page.keyboard.type(" dina.")
    assert text(page) == "Un '''ca''' dina."

    page.evaluate("""() => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", " Two\\nlines");
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }""")
    confirm(page)
    expect(page.get_by_role("textbox").nth(2)).to_be_focused()
    assert stored(team, page) == ["Un <g0>ca</g0> dina. Two lines"]


def test_browser_a_reference_takes_two_presses_to_delete_and_stays_with_its_sentence(edit):
    page, _ = edit("El perro come.<ref>Libro.</ref> Duerme.")
    keys(page, "End", "Backspace")
    assert text(page) == "El gos menja.[1]"
    keys(page, "Backspace", "Control+Enter")
    expect(page.locator(".active .warning")).to_contain_text("This is missing: [1]")
    keys(page, "F8", "Control+a")
    page.keyboard.type("Un ca dina.")
    assert text(page) == "Un ca dina.[1]"
    keys(page, "Escape", "End")
    page.keyboard.type(" I beu.")
    assert text(page) == "Un ca dina.[1] I beu."


def test_browser_dictation_over_a_selection_leaves_the_cursor_after_it(edit):
    page, _ = edit("El perro come.")
    keys(page, "Control+a")
    page.keyboard.insert_text("El ca dina.")
    page.keyboard.type(" I beu.")
    assert text(page) == "El ca dina. I beu."


def test_browser_structure_is_undone_and_outlasts_a_reload(team, edit):
    page, _ = edit("El perro come. El gato duerme. El caballo corre.\n\nLa casa es grande.")
    keys(page, "Alt+Shift+M")
    assert text(page) == "El gos menja. El gat dorm."
    keys(page, "Control+z")
    assert (text(page), text(page, 3)) == ("El gos menja.", "El gat dorm.")
    keys(page, "Alt+Shift+M", "Alt+ArrowDown", "Alt+Shift+M")
    expect(page.locator(".active .warning")).to_contain_text("of the same paragraph")
    keys(page, "Alt+Shift+O", "Alt+Shift+A")
    page.keyboard.type("Té un jardí.")
    assert stored(team, page) == []

    page.reload()
    shown = page.locator(".target:visible")
    expect(shown.nth(1)).to_have_text("El gos menja. El gat dorm.")
    assert shown.all_text_contents()[2:] == ["La casa és gran.", "Té un jardí."]
    page.get_by_role("button", name="Bring back", exact=True).click()
    assert text(page, 4) == "El cavall corre."


def test_browser_keeps_work_through_a_dropped_connection_and_a_reload(team, edit):
    page, article = edit()
    page.route("**/segments", lambda r: r.abort() if r.request.method == "POST" else r.continue_())
    keys(page, "End")
    page.keyboard.type(" Confirmed")
    confirm(page)
    page.keyboard.type("SavedSegment ")
    expect(page.locator("#trouble")).to_contain_text("kept in this browser")

    # A page tries to save as it goes, and a request that is made then can slip past the route.
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError('offline')); }")
    page.reload()
    expect(page.locator("#count")).to_have_text("1 of 3 confirmed")
    assert text(page, 3).startswith("SavedSegment El nen")
    assert team.stored() == []

    page.unroute("**/segments")
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator("#trouble")).to_be_hidden()
    assert [edit.text for edit in team.stored()] == [
        "El <g0>gos</g0> menja a la casa gran. Confirmed"
    ]
    saved = segments(team.volunteer, article)[2]["saved"]["text"]
    assert saved == text(page, 3).replace("[1]", "<x0/>")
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
    assert text(page) == "Un 😀 '''ca''' menja frobnicado a la casa grossa."
    expect(page.locator("#changes li")).to_have_count(3)
    expect(page.locator("#changes li").first).to_contain_text("7 of 9 times.As in: Un ca")

    page.keyboard.type("Aiguaa ")
    expect(page.locator("#doubts")).to_contain_text("AiguaaNot in the spelling dictionary")
    assert marked(page, "change") == ["", "ca", "grossa"]
    assert (marked(page, "unknown"), marked(page, "misspelt")) == (["frobnicado"], ["Aiguaa"])
    expect(page.locator(".active .place .confidence")).to_have_text("Confidence:60%")
    assert marked(page, "unsure") == ["menja"]

    keys(page, "Escape", "F2")
    assert text(page) == "Aiguaa Un 😀 '''gos''' menja frobnicado a la casa grossa."
    keys(page, "Control+End", "F2")
    assert text(page).endswith("a la casa gran.")
    keys(page, "Control+z")
    assert text(page).endswith("a la casa grossa.")

    page.get_by_role("img", name="Removed: molt.").click()
    assert text(page).endswith("a la casa molt grossa.")
    expect(page.locator(".active .target .removed")).to_have_count(0)


def test_browser_term_corrected_in_one_segment_is_corrected_in_a_later_one(team, edit):
    page, _ = edit("Compró un ordenador. Vive en Madrid. Un '''ordenador''' nuevo es caro.")
    assert text(page, 4) == "Un '''ordinador''' nou és car."
    keys(page, "End", *["Backspace"] * len("ordinador."))
    page.keyboard.type("computador.")
    confirm(page)
    expect(page.get_by_role("textbox").nth(3)).to_contain_text("computador")
    assert text(page, 4) == "Un '''computador''' nou és car."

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
    confirm(page)
    confirm(page)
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

    assert text(page).startswith("La [[Gravitació|")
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
    assert text(page) == "Va llegir ''La casa vermella'' ahir."
