"""Publishing on wikis that guard themselves: challenges, obstacles, credits and the link."""

import os
import subprocess
import sys
from datetime import timedelta

import pytest

from tests.guarded_fixtures import solution
from tests.oauth_fixtures import Visitor
from tests.wikipost.web.support import credentials, save
from wikipost.editing import following, publications
from wikipost.store.database import now
from wikipost.wiki import Credentials

TEXT = "Un ca dina a la casa grossa."
READ_ONLY = "$wgReadOnly = 'Back soon.';"


@pytest.fixture
def editions(guarded):
    return guarded.editions


@pytest.fixture
def oauth(guarded):
    return guarded.oauth


class Finished:
    """An article that is ready to publish."""

    def __init__(self, team, guarded, member=None, text=TEXT, source="El perro come en la casa."):
        self.member = member or team.volunteer
        self.article = team.add_article(source)
        self.source = self.article["title"]
        self.title = self.source.replace("El perro", "El ca")
        self.path = f"/articles/{self.article['id']}"
        guarded.add_item(self.source)
        self.call("POST", "/claim")
        for number, each in enumerate([self.title, text], 1):
            assert save(self.member, self.article, number, each)

    def send(self, method, route="", body=None):
        return self.member.send(f"{method} {self.path}{route}", body)

    def call(self, method, route="", body=None):
        return self.member.call(f"{method} {self.path}{route}", body)


@pytest.fixture
def round_after(monkeypatch):
    """Have the background do what is due so many minutes from now."""

    def run(team, minutes):
        with monkeypatch.context() as patch:
            for module in (following, publications):
                patch.setattr(module, "now", lambda: now() + timedelta(minutes=minutes))
            following.follow_due(team.workspace)

    return run


def create(team, title, text, summary=""):
    wiki = team.editions["ca"]
    account = team.workspace.wikis.edition("ca").login(Credentials(wiki.user, wiki.password))
    account.create(title, text, summary)


def publish_at_a_terminal(project, consent):
    """Solve each CAPTCHA, give `consent` to a warning, and return all that the command printed."""
    keyboard, terminal = os.openpty()
    command = [sys.executable, "-m", "wikipost", "publish", project]
    output, shown = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}, b""
    with subprocess.Popen(command, stdin=terminal, **output) as process:
        while byte := process.stdout.read(1):
            shown += byte
            if shown.endswith(b"[y/N]:"):
                os.write(keyboard, f"{consent}\n".encode())
            elif shown.endswith(b"Your answer:"):
                os.write(keyboard, f"{solution(shown.decode().splitlines()[-2])}\n".encode())
    os.close(keyboard)
    os.close(terminal)
    return shown.decode()


def test_an_abusefilter_warning_is_passed_with_its_ticket(team, guarded):
    work = Finished(team, guarded, text="Un ca dina, diu una xafarderia.")
    warned = work.send("POST", "/publish", credentials(team))
    challenge = warned.json()["challenge"]

    assert (warned.status_code, challenge["kind"]) == (409, "warning")
    assert "Les <b>xafarderies</b> volen una font." in challenge["html"]
    assert guarded.creation(work.title) is None
    assert work.call("GET")["state"] == "claimed"
    work.call("POST", "/publish", credentials(team) | {"ticket": challenge["ticket"]})
    assert guarded.item(work.source)["cawiki"] == work.title


def test_the_command_asks_about_an_abusefilter_and_a_captcha(
    wikipost, wiki_home, guarded, save_translations, tmp_path
):
    guarded.editions["es"].put({"El gato": "El gato come."})
    assert wikipost("prepare", "--pair", "es-ca", "El gato", "--out", "p").code == 0
    text = "Una xafarderia, un enigma."
    save_translations(tmp_path / "p", {"El gato": "El moix", "El gato come.": text})
    assert "run this command in a terminal" in wikipost("publish", "p").error

    assert "was not published" in publish_at_a_terminal(tmp_path / "p", "n")
    assert guarded.creation("El moix") is None
    shown = publish_at_a_terminal(tmp_path / "p", "y")
    assert "Les xafarderies volen una font." in shown
    assert guarded.creation("El moix").url in shown


def test_a_banned_title_is_found_when_the_article_is_prepared(wikipost, wiki_home, guarded):
    guarded.editions["es"].put({"Fruto prohibido": "El fruto está prohibido."})
    outcome = wikipost("prepare", "--pair", "es-ca", "Fruto prohibido", "--out", "p")

    assert outcome.code == 0
    assert "Before you start (title-banned)" in outcome.err


def test_a_block_is_found_at_the_claim(oauth_team, guarded, new_wikipedian):
    account, member = new_wikipedian(), Visitor(oauth_team.url, guarded.oauth)
    member.log_in(account, path="/campaigns/1")
    work = Finished(oauth_team, guarded, member)
    assert work.call("GET", "/obstacles") == []
    guarded.editions["ca"].maintain(
        "blockUsers.php", "--performer=Admin", "--reason=Spam", stdin=account.name
    )

    (found,) = work.call("GET", "/obstacles")
    assert (found["check"], found["refuses"]) == ("blocked", True)
    assert "Spam" in found["message"]


def test_everyone_who_translated_is_credited(team, guarded):
    work = Finished(team, guarded, source="El perro come en la casa. El gato duerme.")
    work.call("POST", "/release")
    work.member = team.coordinator.recruit("Volunteer [[2]]")
    work.call("POST", "/claim")
    save(work.member, work.article, 3, "Un moix jeu.")
    work.call("POST", "/publish", credentials(team))

    assert guarded.creation(work.title).summary.endswith("Traducció: Volunteer 1, Volunteer 2")


def test_a_link_that_failed_is_shown_until_a_later_try_makes_it(
    oauth_team, guarded, new_wikipedian, round_after, pauses
):
    account, member = new_wikipedian(), Visitor(oauth_team.url, guarded.oauth)
    member.log_in(account, path="/campaigns/1")
    work = Finished(oauth_team, guarded, member)
    with guarded.editions["es"].configured(READ_ONLY):
        warnings = work.call("POST", "/publish", {})["warnings"]
        round_after(oauth_team, 2)

    assert "wikidata" in [each["check"] for each in warnings]
    assert work.call("GET")["is_unlinked"]
    round_after(oauth_team, 2)
    assert "cawiki" not in guarded.item(work.source)
    round_after(oauth_team, 5)
    assert guarded.item(work.source)["editor"] == account.name
    assert not work.call("GET")["is_unlinked"]


def test_a_bot_password_also_makes_the_links_that_it_failed_to(team, guarded, pauses):
    first, second = Finished(team, guarded), Finished(team, guarded)
    with guarded.editions["es"].configured(READ_ONLY):
        first.call("POST", "/publish", credentials(team))
    assert "Special%3ASetSiteLink" in first.call("POST", "/follow")["link_url"]
    second.call("POST", "/publish", credentials(team))

    assert guarded.item(first.source)["cawiki"] == first.title
    assert first.call("POST", "/follow")["stage"] == "done"


def test_a_page_that_was_handed_over_is_noticed_with_no_browser_open(team, guarded, round_after):
    ours, theirs = Finished(team, guarded), Finished(team, guarded)
    for work in (ours, theirs):
        assert work.call("POST", "/hand-over", {})["fields"]["wpTextbox1"] == TEXT
    assert ours.call("POST", "/follow")["stage"] == "handed_over"
    create(team, ours.title, TEXT.replace("dina", "sopa"), "A summary of their own")
    create(team, theirs.title, "Algú altre ho ha escrit.")
    round_after(team, 2)

    assert [each.call("GET")["state"] for each in (ours, theirs)] == ["published", "claimed"]
    assert ours.call("GET")["is_unlinked"]
    assert ours.send("POST", "/hand-over", {}).status_code == 409


def test_the_checks_run_before_a_hand_over(team, guarded):
    work = Finished(team, guarded)
    save(team.volunteer, work.article, 1, "El ca prohibit")

    assert "banned" in work.send("POST", "/hand-over", {}).json()["detail"]
    save(team.volunteer, work.article, 1, work.title)
    assert work.call("POST", "/follow")["stage"] is None
    assert "user name" in work.send("POST", "/hand-over", {"draft": True}).text
    draft = work.call("POST", "/hand-over", {"draft": True, "wiki_user": "Reader"})
    assert "title=User%3AReader%2FEl+ca" in draft["action"]
    assert work.call("POST", "/follow")["stage"] is None
    team.set_rules(needs_review=True)
    assert "must approve" in work.send("POST", "/hand-over", {}).text


def test_a_members_token_is_used_for_their_reads_and_for_nobody_elses(
    oauth_team, guarded, new_wikipedian
):
    account, member = new_wikipedian(), Visitor(oauth_team.url, guarded.oauth)
    member.log_in(account, path="/campaigns/1")
    log = guarded.editions["es"].folder / "readers.log"
    logging = f"""$wgHooks['ApiBeforeMain'][] = static fn ( $main ) => (bool)file_put_contents(
        '{log}', ( $_SERVER['HTTP_AUTHORIZATION'] ?? 'nobody' ) . "\\n", FILE_APPEND );"""

    def readers(client):
        article = oauth_team.add_article()
        with guarded.editions["es"].configured(logging):
            log.write_text("")
            client.call(f"POST /articles/{article['id']}/claim")
        return {*log.read_text().splitlines()}

    assert readers(member) == {f"Bearer {guarded.oauth.secrets_of(account, 'access')[0]}"}
    assert readers(oauth_team.volunteer) == {"nobody"}
    other = Finished(oauth_team, guarded)
    assert "Log in with Wikipedia first" in other.send("POST", "/publish", {}).text
    assert member.send(f"POST {other.path}/publish", {}).status_code in (403, 409)
    assert guarded.creation(other.title) is None
