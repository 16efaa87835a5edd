"""A campaign as its members meet it."""

from playwright.sync_api import expect

from omegat_bridge import format_tmx
from tests.wikipost.web.browser.hands import confirm


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_browser_goes_from_an_invitation_to_a_page_on_the_wiki(team, visit):
    article = team.add_article()
    people = visit(team.coordinator, "/people")
    press(people, "Make an invitation link")
    expect(people.get_by_label("The link to share")).to_be_visible()

    page = visit(None, people.get_by_label("The link to share").input_value())
    page.get_by_label("Your name").fill("Newcomer")
    press(page, "Join")
    page.get_by_role("main").get_by_role("link", name="Campaign").click()
    press(page, f"Claim {article['title']}")
    page.get_by_role("link", name="Open the editor").click()

    title = article["title"].replace("perro", "gos")
    expect(page.get_by_role("textbox").first).to_be_focused()
    expect(page.get_by_role("textbox").first).to_have_text(title)
    confirm(page)
    page.keyboard.press("End")
    page.keyboard.type(" Això és [[")
    expect(page.get_by_role("dialog", name="Link")).to_be_visible()
    page.keyboard.press("Escape")
    page.keyboard.type("text]].")
    confirm(page)
    expect(page.locator(".active .warning")).to_contain_text("as you typed them: [[")
    confirm(page)
    page.keyboard.press("End")
    page.keyboard.type(" I prou.")
    confirm(page)
    expect(page.locator("#count")).to_have_text("3 of 3 confirmed")
    page.keyboard.press("Enter")

    expect(page.frame_locator("iframe").locator("b")).to_have_text("gos")
    expect(page.get_by_text("Ready to publish.")).to_be_visible()
    page.get_by_text("Use a bot password", exact=True).click()
    page.get_by_label("Login name").fill(team.editions["ca"].user)
    page.get_by_label("Bot password").fill(team.editions["ca"].password)
    press(page, "Publish with the bot password")
    page.get_by_role("link", name="See the new page").click()
    expect(page.locator("h1")).to_have_text(title)
    expect(page.locator("#mw-content-text")).to_contain_text("casa gran. Això és [[text]]. El nen")
    assert [edit.volunteer for edit in team.stored()] == ["Newcomer"] * 3
    assert all(edit.seconds > 0 for edit in team.stored())

    page.goto("/account")
    press(page, "Make a new key")
    expect(page.get_by_label("The new key")).to_be_visible()
    elsewhere = visit(None, f"/articles/{article['id']}")
    elsewhere.get_by_label("Your key").fill(page.get_by_label("The new key").input_value())
    press(elsewhere, "Sign in")
    expect(elsewhere.get_by_text("This article is published.")).to_be_visible()


def test_browser_race_for_an_article_has_one_winner(team, visit):
    article = team.add_article()
    members = [team.volunteer, team.coordinator.recruit("Volunteer 2")]
    pages = [visit(member, "/campaigns/1") for member in members]
    moment = pages[0].evaluate("Date.now()") + 1000
    for page in pages:
        page.get_by_role("button", name="Claim").evaluate(
            "(button, moment) => { setTimeout(() => button.click(), moment - Date.now()) }", moment
        )
    for page in pages:
        expect(page.get_by_role("alert").or_(page.get_by_text("Open the editor"))).to_be_visible()

    holder = team.coordinator.call(f"GET /articles/{article['id']}")["holder_name"]
    winner, loser = pages if holder == "Volunteer 1" else reversed(pages)
    expect(winner.get_by_text("Open the editor")).to_be_visible()
    expect(loser.get_by_role("alert")).to_contain_text(f"{holder} has already taken")


def test_browser_coordinator_starts_a_campaign_fills_it_and_sets_its_rules(team, visit):
    category = "[[Categoría:Del navegador]]"
    team.editions["es"].put({"Gato uno": f"El gato. {category}", "Gato dos": f"Dos. {category}"})
    page = visit(team.coordinator, "/")
    page.get_by_text("Start a campaign").click()
    page.get_by_label("Name").fill("Cats")
    page.get_by_role("radio", name="Spanish → Catalan es-ca", exact=True).check()
    press(page, "Create")

    page.get_by_label("Category on the source wiki").fill("Del navegador")
    press(page, "Search")
    page.get_by_role("checkbox", name="Gato dos").uncheck()
    press(page, "Add the ticked articles")
    expect(page.get_by_text("Articles added: 1.")).to_be_visible()
    assert [a["title"] for a in team.coordinator.call("GET /articles?campaign=2")] == ["Gato uno"]

    page.get_by_role("link", name="Settings").click()
    page.get_by_label("Refuse above").fill("99")
    page.get_by_label("Terms").fill("gato; moix")
    press(page, "Save")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    rules = team.coordinator.call("GET /campaigns")[1]["rules"]
    assert (rules["refuse_unedited"], rules["warn_unedited"]) == (0.99, None)
    assert (rules["terms"], rules["footer"]) == ("gato; moix", None)


def test_browser_upload_is_submitted_and_sent_back(team, visit):
    article = team.add_article("El perro come.")
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    page = visit(team.volunteer, f"/articles/{article['id']}")
    memory = format_tmx([("El perro come.", "El ca dina.")], "es", "ca")
    page.get_by_label("Hand in").set_input_files(
        {"name": "a.tmx", "mimeType": "text/xml", "buffer": memory}
    )
    press(page, "Upload")
    expect(page.get_by_text("Segments received: 1 / 2")).to_be_visible()
    page.get_by_role("link", name="Preview and publish").click()
    press(page, "Submit for review")
    expect(page.locator("h1")).to_contain_text("Submitted")

    review = visit(team.coordinator, "/")
    review.get_by_role("link", name=article["title"]).click()
    review.get_by_label("What should be mended?").fill("The title")
    press(review, "Send back")
    expect(review.locator("h1")).to_contain_text("Claimed")
    page.goto("/")
    expect(page.get_by_text("Sent back: The title")).to_be_visible()


def test_browser_form_sent_before_its_script_arrives_still_works(team, visit):
    article, held = team.add_article(), []
    page = visit(team.volunteer, "/account")
    page.route("**/forms.js", lambda route: held.append(route))
    with page.expect_request("**/forms.js"):
        page.goto(f"/articles/{article['id']}", wait_until="commit")
    press(page, "Claim")
    held.pop().continue_()
    page.unroute("**/forms.js")
    expect(page.get_by_text("Open the editor")).to_be_visible()
