"""From a campaign's link to a published and linked page, on wikis that guard themselves."""

import pytest
from playwright.sync_api import expect

from tests.guarded_fixtures import solution
from tests.oauth_fixtures import log_in
from tests.server_fixtures import found_team, serving
from tests.wiki_fixtures import AS_ON_WIKIPEDIA
from tests.wikipost.web.browser.hands import box, confirm, serious_faults
from wikipost.workspace import Workspace


@pytest.fixture
def editions(guarded):
    return guarded.editions


@pytest.fixture
def oauth(guarded):
    return guarded.oauth


@pytest.fixture
def team(request, wiki_home, editions):
    """With an application registered only for the tests that ask for one."""
    if "oauth_team" in request.fixturenames:
        yield request.getfixturevalue("oauth_team")
        return
    with Workspace.open() as workspace, serving(workspace) as url:
        yield found_team(workspace, editions, url)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def add_article(team, guarded):
    source = team.add_article("El perro come en la casa grande.")["title"]
    guarded.add_item(source)
    return source, source.replace("El perro", "El ca")


def write(page, number, text):
    box(page, number).click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)
    confirm(page)


def translate(page, source, title, text="Un ca dina a la casa grossa."):
    """From the campaign's page to the preview."""
    follow(page, source)
    press(page, "Claim")
    follow(page, "Open the editor")
    press(page, "Close the tour")
    write(page, 1, title)
    write(page, 2, text)
    page.get_by_role("link", name="Preview").first.click()


def join(team, visit):
    page = visit(None, team.coordinator.call("POST /invitations", {})["path"])
    page.get_by_label("Your name").fill("Newcomer")
    press(page, "Join")
    follow(page, "Campaign")
    return page


def log_in_on_the_wiki(page, wiki, name):
    """As a Wikipedian was before they came."""
    wiki.maintain("createAndPromote.php", name, "a password for the browser")
    with page.context.new_page() as tab:
        tab.goto(f"{wiki.url}/index.php?title=Special:UserLogin")
        tab.fill("#wpName1", name)
        tab.fill("#wpPassword1", "a password for the browser")
        tab.click("#wpLoginAttempt")
        tab.wait_for_selector("#pt-logout", state="attached")


def test_browser_oauth_publishes_and_links_past_an_abusefilter_and_a_captcha(
    oauth_team, visit, guarded, new_wikipedian
):
    source, title = add_article(oauth_team, guarded)
    account = new_wikipedian()
    page = visit(None, "/campaigns/1")
    log_in(page, account)
    translate(page, source, title, "Un ca dina: és una xafarderia i un enigma.")
    expect(page.locator("input[type=password]:visible")).to_have_count(0)

    press(page, f"Publish as {account.name}")
    dialog, published = page.get_by_role("dialog"), page.get_by_text("This article is published.")
    met = []
    while dialog.or_(published).wait_for() or dialog.is_visible():
        assert len(met) < 3
        met.append(dialog.locator(".words").inner_text().strip())
        assert serious_faults(page) == []
        with page.expect_response("**/publish"):
            if dialog.get_by_label("Your answer").is_visible():
                dialog.get_by_label("Your answer").fill(solution(met[-1]))
                page.keyboard.press("Enter")
            else:
                press(page, "Publish all the same")

    assert "Les xafarderies volen una font." in met
    assert len(met) > 1
    assert guarded.creation(title).user == account.name
    assert guarded.item(source) == {"eswiki": source, "cawiki": title, "editor": account.name}
    expect(page.get_by_text("One step is left")).to_have_count(0)


@pytest.mark.parametrize(
    ("host", "cookies"),
    [("localhost", AS_ON_WIKIPEDIA), ("127.0.0.1", "")],
    ids=["another site", "one site"],
)
def test_browser_with_no_oauth_publishes_and_links_in_the_wikis_own_forms(
    team, visit, guarded, host, cookies
):
    source, title = add_article(team, guarded)
    team.url = team.url.replace("127.0.0.1", host)
    with team.editions["ca"].configured(cookies):
        page = join(team, visit)
        page.context.route("**/load.php*", lambda route: route.abort())
        log_in_on_the_wiki(page, team.editions["ca"], reader := f"Reader at {host}")
        translate(page, source, title)
        expect(page.locator("input[type=password]:visible")).to_have_count(0)
        with page.context.expect_page() as opened:
            press(page, "Publish on Wikipedia")
        expect(opened.value.locator("#wikiPreview")).to_contain_text("Un ca dina a la casa grossa.")
        expect(page.get_by_text("Waiting for the page to appear")).to_be_visible()
        with opened.value.expect_navigation():
            opened.value.click("#wpSave")

    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.get_by_text("This article is published.")).to_be_visible()
    assert guarded.creation(title).user == reader
    assert source in guarded.creation(title).summary
    with page.context.expect_page() as opened:
        follow(page, "Link it on Wikidata")
    assert serious_faults(page) == []
    press(opened.value, "Set the sitelink")
    expect(opened.value.get_by_text("The sitelink is set.")).to_be_visible()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.get_by_text("One step is left")).to_be_hidden()
    assert guarded.item(source)["cawiki"] == title


def test_browser_offers_the_text_to_copy_where_a_form_would_lose_the_login(team, visit, guarded):
    source, title = add_article(team, guarded)
    team.url = team.url.replace("127.0.0.1", "localhost")  # Another site than the wiki's.
    page = join(team, visit)
    page.context.route("**/load.php*", lambda route: route.abort())
    translate(page, source, title)
    with page.context.expect_page() as opened:
        press(page, "Publish on Wikipedia")
    tab = opened.value
    press(tab, "Copy")
    expect(tab.get_by_role("button", name="Copied")).to_be_visible()
    assert serious_faults(tab) == []
    follow(tab, "Open the wiki's edit form.")
    tab.locator("#wpTextbox1").press("Control+v")
    expect(tab.locator("#wpTextbox1")).to_have_value("Un ca dina a la casa grossa.")
    assert source in tab.locator("#wpSummary").input_value()


def test_browser_tells_of_a_banned_title_as_soon_as_it_is_confirmed(team, visit, guarded):
    article = team.add_article()
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    page = visit(team.volunteer, f"/articles/{article['id']}/edit")
    press(page, "Close the tour")
    write(page, 1, "El ca prohibit")
    expect(page.locator("#obstacles")).to_contain_text("El ca prohibit")
    write(page, 1, "El ca permès")
    expect(page.locator("#obstacles")).to_be_hidden()
