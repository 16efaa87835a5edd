"""The main path in Debian's Firefox, which Playwright cannot drive."""

import json
import shutil
import subprocess
from urllib.parse import urlsplit

import pytest
from marionette_driver import By, Wait, errors
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from tests.wikipost.web.browser.hands import AS_WIKITEXT
from tests.wikipost.web.support import eventually


@pytest.fixture
def firefox(tmp_path, closed_api):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("Firefox is not installed")
    # All but loopback goes to a proxy that is not there, so Firefox reaches no outside host.
    settings = {
        "marionette.port": 0,
        "network.proxy.type": 1,
        "network.proxy.failover_direct": False,
        "network.proxy.allow_bypass": False,
        "network.dns.forceResolve": "127.0.0.1",
    }
    for scheme in ("http", "ssl"):
        settings[f"network.proxy.{scheme}"] = "127.0.0.1"
        settings[f"network.proxy.{scheme}_port"] = urlsplit(closed_api).port
    profile = tmp_path / "profile"
    profile.mkdir()
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in settings.items())
    (profile / "user.js").write_text("".join(lines))
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env={"HOME": str(tmp_path)}, **quiet) as process:
        try:
            announced = profile / "MarionetteActivePort"
            port = eventually(lambda: announced.exists() and announced.read_text())
            driver = Marionette("127.0.0.1", port=int(port))
            driver.start_session()
            driver.timeout.implicit = 60
            yield Firefox(driver)
            driver.delete_session()
        finally:
            process.terminate()


class Firefox:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def named(self, name):
        path = f'//*[self::a or self::button or self::summary][normalize-space()="{name}"]'
        return self.driver.find_element(By.XPATH, path)

    def until(self, condition):
        changing = (errors.StaleElementException, errors.JavascriptException)
        Wait(self.driver, 60, ignored_exceptions=changing).until(lambda _: condition())

    def type(self, keys, held=()):
        actions = self.driver.actions.sequence("key", "keyboard")
        for key in held:
            actions.key_down(key)
        actions.send_keys(keys)
        for key in held:
            actions.key_up(key)
        actions.perform()

    def text(self, number):
        box = self.find(f"#segment-{number} > .target")
        return self.driver.execute_script(f"return ({AS_WIKITEXT})(arguments[0])", [box])


def test_firefox_browser_goes_from_a_claim_to_a_page_on_the_wiki(team, firefox):
    team.editions["ca"].put({"Guineu roja": "Un animal."})
    article = team.add_article(
        "El '''perro''' come en la casa.<ref>Libro.</ref> El niño lee. Es tarde. El gato duerme."
    )
    firefox.driver.navigate(f"{team.url}/articles/{article['id']}")
    firefox.find("input[name=key]").send_keys(team.volunteer.key + Keys.ENTER)
    firefox.named("Claim").click()
    firefox.named("Open the editor").click()
    firefox.find(".segment.active")
    firefox.named("Close the tour").click()
    firefox.type(Keys.ENTER, [Keys.CONTROL])

    firefox.type(Keys.ARROW_RIGHT * 6 + Keys.BACK_SPACE * 3 + "ca")
    firefox.type(Keys.END + Keys.ARROW_LEFT * 2 + " d'una [[")
    firefox.type("guineu r")
    firefox.find("[role=option]").click()
    assert firefox.text(2) == "El '''ca''' menja a la casa d'una [[Guineu roja|guineu roja]].[1]"
    firefox.type(Keys.ENTER, [Keys.CONTROL])
    firefox.type("M", [Keys.ALT, Keys.SHIFT])
    firefox.type(Keys.END + " I plou")
    firefox.type(Keys.ARROW_LEFT * 4, [Keys.SHIFT])
    firefox.type("b", [Keys.CONTROL])
    firefox.type("z", [Keys.CONTROL])
    firefox.type("i", [Keys.CONTROL])
    assert firefox.text(3) == "El nen llegeix. És tard. I ''plou''"
    firefox.type(Keys.ENTER, [Keys.CONTROL])
    firefox.type("O", [Keys.ALT, Keys.SHIFT])
    firefox.until(lambda: firefox.find("#count").text == "3 of 3 confirmed")

    firefox.named("Preview and publish").click()
    firefox.named("Use a bot password").click()
    firefox.find(".direct [name=wiki_user]").send_keys(team.editions["ca"].user)
    firefox.find("[name=wiki_password]").send_keys(team.editions["ca"].password)
    firefox.named("Publish with the bot password").click()
    firefox.named("See the new page").click()
    assert firefox.find("#mw-content-text p").text == (
        "El ca menja a la casa d'una guineu roja.[1] El nen llegeix. És tard. I plou"
    )
