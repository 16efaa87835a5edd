"""Finishing an article through the API, between two real wikis. The samples are model-written."""

import io
import json
import zipfile

import lxml.html
import pytest
import requests

from omegat_bridge import format_tmx
from tests.wikipost.web.support import SENTENCES, credentials, finish, save, segments
from wikipost.editing.saved import FIRST_ADDED

BOXED = """{{Caja de bicho
| mote = Rex
| zzq = 12
| lema = El gato duerme en la calle.
}}
El perro come en la casa. El niño tiene un libro."""
MARKUP = "[[A]] {{B}} ''c'' <b>d</b> <ref>e</ref> ~~~~ __TOC__ &amp; | <!-- http://f.example ="


class Claimed:
    def __init__(self, team, *wikitext, by=None):
        self.article, self.client = team.add_article(*wikitext), by or team.volunteer
        self.path = f"/articles/{self.article['id']}"
        self.call("POST claim")

    def route(self, route):
        return route.replace(" ", f" {self.path}/")

    def call(self, route, body=None):
        return self.client.call(self.route(route), body)

    def send(self, route, body=None):
        return self.client.send(self.route(route), body)

    def save(self, segment, text, **details):
        return save(self.client, self.article, segment, text, **details)

    def rows(self):
        return segments(self.client, self.article)

    def accept_all(self):
        edits = [{"segment": r["segment"], "text": r["suggestion"]["text"]} for r in self.rows()]
        self.call("POST segments", {"segments": edits})

    def choose(self, choice, template="Caja de bicho", **details):
        return self.send("PUT templates", {"template": template, "choice": choice, **details})

    @property
    def wikitext(self):
        return self.call("GET wikitext")["wikitext"]


def page(client, path):
    headers = {"Authorization": f"Bearer {client.key}"}
    reply = requests.get(client.url + path, headers=headers, timeout=120)
    assert reply.status_code == 200
    return lxml.html.fromstring(reply.text)


@pytest.fixture(scope="module", autouse=True)
def templates(editions):
    def described(*names):
        data = json.dumps({"params": {name: {} for name in names}})
        shown = " ".join(f"{{{{{{{name}|}}}}}}" for name in names)
        return f"{shown}<noinclude><templatedata>{data}</templatedata></noinclude>"

    editions["es"].put({"Plantilla:Caja de bicho": described("mote", "zzq", "lema")})
    editions["ca"].put({"Plantilla:Quadre de bèstia": described("mote", "edat", "divisa")})


def test_the_limit_is_lifted_by_a_second_person_alone(team):
    ours, theirs = (
        Claimed(team, " ".join(SENTENCES[:3]), by=client)
        for client in (team.coordinator, team.volunteer)
    )
    for each in (ours, theirs):
        each.accept_all()
        each.call("POST submit")
        assert "100% of the text is unedited" in each.send("POST publish", credentials(team)).text
        team.coordinator.call(each.route("POST approve"))
    assert ours.send("POST publish", credentials(team)).status_code == 400
    assert ours.send("POST publish", credentials(team) | {"draft": True}).ok

    for route, body in [("PUT categories", {"names": []}), ("DELETE wikitext", None)]:
        assert theirs.send(route, body).status_code == 409
    team.coordinator.call(theirs.route("POST send-back"), {"comment": "Again"})
    assert theirs.send("POST publish", credentials(team)).status_code == 400
    theirs.call("POST submit")
    team.coordinator.call(theirs.route("POST approve"))
    warnings = theirs.call("POST publish", credentials(team))["warnings"]
    assert any("a second person has approved" in each["message"] for each in warnings)


def test_a_reviewer_sees_changes_haste_and_comments(team):
    work = Claimed(team, " ".join(SENTENCES[:2]))
    work.save(2, "El ca menja a la casa.", seconds=0.3)
    work.save(3, "El ca menja al jardí.", seconds=0.3)
    assert team.stored() == []
    work.save(3, "El ca menja al jardí.", seconds=5)
    assert [edit.text for edit in team.stored()] == ["El ca menja al jardí."]

    team.coordinator.call(work.route("POST segments/2/comments"), {"text": "<b>Why?</b>"})
    work.call("POST segments/3/comments", {"text": "Sure"})
    work.call("POST segments/2/resolve")
    assert [(c["author"], c["segment"], c["resolved"]) for c in work.call("GET comments")] == [
        ("Coordinator", 2, True),
        ("Volunteer 1", 3, False),
    ]
    assert work.send("POST segments/9/comments", {"text": "x"}).status_code == 404
    assert work.send("POST segments/2/comments", {"text": " "}).status_code == 422

    review = page(team.coordinator, f"{work.path}/review")
    hasty, read = (review.get_element_by_id(f"segment-{number}") for number in (2, 3))
    assert (hasty.findtext(".//del"), hasty.findtext(".//ins")) == ("gos", "ca")
    assert "<b>Why?</b>" in hasty.text_content()
    assert ["too fast" in each.text_content() for each in (hasty, read)] == [True, False]

    stranger = team.coordinator.recruit("Volunteer 2")
    for route, body in [
        ("GET comments", None),
        ("POST segments/2/comments", {"text": "x"}),
        ("POST segments/2/resolve", None),
        ("GET wikitext", None),
        ("PUT wikitext", {"base": "", "wikitext": "x"}),
        ("PUT categories", {"names": []}),
        ("GET templates", None),
        ("PUT templates", {"template": "A", "choice": {}}),
    ]:
        assert stranger.send(work.route(route), body).status_code == 403, route


def test_the_preview_warns_of_a_chosen_category_that_the_wiki_lacks(team):
    work = Claimed(team)
    finish(team.volunteer, work.article)
    team.editions["ca"].put({"Categoria:Gossos de prova": "Gossos."})
    work.call("PUT categories", {"names": ["Gossos de prova", "Gosos"]})
    findings = work.call("GET preview")["findings"]
    assert [each["message"] for each in findings if "categor" in each["check"]] == [
        "the wiki has no Categoria:Gosos"
    ]


def test_a_clash_is_settled_by_saving_the_wikitext(team):
    work = Claimed(team)
    title = finish(team.volunteer, work.article)
    work.call("PUT categories", {"names": ["Categoria:gossos_grans", "Gossos grans"]})
    for name in ("A]] {{B}}", "A|b", "Categoria:", "A#b"):
        assert work.send("PUT categories", {"names": [name]}).status_code == 400, name
    base = work.call("GET wikitext")["base"]
    assert base.endswith("volums.\n\n[[Categoria:Gossos grans]]")
    work.call("PUT wikitext", {"base": base, "wikitext": base.replace("dina", "sopa")})
    work.save(2, "Un <g0>ca</g0> berena a la casa petita.")
    body = work.call("GET wikitext")
    assert body["clashes"] == [{"kept": "sopa", "passed_over": "berena"}]
    assert "both changed in the same place" in work.send("POST publish", credentials(team)).text

    work.call("PUT wikitext", {"base": body["base"], "wikitext": body["wikitext"]})
    work.call("POST publish", credentials(team))
    published = team.workspace.wikis.edition("ca").fetch(title).text
    assert published.startswith("Un '''ca''' sopa a la casa petita.")
    assert not any("sopa" in edit.text for edit in team.stored())


def test_retracting_takes_the_edits_to_the_page_too(team):
    work = Claimed(team)
    work.call("PUT categories", {"names": ["Brossa"]})
    work.call("PUT wikitext", {"base": work.wikitext, "wikitext": "Brossa"})
    team.coordinator.call(work.route("POST retract"))
    assert "Brossa" not in team.coordinator.call(work.route("GET wikitext"))["wikitext"]


def test_what_a_volunteer_types_is_shown_as_typed(team):
    work = Claimed(team, "El perro come.\n\n== El gato ==\n{|\n| El niño lee. || La casa\n|}")
    texts = [f"{start} {MARKUP}" for start in ("*", "==", "-", "}", "{|", " #\n:")]
    for number, text in enumerate(texts[:4], 2):
        work.save(number, "", form={"content": [{"text": text}]})
    for rank, text in enumerate(texts[4:]):
        form = {"content": [{"text": text}], "added": {"after": 2, "rank": rank}}
        form["added"]["kind"] = "paragraph"
        work.save(FIRST_ADDED + rank, "", form=form)
    preview = work.call("GET preview")
    shown = lxml.html.fromstring(preview["html"])
    words = " ".join(shown.text_content().split())
    assert [text for text in texts if " ".join(text.split()) not in words] == []
    counts = {"td": 2, "h2": 1, "p": 3, "b": 0, "li": 0, "pre": 0}
    assert {tag: len(shown.findall(f".//{tag}")) for tag in counts} == counts
    assert sum(each["check"] == "markup" for each in preview["findings"]) == len(texts)


def test_a_segment_that_the_article_cannot_have_is_refused(team):
    work = Claimed(team)
    added = {"after": 2, "rank": 1, "kind": "sentence"}
    for number, form, status in [
        (FIRST_ADDED, {}, 404),
        (FIRST_ADDED, {"added": added | {"after": 99}}, 404),
        (2, {"added": added}, 404),
        (2, {"state": "gone"}, 422),
        (2, {"content": [{"text": "x" * 100_001}]}, 413),
        (2, {"content": [{"text": "\ud800"}]}, 422),
    ]:
        body = {"segments": [{"segment": number, "text": "x", "form": form}]}
        assert work.send("POST segments", body).status_code == status, form
    assert not any(row["saved"] for row in work.rows())


def test_a_template_is_replaced_matched_and_removed_and_the_work_is_kept(team):
    work = Claimed(team, BOXED)
    before = {row["source"]: row["segment"] for row in work.rows()}
    work.save(before["El perro come en la casa."], "Un ca dina.")
    assert work.wikitext == "Un ca dina."

    query = {"template": "Caja de bicho", "target": "Plantilla:Quadre de bèstia"}
    match = team.volunteer.send(work.route("GET templates/match"), params=query).json()
    assert (match["parameters"][0]["target"], [*match["takes"]]) == (
        "mote",
        ["mote", "edat", "divisa"],
    )
    name, parameters = "Quadre de bèstia", {"mote": "", "zzq": "edat", "lema": "divisa"}
    for bad in [
        {"name": "No hi és"},
        {"name": "A}}"},
        {"name": name, "parameters": {"zzq": "a|b"}},
        {"name": name, "parameters": {"zzq": "edat", "lema": "edat"}},
    ]:
        assert work.choose(bad).status_code == 400, bad
    assert work.choose({}, template="No la usa").status_code == 404

    assert work.choose({"name": name, "parameters": parameters}, remember=False).ok
    after = {row["source"]: row["segment"] for row in work.rows()}
    assert after.items() > before.items()
    work.save(after["El gato duerme en la calle."], "El moix jeu.")
    boxed = "{{Quadre de bèstia\n| edat = 12\n| divisa = El moix jeu.\n}}\nUn ca dina."
    assert work.wikitext == boxed
    assert team.volunteer.call("GET /campaigns/1/template-choices") == []

    assert work.choose({}, remember=False).ok
    assert work.wikitext == "Un ca dina."
    assert work.choose({"name": name, "parameters": parameters}, remember=False).ok
    assert work.wikitext == boxed


def test_a_sentence_that_is_cut_differently_keeps_its_text_and_what_was_added(team):
    work = Claimed(team, "El perro come {{Caja de bicho|zzq=12}} en la casa.<ref>Libro.</ref>")
    (old,) = work.rows()[1:]
    work.save(2, "", form={"content": [{"text": "Un ca dina."}, {"origin": "2:r0"}]})
    added = {"after": 2, "rank": 1, "kind": "sentence"}
    work.save(FIRST_ADDED, "", form={"content": [{"text": "Meva."}], "added": added})
    assert work.choose({"name": "Quadre de bèstia", "parameters": {"zzq": "edat"}}).ok

    (new,) = work.rows()[1:]
    assert new["source"] != old["source"]
    assert (new["saved"]["text"], new["saved"]["confirmed"]) == ("Un ca dina.", False)
    work.save(new["segment"], "", form=new["saved"]["form"])
    assert work.wikitext == "Un ca dina.<ref>Libro.</ref> Meva."
    (removed,) = (f for f in work.call("GET preview")["findings"] if f["check"] == "removed")
    assert "12" in removed["message"]


def test_a_reference_stays_when_a_template_comes_to_stand_before_it(team):
    work = Claimed(team, "El perro come.{{Caja de bicho}}<ref>Libro.</ref> El gato duerme.")
    work.save(2, "", form={"content": [{"text": "Un ca dina."}]})
    work.save(3, "", form={"content": [{"text": "Un moix jeu."}, {"origin": "2:r0"}]})
    before = work.wikitext
    assert before == "Un ca dina. Un moix jeu.<ref>Libro.</ref>"
    for choice in ({"name": "Quadre de bèstia"}, None):
        assert work.choose(choice).ok
        assert work.wikitext == before


def test_a_hasty_sentence_from_the_queue_teaches_nothing(team):
    team.add_article(SENTENCES[0])
    team.volunteer.call("POST /campaigns/1/queue")
    (row,) = team.volunteer.call("GET /campaigns/1/queue/segments")["segments"]
    for seconds, taught in [(0.2, 0), (4, 1)]:
        edit = {"segment": row["segment"], "text": "El ca menja a la casa.", "seconds": seconds}
        team.volunteer.call("POST /campaigns/1/queue/segments", {"segments": [edit]})
        assert len(team.stored()) == taught


def test_a_choice_holds_for_the_next_article_until_it_is_forgotten(team):
    assert Claimed(team, BOXED).choose({"name": "Quadre de bèstia", "parameters": {"zzq": "edat"}})
    second, third = Claimed(team, BOXED), team.add_article(BOXED)
    second.accept_all()
    assert "| edat = 12" in second.wikitext

    listed = page(team.coordinator, "/campaigns/1/settings").get_element_by_id("template-choices")
    names = [each.text for each in listed.iter("bdi")]
    assert names == ["Caja de bicho", "Quadre de bèstia", "zzq", "edat"]
    team.coordinator.call(listed.find(".//form").get("data-call"))
    assert team.volunteer.call("GET /campaigns/1/template-choices") == []
    assert "| edat = 12" in second.wikitext
    team.volunteer.call(f"POST /articles/{third['id']}/claim")
    assert [row["context"] for row in segments(team.volunteer, third)[1:]] == ["paragraph"] * 2


def test_the_settings_show_the_target_wikis_limits(wiki_home, configure, editions, request):
    configure(f'[wikis.id]\napi = "{editions["ca"].api}"')
    team = request.getfixturevalue("team")
    for rules, expected in [
        ({}, ["85", "95"]),
        ({"target_wiki": "id", "refuse_unedited": 0.5}, ["60", "70"]),
    ]:
        team.set_rules(**rules)
        fields = page(team.coordinator, "/campaigns/1/settings").xpath("//input[@data-percent]")
        assert [field.get("placeholder") for field in fields] == expected


def test_omegat_can_leave_a_segment_out(team):
    work = Claimed(team, " ".join(SENTENCES[:3]))
    memory = {SENTENCES[0]: "Un ca dina.", SENTENCES[1]: "<omit>"}
    work.call("POST upload", format_tmx(memory.items(), "es", "ca"))
    work.save(4, "<omit>")
    assert work.wikitext == "Un ca dina."
    assert [row["saved"]["form"]["state"] for row in work.rows()[2:]] == ["left-out"] * 2
    assert [edit.text for edit in team.stored()] == ["Un ca dina."]


def test_a_project_that_is_handed_back_undoes_nothing(team):
    work = Claimed(team, " ".join([*SENTENCES[:5], SENTENCES[0]]))
    bold = {"text": "Un ca.", "marks": [{"kind": "bold"}]}
    work.save(2, "", form={"content": [bold]}, edited_at="2026-01-01T10:00:00Z")
    for number, confirmed in [(3, True), (5, False)]:
        work.save(number, "", confirmed=confirmed, form={"content": [{"text": "Dues en una."}]})
        work.save(number + 1, "", confirmed=False, form={"content": [], "state": "merged"})
    work.save(7, "", form={"content": [], "state": "left-out"}, edited_at="2026-01-02T10:00:00Z")
    assert work.wikitext == "'''Un ca.''' Dues en una."

    project = work.send("GET project.zip").content
    with zipfile.ZipFile(io.BytesIO(project)) as zipped:
        memory = zipped.read(f"wikipost-{work.article['id']}/omegat/project_save.tmx").decode()
    assert [sentence in memory for sentence in SENTENCES[:5]] == [True] * 3 + [False] * 2
    work.call("POST upload", project)
    assert work.wikitext == "'''Un ca.''' Dues en una."


def test_the_target_wiki_is_searched_and_renders_a_reference(team):
    query = {"start": "quadre de b", "kind": "template"}
    assert team.volunteer.send("GET /campaigns/1/titles", params=query).json() == [
        "Quadre de bèstia"
    ]
    body = {"wikitext": "<ref>''Llibre''</ref>"}
    assert "<i>Llibre</i>" in team.volunteer.call("POST /campaigns/1/render", body)["html"]
