"""The list of a word's alternatives, with a finger, the keyboard and a mouse."""

from playwright.sync_api import expect

from tests.wikipost.web.browser.hands import SCREENS, Hands, box, keys, text


def test_browser_an_alternative_is_a_tap_a_key_or_a_click_away(team, visit):
    article = team.add_article("El '''niño'''<ref>Libro.</ref> fue cronista.")
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    page = visit(team.volunteer, f"/articles/{article['id']}/edit#2", **SCREENS["phone"])
    field, options = box(page, 2), page.get_by_role("option")
    expect(field).to_be_focused()

    field.locator("b").tap()
    page.get_by_role("option", name="nena Another form of the word").tap()
    assert text(page) == "El '''nena'''[1] va ser cronista."
    expect(field).to_be_focused()

    keys(page, "Control+z", "Control+End", *["ArrowLeft"] * 11, "F4")
    expect(options.first).to_have_text("anar Another translation in the engine's dictionary")
    expect(field).to_have_attribute("aria-activedescendant", options.first.get_attribute("id"))
    Hands(page, "phone").check_screen()
    keys(page, "Enter")
    page.keyboard.type(" un")
    assert text(page) == "El '''nen'''[1] va anar un cronista."

    # A click leaves the keys to the text.
    field.locator("b").click()
    expect(options.first).to_be_visible()
    keys(page, "Enter")
    expect(options).to_have_count(0)
    assert text(page) == "El '''nen'''[1] va anar un cronista."

    page.route("**/alternatives", lambda route: route.fulfill(status=502, json={"detail": "Down."}))
    page.keyboard.type("x")
    keys(page, "Control+Space")
    expect(page.locator("#menu")).to_have_text("Down.")
    keys(page, "Escape")
    expect(page.locator("#menu")).to_be_hidden()
