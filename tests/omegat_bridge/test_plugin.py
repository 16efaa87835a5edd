"""The plugin in real OmegaT, with a real server and wikis. The tests share one OmegaT."""

import json
import re
import shutil
import threading
import time
import zipfile
from base64 import b64encode
from datetime import UTC, datetime, timedelta
from email.utils import formatdate
from io import BytesIO
from pathlib import Path

import pytest

from omegat_bridge import Project, TaggedText, Unit, write_project
from omegat_bridge.plugin import plugin_jar
from sandbox.proxy import Reply, proxy_to
from tests.guarded_fixtures import solution
from tests.omegat_bridge.plugin_driver import OMEGAT, OmegaT, until, virtual_screen
from tests.pictures import png
from tests.server_fixtures import ARTICLE, serving
from wikipost.workspace import Workspace

pytestmark = pytest.mark.skipif(
    not (OMEGAT.is_file() and shutil.which("javac") and shutil.which("Xvfb")),
    reason="needs Debian's omegat, default-jdk-headless and xvfb",
)

CLAIM = "Claim and open an article…"
EVERYWHERE = "Suggest in my other projects too (sends their text to the server)"
SOURCE = "El <g0>perro</g0> come en la casa grande."
SETTINGS_FIELDS = {"format", "address", "key", "everywhere", "projects"}
POST_EDIT = "Un <g0>ca</g0> dina a la casa grossa."


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("omegat")
    with virtual_screen() as display:
        omegat = OmegaT(folder, display, plugin_jar(folder))
        yield omegat
        omegat.kill()


@pytest.fixture
def omegat(installed):
    if installed.language != "en" or "dialog" in installed.look():
        installed.start()
    for folder in ("outbox", "refused"):
        shutil.rmtree(installed.config / "wikipost" / folder, ignore_errors=True)
    installed.do("press", "Dismiss")
    yield installed
    log = installed.log.read_text(errors="replace")
    assert "at org.wikipost" not in log
    assert "UnknownHost" not in log


class Network:
    """What lies between OmegaT and the server. `faults` answers for routes that end a given way."""

    def __init__(self, proxy):
        self.url = f"http://127.0.0.1:{proxy.server_port}"
        self.faults = {}
        self.requests = []
        self.forward, proxy.answer = proxy.answer, self._answer

    def _answer(self, request):
        self.requests.append(request)
        for ending, fault in list(self.faults.items()):
            if request.path.endswith(ending):
                return fault(request)
        return self.forward(request)

    def sent(self, ending):
        return [json.loads(each.body) for each in self.requests if each.path.endswith(ending)]


@pytest.fixture
def network(team):
    with proxy_to(team.url) as proxy:
        yield Network(proxy)


def refusal(status, detail):
    return lambda request: Reply(status, body=json.dumps({"detail": detail}).encode())


def connect(omegat, url, key, greeting="Connected as Volunteer 1.", everywhere=False):
    omegat.do("menu", "Settings…")
    omegat.see(dialog="Server address")
    omegat.do("tick", EVERYWHERE, on=everywhere)
    omegat.answer("Server address", "Check and save", Server=url, Personal=key)
    omegat.answer(greeting, "OK")


def claim(omegat, article, folder):
    omegat.do("menu", CLAIM)
    rows = omegat.see(dialog="Your articles")["rows"]
    omegat.do("row", article["title"])
    omegat.answer("Your articles", "Claim and open", Folder=folder)
    return rows


def begin(omegat, team, network, folder, wikitext=ARTICLE):
    """Connect, and open a new article."""
    article = team.add_article(wikitext)
    connect(omegat, network.url, team.volunteer.key)
    claim(omegat, article, folder)
    omegat.see(source=article["title"], suggestion="El gos")
    return article


def stored(team, text):
    return until(lambda: [edit for edit in team.stored() if edit.text == text])


def queue(omegat, folder="outbox"):
    files = sorted((omegat.config / "wikipost" / folder).glob("*.json"))
    records = [json.loads(path.read_bytes()) for path in files]
    assert all({*each} == {"format", "server", "article", "made", "segment"} for each in records)
    return [each["segment"]["text"] for each in records]


def test_plugin_takes_an_article_from_claim_to_wiki(omegat, team, network, tmp_path):
    article, taken = team.add_article(), team.add_article()
    path, wiki = f"/articles/{article['id']}", team.editions["ca"]
    title = article["title"].replace("El perro", "El ca")
    team.coordinator.call(f"POST /articles/{taken['id']}/claim")
    (tmp_path / "wikipost-1").mkdir()
    (tmp_path / "wikipost-1" / "notes.txt").write_text("Mine")

    connect(omegat, network.url + "/", team.volunteer.key)
    (row,) = claim(omegat, article, tmp_path)
    assert row == [article["title"], "es-ca", 12, 1, "Open"]
    project = Path(omegat.see(source=article["title"], suggestion="El gos")["project"])
    assert project == tmp_path / "wikipost-1-2"
    assert [file.name for file in (tmp_path / "wikipost-1").iterdir()] == ["notes.txt"]

    omegat.confirm(1, title)
    shown = omegat.see(source=SOURCE, suggestion="</g0> menja a la casa gran.")["suggestion"]
    asked = [request.path.rsplit("/", 1)[1] for request in network.requests]
    assert [route for route in asked if route != "complete"][-2:] == ["segments", "translate"]
    assert network.sent("/translate")[-1]["article"] == article["id"]
    omegat.confirm(2, POST_EDIT)
    (edit,) = stored(team, POST_EDIT)
    assert (edit.source, edit.volunteer) == (SOURCE, "Volunteer 1")
    (sent,) = network.sent("/segments")[-1]["segments"]
    assert (sent["suggestion"], sent["model"]) == (shown, edit.model)
    assert edit.seconds > 0

    omegat.do("menu", "Submit")
    omegat.answer("2 of 3", "Submit anyway")
    omegat.answer("has been submitted", "OK")
    assert team.volunteer.call(f"GET {path}")["state"] == "submitted"

    omegat.do("menu", "Close")
    omegat.see(project=None)
    team.coordinator.call(f"POST {path}/send-back", {"comment": "Finish it."})
    assert claim(omegat, article, tmp_path)[0][-1] == "Yours"
    omegat.answer("sent this article back: Finish it.", "OK")
    omegat.see(project=str(project), suggestion="El nen")
    omegat.do("replace", "L'infant<x0/> té 3 volums.")
    omegat.do("menu", "Submit")
    omegat.answer("has been submitted", "OK")

    omegat.do("menu", "Publish…")
    omegat.see(dialog="Bot password")
    omegat.do("press", "Publish as a draft under my user page")
    omegat.answer("Bot password", "Publish", Login=wiki.user, Bot="a" * 32)
    omegat.answer("log in", "OK")
    omegat.answer("Bot password", "Publish", Bot=wiki.password)
    omegat.answer("Usuari:Volunteer/", "OK")

    team.coordinator.call(f"POST {path}/approve")
    omegat.do("menu", "Publish…")
    omegat.answer("takes no more changes", "Publish", Login=wiki.user, Bot=wiki.password)
    told = omegat.answer("Published at", "OK")["dialog"]
    page = team.workspace.wikis.edition("ca").fetch(title)
    assert page.url in told
    assert page.text.startswith("Un '''ca''' dina a la casa grossa. L'infant<ref>")

    files = [file for top in (omegat.home, project) for file in top.rglob("*") if file.is_file()]
    assert not [file for file in files if wiki.password.encode() in file.read_bytes()]
    (with_key,) = (file for file in files if team.volunteer.key.encode() in file.read_bytes())
    assert (with_key.name, with_key.stat().st_mode & 0o077) == ("settings.json", 0)
    assert {*json.loads(with_key.read_bytes())} == SETTINGS_FIELDS
    assert not [each for each in network.requests if team.volunteer.key in each.path]


def test_plugin_asks_about_what_is_left_out_and_passes_on_challenges(
    omegat, team, network, tmp_path
):
    """The server's replies are stand-ins, so that every turn of the exchange is met."""

    def reply(status, **body):
        return Reply(status, body=json.dumps(body).encode())

    def challenge(kind, ticket, text="", image=""):
        fields = {"kind": kind, "text": text, "html": "", "image": image, "ticket": ticket}
        return reply(409, detail="Not saved.", challenge=fields)

    begin(omegat, team, network, tmp_path)
    finding = {"check": "left-out", "refuses": False, "message": "not translated", "segment": 3}
    network.faults["/preview"] = lambda request: reply(200, title="El ca", findings=[finding])
    picture = f"data:image/png;base64,{b64encode(png(240, 70)).decode()}"
    replies = [
        challenge("warning", "t0", "Think again."),
        challenge("warning", "t1", "<html><b>Gossip</b> needs a source.\n• Cite one."),
        challenge("captcha", "t2", "7+5"),
        challenge("captcha", "t3", image=picture),
        reply(200, url="http://127.0.0.1/El_ca", warnings=[]),
    ]
    network.faults["/publish"] = lambda request: replies.pop(0)

    def send():
        omegat.do("menu", "Publish…")
        omegat.answer("left out of the page", "Go on without it")
        omegat.answer("Bot password", "Publish", Login="Name@wikipost", Bot="secret")

    omegat.do("menu", "Publish…")
    omegat.answer("left out of the page.\n• Warning: segment 3: not translated", "Cancel")
    omegat.see(dialog=None)
    assert network.sent("/publish") == []
    send()
    omegat.answer("Think again.", "Cancel")
    omegat.see(dialog=None)
    send()
    omegat.answer("<html><b>Gossip</b> needs a source.", "Publish anyway")
    omegat.answer("7+5", "Publish", Your="13")
    assert omegat.answer("did not accept", "Publish", Your=" word ")["picture"] == 240
    omegat.answer("Published at", "OK")

    cancelled, first, *answers = network.sent("/publish")
    assert cancelled == first
    assert (first["wiki_password"], first["accept"], "ticket" in first) == ("secret", [], False)
    assert answers == [
        first | {"ticket": ticket, "answer": answer}
        for ticket, answer in [("t1", ""), ("t2", "13"), ("t3", "word")]
    ]


class TestOnGuardedWikis:
    @pytest.fixture
    def editions(self, guarded):
        return guarded.editions

    def test_plugin_tells_of_a_ban_and_passes_an_abusefilter_and_a_captcha(
        self, omegat, team, guarded, tmp_path
    ):
        article, wiki = team.add_article(title="El perro prohibido"), team.editions["ca"]
        connect(omegat, team.url, team.volunteer.key)
        claim(omegat, article, tmp_path)
        assert "banned" in omegat.answer("Before you start", "OK")["dialog"]
        omegat.see(source=article["title"], suggestion="El gos")
        for number, text in enumerate(["El ca", "Una xafarderia.", "Un enigma<x0/>."], 1):
            omegat.confirm(number, text)
        omegat.do("menu", "Publish…")
        omegat.answer("Bot password", "Publish", Login=wiki.user, Bot=wiki.password)

        def solve():
            question = re.search(r"\d+[+−]\d+", omegat.see(dialog="Your answer")["dialog"])[0]
            omegat.answer(question, "Publish", Your=solution(question))

        solve()
        omegat.answer("Les xafarderies volen una font.", "Publish anyway")
        solve()
        omegat.answer("Published at", "OK")
        assert guarded.creation("El ca").user == "Volunteer"


def test_plugin_copes_with_the_settings_of_a_later_omegat(omegat, team, network, tmp_path):
    """From 5.8, nothing is fetched by default and the pane shows HTML. 3.6 can be set likewise."""
    omegat.do("prefer", "mt_auto_fetch", on=False)
    omegat.do("pane", "html")
    try:
        begin(omegat, team, network, tmp_path)
        omegat.see(notice="")
        omegat.do("goto", 2)
        omegat.see(suggestion="<g0>gos</g0>", notice="hides tags")
        omegat.do("press", "Dismiss")
        omegat.do("goto", 3)
        omegat.see(suggestion="<x0/>")
        assert omegat.look()["notice"] == ""
    finally:
        omegat.do("prefer", "mt_auto_fetch", on=True)
        omegat.do("pane", "plain")


def test_plugin_shows_errors_as_errors_and_loses_no_edit(omegat, team, network, tmp_path):
    article = begin(omegat, team, network, tmp_path, "El perro come.\n\nEl perro come.")
    network.faults["/translate"] = refusal(502, "The engine has stopped.")
    omegat.do("goto", 2)
    assert "suggestion" not in omegat.see(notice="No suggestion. The engine has stopped.")
    network.faults.clear()

    odd = 'Un "ca" \\ 𐍈 dina.'
    omegat.confirm(2, odd)
    until(lambda: len(stored(team, odd)) == 2)
    # The engine says "menja", so this is the fix just made.
    omegat.see(suggestion="dina", notice="")

    for status in (401, 500, 503):
        network.faults["/segments"] = refusal(status, f"Fault {status}.")
        omegat.confirm(1, f"Títol {status}")
        omegat.see(notice="valid personal key" if status == 401 else f"later. Fault {status}.")
    assert queue(omegat) == ["Títol 401", "Títol 500", "Títol 503"]
    network.faults["/segments"] = lambda request: (
        refusal(400, "Not that.") if b"tol 500" in request.body else network.forward
    )(request)
    omegat.do("goto", 1)
    stored(team, "Títol 503")
    omegat.see(notice="Not that.")
    assert queue(omegat, "refused") == ["Títol 500"]

    omegat.confirm(1, "")
    route = f"GET /articles/{article['id']}/segments"
    until(lambda: not team.volunteer.call(route)["segments"][0]["saved"]["confirmed"])

    team.volunteer.call(f"POST /articles/{article['id']}/release")
    team.coordinator.call(f"POST /articles/{article['id']}/claim")
    omegat.confirm(1, "Massa tard")
    omegat.see(notice="has passed to someone else")
    stored(team, "Massa tard")


def test_plugin_refuses_bad_settings_and_bad_archives(omegat, team, network, tmp_path):
    moved = Reply(307, [("Location", f"{network.url}/moved")])
    network.faults["/old/api/v1/me"] = lambda request: moved
    network.faults["/blog/api/v1/me"] = lambda request: Reply(200, body=b"<html>")
    omegat.do("menu", "Settings…")
    for address, key, complaint in [
        ("127.0.0.1", "", "address in full"),
        (network.url, "", "valid personal key"),
        (network.url, "clé", "valid personal key"),
        (f"{network.url}/old", team.volunteer.key, "points to another address"),
        (f"{network.url}/blog", team.volunteer.key, "does not answer as a Wikipost server"),
    ]:
        omegat.answer("Server address", "Check and save", Server=address, Personal=key)
        omegat.answer(complaint, "OK")
    omegat.answer("Server address", "Cancel")
    assert "/moved" not in [request.path for request in network.requests]

    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("wikipost-1/omegat.project", "")
        zipped.writestr("wikipost-1/wikipost.properties", "")
        zipped.writestr("wikipost-1/../../escaped", "")
    network.faults["/project.zip"] = lambda request: Reply(200, body=archive.getvalue())
    connect(omegat, network.url, team.volunteer.key)
    claim(omegat, team.add_article(), tmp_path / "articles")
    omegat.answer("not a usable project", "OK")
    omegat.answer("Your articles", "Cancel")
    assert not list((tmp_path / "articles").iterdir())


def test_plugin_keeps_other_projects_from_the_server(omegat, team, network, tmp_path):
    article = team.add_article()
    team.volunteer.call("POST /articles/1/claim")
    archive = zipfile.ZipFile(BytesIO(team.volunteer.send("GET /articles/1/project.zip").content))
    connect(omegat, network.url, team.volunteer.key)

    def open_copy(name, change):
        archive.extractall(tmp_path / name)
        change(tmp_path / name / "wikipost-1" / "wikipost.properties")
        omegat.do("open", tmp_path / name / "wikipost-1")
        omegat.see(project=str(tmp_path / name), source=article["title"])

    def add(line):
        return lambda file: file.write_text(file.read_text() + line)

    open_copy("another-server's", add("server=http://127.0.0.1/elsewhere"))
    omegat.confirm(1, "Secret 1")
    omegat.see(notice="did not come from")
    open_copy("another-campaign's", add("title=El gato"))
    omegat.confirm(1, "Secret 2")
    omegat.do("menu", "Submit")
    omegat.answer("did not come from", "OK")
    open_copy("private", Path.unlink)
    omegat.confirm(1, "Secret 3")
    omegat.do("menu", "Submit")
    omegat.answer("First open an article", "OK")
    assert not [request for request in network.requests if request.body]
    assert queue(omegat) == ["Secret 1", "Secret 2"]

    open_copy("downloaded-in-a-browser", add(""))
    omegat.confirm(1, "No secret")
    stored(team, "No secret")
    assert not [request for request in network.requests if b"Secret" in request.body]


def test_plugin_suggests_in_any_project_once_allowed(omegat, tmp_path):
    unit = Unit("1", TaggedText.parse(SOURCE))
    write_project(Project("Mine", "es-ES", "ca", [unit]), tmp_path / "mine")
    omegat.do("open", tmp_path / "mine")
    omegat.see(project=str(tmp_path / "mine"), source="come en la casa")

    with Workspace.open() as workspace, serving(workspace) as url:
        connect(omegat, url, "", "Connected to a personal server", everywhere=True)
        omegat.do("key", "ENTER")
        omegat.see(suggestion="El <g0>gos</g0> menja a la casa gran.")


def test_plugin_completes_what_is_typed(omegat, team, network, tmp_path):
    article = begin(omegat, team, network, tmp_path, "El perro come en la casa grande.")
    released = threading.Event()
    network.faults["/complete"] = lambda request: released.wait(120) and network.forward(request)
    omegat.do("goto", 2)
    omegat.do("replace", "El gos")
    until(lambda: network.sent("/complete"))
    omegat.do("type", " me")
    omegat.see(translation="El gos me", completions=[])
    released.set()
    until(lambda: omegat.look()["completions"][:1] == ["nja a la casa gran."])
    assert network.sent("/complete")[0] == {
        "pair": "es-ca",
        "article": article["id"],
        "source": "El perro come en la casa grande.",
        "prefix": "El gos",
    }
    omegat.see(translation="El gos me")
    omegat.do("key", "ENTER")
    omegat.see(translation="El gos menja a la casa gran.", completions=[])
    omegat.read("El gos menja a la casa gran.")
    omegat.do("key", "ENTER")
    stored(team, "El gos menja a la casa gran.")


def test_plugin_sends_offline_edits_after_a_restart(omegat, team, network, tmp_path):
    begin(omegat, team, network, tmp_path)
    network.faults[""] = lambda request: None
    omegat.confirm(2, "Primer intent.")
    omegat.confirm(2, POST_EDIT)
    assert "suggestion" not in omegat.see(notice="will be sent later")
    made = datetime.now(UTC)
    omegat.kill()
    assert (queue(omegat), team.stored()) == (["Primer intent.", POST_EDIT], [])

    def an_hour_behind(request):
        reply = network.forward(request)
        date = formatdate(time.time() - 3600, usegmt=True)
        return Reply(reply.status, [("Date", date)], reply.body)

    network.faults[""] = an_hour_behind
    (omegat.config / "wikipost" / "outbox" / "0.json").write_text('{"format": 1, "segm')
    omegat.start("ca")
    (edit,) = stored(team, POST_EDIT)
    assert abs(made - timedelta(hours=1) - edit.edited_at) < timedelta(minutes=1)
    until(lambda: not any((omegat.config / "wikipost" / "outbox").iterdir()))
    assert (omegat.config / "wikipost" / "refused" / "0.json").is_file()
    assert network.requests[-1].headers["Accept-Language"] == "ca"
    omegat.do("menu", "Reserva i obre un article…")
    assert omegat.see(dialog="Els vostres articles")["rows"][0][-1] == "Vostre"


def test_plugin_offers_a_words_alternatives_on_a_key_and_a_right_click(
    omegat, team, network, tmp_path
):
    begin(omegat, team, network, tmp_path, "El '''niño''' fue cronista.")
    omegat.do("goto", 2)
    omegat.do("replace", "😀 El <g0>nen</g0> va ser cronista.")
    omegat.do("caret", 24)
    omegat.do("key", "F4")
    first = omegat.see(choices="anar")["choices"].splitlines()[0]
    assert first == "anar   —   Another translation in the engine's dictionary"
    omegat.do("pick", "anar")
    omegat.see(translation="😀 El <g0>nen</g0> va anar cronista.")

    omegat.do("rightClick", 11)
    assert "cronistes" not in omegat.see(choices="nena")["choices"]
    omegat.do("pick", "nena")
    omegat.see(translation="😀 El <g0>nena</g0> va anar cronista.")
    omegat.do("menu", "Undo Last Action")
    omegat.see(translation="</g0> va anar cronista.")
    omegat.do("menu", "Undo Last Action")
    omegat.see(translation="😀 El <g0>nen</g0> va anar cronista.")

    network.faults["/alternatives"] = refusal(502, "The engine failed.")
    omegat.do("key", "F4")
    omegat.see(choices="The engine failed.")
    omegat.do("pick", "No alternatives.")
