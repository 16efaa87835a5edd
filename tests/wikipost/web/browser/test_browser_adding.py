"""Proposing and adding articles, in the pages."""

from playwright.sync_api import expect


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_browser_volunteer_proposes_and_coordinator_decides_and_is_warned(team, visit):
    text = "El gato come."
    team.editions["es"].put({"Lince": text, "Puma": text, "Tigre": f"{text} [[ca:Tigre gros]]"})
    team.editions["ca"].put({"Tigre gros": "El gat menja."})
    own = visit(team.volunteer, "/campaigns/1", viewport={"width": 375, "height": 700})
    for written, title in (
        ("https://es.m.wikipedia.org/wiki/Lince#Dieta", "Lince"),
        ("puma", "Puma"),
    ):
        own.get_by_label("Title or address").fill(written)
        own.get_by_label("Why this one?").fill("<b>Falta</b>")
        press(own, "Propose")
        expect(own.get_by_role("button", name=f"Withdraw {title}")).to_be_visible()
        own.wait_for_load_state()

    page = visit(team.coordinator, "/campaigns/1")
    expect(page.locator("#proposed li").first).to_contain_text("Volunteer 1")
    expect(page.locator("#proposed li").first).to_contain_text("<b>Falta</b>")
    press(page, "Add Lince")
    expect(page.get_by_role("button", name="Claim Lince")).to_be_visible()
    page.wait_for_load_state()
    press(page, "Turn down Puma")
    expect(page.locator("#proposed")).to_have_count(0)

    page.get_by_role("link", name="Add articles").click()
    page.get_by_text("Add articles by title").click()
    page.get_by_label("Titles or addresses").fill(
        "Tigre\nLince\nhttps://fr.wikipedia.org/wiki/Chat"
    )
    press(page, "Add")
    url = team.workspace.wikis.edition("ca").page_url("Tigre gros")
    expect(page.locator("#cautions").get_by_role("link")).to_have_attribute("href", url)
    expect(page.locator("#skipped li")).to_contain_text(["already in a campaign", "the fr wiki"])

    own.reload()
    expect(own.locator("#proposed li")).to_have_count(0)
    expect(own.get_by_role("link", name="Exists already")).to_have_attribute("href", url)
