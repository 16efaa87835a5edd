"""Campaigns, their articles and their figures."""

import json

import pytest
import requests

from tests.wikipost.web.support import save


@pytest.mark.parametrize(
    ("pair", "rules", "cause"),
    [
        ("es-zu", {}, "es-zu"),
        ("es-ca", {"name": " "}, "rules.name"),
        ("es-ca", {"warn_unedited": 85}, "rules.warn_unedited"),
        ("es-ca", {"missing_links": "template"}, "needs a link_template"),
        ("es-ca", {"target_wiki": "fr"}, "no wiki is configured for fr"),
        ("es-ca", {"terms": "a; b\nlonely"}, "line 2"),
        ("es-ca", {"colour": "red"}, "rules.colour"),
    ],
)
def test_a_faulty_campaign_is_refused_with_the_cause(team, pair, rules, cause):
    reply = team.coordinator.send("POST /campaigns", {"pair": pair, "rules": {"name": "A"} | rules})
    assert reply.status_code in (400, 422)
    assert cause in reply.json()["detail"]
    assert len(team.coordinator.call("GET /campaigns")) == 1


def test_a_selection_reports_progress_and_leaves_out_what_is_in_a_campaign(team):
    category = "[[Categoría:Campaña]]"
    taken = team.add_article(f"El perro come. {category}")
    team.editions["es"].put({"Gato libre": f"El gato frobnica. {category}"})

    def run(name):
        reply = team.coordinator.send("POST /campaigns/1/selection", {"category": name})
        return [json.loads(line) for line in reply.iter_lines()]

    *progress, last = run("Campaña")
    assert progress[-1] == {"stage": "Scoring the articles", "done": 1, "total": 1}
    assert [(a["title"], a["words"], round(a["coverage"], 2)) for a in last["articles"]] == [
        ("Gato libre", 3, 0.67)
    ]
    assert "Ninguna" in run("Ninguna")[-1]["detail"]

    titles = ["gato_libre", "Gato libre", taken["title"], "No existe"]
    added = team.coordinator.call("POST /campaigns/1/articles", {"titles": titles})
    assert [remark["kind"] for remark in added.pop("remarks")] == ["taken", "taken", "missing"]
    assert added == {"added": ["Gato libre"], "skipped": titles[1:]}


def test_an_article_with_work_on_it_cannot_be_removed(team):
    worked, untouched = team.add_article(), team.add_article()
    team.volunteer.call(f"POST /articles/{worked['id']}/claim")
    save(team.volunteer, worked, 1, "El ca", confirmed=False)
    team.volunteer.call(f"POST /articles/{worked['id']}/release")
    assert team.coordinator.send(f"DELETE /articles/{worked['id']}").status_code == 409
    team.coordinator.call(f"DELETE /articles/{untouched['id']}")
    assert [a["id"] for a in team.coordinator.call("GET /articles")] == [worked["id"]]


def test_effort_sets_the_raw_engine_against_what_was_shown(team):
    article = team.add_article("El perro come pan")
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    save(team.volunteer, article, 2, "El ca dina pa", suggestion="El ca menja pa", seconds=30)
    researcher = team.coordinator.recruit("Researcher", "researcher")

    figures = researcher.call("GET /campaigns/1/statistics")
    assert figures["states"] == dict.fromkeys(figures["states"], 0) | {"claimed": 1}
    assert figures["volunteers"] == [
        {"volunteer": "Volunteer 1", "words": 4, "articles": 1, "minutes": 0.5}
    ]
    assert [(point["raw"], point["suggestion"]) for point in figures["effort"]] == [(0.5, 0.25)]
    (edit,) = researcher.call("GET /campaigns/1/post-edits")
    assert (edit["volunteer"], edit["raw"]) == ("volunteer-1", "El gos menja pa")


def test_a_long_list_of_articles_comes_in_pages(team, monkeypatch):
    monkeypatch.setattr("wikipost.web.pages.campaign.ROWS_A_PAGE", 2)
    titles = [team.add_article()["title"] for _ in range(3)]
    headers = {"Authorization": f"Bearer {team.volunteer.key}"}
    pages = [requests.get(f"{team.url}/campaigns/1?page={n}", headers=headers).text for n in (1, 2)]
    assert [sum(f"<bdi>{title}</bdi>" in page for title in titles) for page in pages] == [2, 1]
    assert [("Next page" in page, "Previous page" in page) for page in pages] == [
        (True, False),
        (False, True),
    ]
