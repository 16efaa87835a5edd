"""Adding and proposing articles, and noticing those that the target wiki has."""

import pytest

from wikipost.campaign.articles import get_article, note_existing
from wikipost.campaign.proposed import MOST_WAITING
from wikipost.wiki import Wikis

ADD = "POST /campaigns/1/articles"
PROPOSE, WAITING = (f"{verb} /campaigns/1/proposed-articles" for verb in ("POST", "GET"))
WISHES = [f"Deseo {number}" for number in range(MOST_WAITING + 1)]


@pytest.fixture(scope="module", autouse=True)
def pages(editions):
    editions["es"].put(
        {
            "Ya traducido": "El gato come. [[ca:Abans traduït]]",
            "Enlace roto": "El gato come. [[ca:Mai traduït]]",
            "Pronto traducido": "El gato come. [[ca:Aviat traduït]]",
            "Sin prosa": "{{Nada}}",
            "Discusión:Deseo 0": "El gato come.",
            "Anhelo": "#REDIRECT [[Deseo 0]]",
            **dict.fromkeys(WISHES, "El gato come."),
        }
    )
    editions["ca"].put({"Abans traduït": "#REDIRECT [[Ja traduït]]", "Ja traduït": "El gat."})


def take_down_the_target(team, api):
    team.workspace.wikis.close()
    team.workspace.wikis = Wikis({"es": team.editions["es"].api, "ca": api}, default_api="")


def waiting(client):
    return [each["title"] for each in client.call(WAITING)]


def test_adding_says_of_each_title_what_became_of_it(team):
    address, foreign = "https://es.m.wikipedia.org/wiki/Ya_traducido", "https://wiki.test/wiki/A"
    titles = [address, "Enlace roto", "ya traducido", "Sin prosa", "Nadie", foreign]
    reply = team.coordinator.call(ADD, {"titles": titles})
    assert (reply["added"], reply["skipped"]) == (["Ya traducido", "Enlace roto"], titles[2:])
    url = team.workspace.wikis.edition("ca").page_url("Ja traduït")
    assert [(each["title"], each["kind"], each["url"]) for each in reply["remarks"]] == [
        (address, "exists", url),
        ("ya traducido", "taken", None),
        ("Sin prosa", "no_prose", None),
        ("Nadie", "missing", None),
        (foreign, "bad_address", None),
    ]
    assert [get_article(team.workspace, n).existing_url for n in (1, 2)] == [url, None]


def test_asking_again_sees_a_page_come_and_go_and_outlasts_a_wiki(team, closed_api):
    team.coordinator.call(ADD, {"titles": ["Pronto traducido"]})
    assert note_existing(team.workspace, 1).existing_url is None
    team.editions["ca"].put({"Aviat traduït": "El gat."})
    url = team.workspace.wikis.edition("ca").page_url("Aviat traduït")
    assert note_existing(team.workspace, 1).existing_url == url

    take_down_the_target(team, closed_api)
    assert note_existing(team.workspace, 1).existing_url == url
    team.volunteer.call(PROPOSE, {"title": "Ya traducido"})
    reply = team.coordinator.call("POST /proposed-articles/1/accept")
    assert (reply["added"], reply["remarks"][0]["kind"]) == (["Ya traducido"], "unchecked")

    team.editions["es"].put({"Pronto traducido": "El gato come."})
    assert note_existing(team.workspace, 1).existing_url is None


def test_a_proposed_article_waits_until_it_is_added_turned_down_or_withdrawn(team):
    other = team.coordinator.recruit("Volunteer 2")
    body = {"title": "https://es.wikipedia.org/wiki/Anhelo", "reason": " Hace falta "}
    first = team.volunteer.call(PROPOSE, body)
    assert (first["title"], first["reason"]) == ("Deseo 0", "Hace falta")
    for title in (*WISHES[1:4], "Sin prosa"):
        other.call(PROPOSE, {"title": title})
    assert waiting(team.volunteer) == ["Deseo 0"]
    assert waiting(team.coordinator) == [*WISHES[:4], "Sin prosa"]

    assert other.send("DELETE /proposed-articles/1").status_code == 403
    assert team.coordinator.call("POST /proposed-articles/1/accept")["added"] == ["Deseo 0"]
    assert team.coordinator.send("POST /proposed-articles/1/accept").status_code == 404
    team.coordinator.call("DELETE /proposed-articles/2")
    other.call("DELETE /proposed-articles/3")
    team.coordinator.call(ADD, {"titles": ["Deseo 3"]})
    assert "no prose" in team.coordinator.send("POST /proposed-articles/5/accept").json()["detail"]
    assert waiting(team.coordinator) == ["Sin prosa"]
    assert [each["title"] for each in other.call("GET /articles")] == ["Deseo 0", "Deseo 3"]


def test_what_cannot_be_proposed_is_refused_with_its_cause(team):
    team.coordinator.call(ADD, {"titles": ["Deseo 1"]})
    team.coordinator.call(PROPOSE, {"title": "Deseo 0"})
    for title, cause in {
        "Anhelo": "“Deseo 0” has already been proposed",
        "deseo_1": "“Deseo 1” is already in a campaign",
        "Nadie": "The es wiki has no page “Nadie”",
        "Discusión:Deseo 0": "is not an article",
        "Ya traducido": team.workspace.wikis.edition("ca").page_url("Ja traduït"),
        "https://fr.wikipedia.org/wiki/Chat": "an address of the fr wiki",
    }.items():
        assert cause in team.volunteer.send(PROPOSE, {"title": title}).json()["detail"]
    long = team.volunteer.send(PROPOSE, {"title": "Deseo 2", "reason": "a" * 501})
    assert long.status_code == 422
    assert waiting(team.volunteer) == []


def test_a_volunteer_can_have_only_so_many_waiting(team):
    for title in WISHES[:-1]:
        team.volunteer.call(PROPOSE, {"title": title})
    refused = team.volunteer.send(PROPOSE, {"title": WISHES[-1]})
    assert "You have 10 articles waiting" in refused.json()["detail"]
    team.volunteer.call("DELETE /proposed-articles/1")
    assert team.volunteer.call(PROPOSE, {"title": WISHES[-1]})["title"] == WISHES[-1]
