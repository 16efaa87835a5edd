"""An article's way from open to published, through the API."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.wikipost.web.support import credentials, finish, save, segments


def test_an_article_goes_from_open_to_published(team):
    article = team.add_article()
    path = f"/articles/{article['id']}"
    assert (article["state"], article["words"], article["coverage"]) == ("open", 12, 1)

    claimed = team.volunteer.call(f"POST {path}/claim")
    assert (claimed["state"], claimed["holder_name"]) == ("claimed", "Volunteer 1")
    row = segments(team.volunteer, article)[1]
    assert row["source"] == "El <g0>perro</g0> come en la casa grande."
    assert row["suggestion"]["text"] == "El <g0>gos</g0> menja a la casa gran."
    assert row["tags"] == {"g0": "bold"}

    title = finish(team.volunteer, article)
    preview = team.volunteer.call(f"GET {path}/preview")
    assert "<b>ca</b>" in preview["html"]
    assert [(each["check"], each["refuses"]) for each in preview["findings"]] == [
        ("no-category", False)
    ]
    assert team.volunteer.call(f"POST {path}/submit")["state"] == "submitted"
    url = team.volunteer.call(f"POST {path}/publish", credentials(team))["url"]

    page = team.workspace.wikis.edition("ca").fetch(title)
    assert page.text.startswith("Un '''ca''' dina a la casa grossa.")
    done = team.volunteer.call(f"GET {path}")
    assert (done["state"], done["published_url"], page.url) == ("published", url, url)
    assert team.volunteer.call(f"POST {path}/publish", credentials(team))["url"] == url
    assert team.workspace.wikis.edition("ca").latest_revision(title) == page.revision
    stored = b"".join(path.read_bytes() for path in team.workspace.home.glob("wikipost.db*"))
    assert title.encode() in stored
    assert team.editions["ca"].password.encode() not in stored


def test_a_campaign_that_needs_review_publishes_only_what_is_approved(team):
    team.set_rules(needs_review=True)
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.volunteer.call(f"POST {path}/claim")
    title = finish(team.volunteer, article)
    assert team.coordinator.send(f"POST {path}/approve").status_code == 409
    team.volunteer.call(f"POST {path}/submit")
    assert team.volunteer.send(f"POST {path}/publish", credentials(team)).status_code == 409
    draft = team.volunteer.call(f"POST {path}/publish", credentials(team) | {"draft": True})
    assert "Usuari:Volunteer/" in draft["url"]

    back = team.coordinator.call(f"POST {path}/send-back", {"comment": "Mend 2"})
    assert (back["state"], back["comment"]) == ("claimed", "Mend 2")
    team.volunteer.call(f"POST {path}/submit")
    assert team.coordinator.call(f"POST {path}/approve")["state"] == "reviewed"
    assert not save(team.volunteer, article, 2, "Added after the review.")
    team.volunteer.call(f"POST {path}/publish", credentials(team))
    assert "after the review" not in team.workspace.wikis.edition("ca").fetch(title).text


def test_of_many_who_claim_at_once_one_gets_the_article(team):
    article = team.add_article()
    rivals = [team.coordinator.recruit(f"Rival {number}") for number in range(6)]
    with ThreadPoolExecutor(6) as pool:
        replies = list(pool.map(lambda c: c.send(f"POST /articles/{article['id']}/claim"), rivals))
    assert sorted(reply.status_code for reply in replies) == [200] + [409] * 5
    winner = team.coordinator.call(f"GET /articles/{article['id']}")["holder_name"]
    assert all(winner in reply.text for reply in replies)


def test_work_under_an_expired_claim_is_kept(team):
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.set_rules(claim_days=0.2 / 86_400)
    team.volunteer.call(f"POST {path}/claim")
    time.sleep(0.2)
    assert team.volunteer.call(f"GET {path}")["state"] == "open"
    assert save(team.volunteer, article, 2, "Saved late.")

    time.sleep(0.2)
    team.set_rules(claim_days=1)
    successor = team.coordinator.recruit("Volunteer 2")
    successor.call(f"POST {path}/claim")
    assert segments(successor, article)[1]["saved"]["text"] == "Saved late."
    assert save(successor, article, 3, "The successor's.")
    assert not save(team.volunteer, article, 3, "Saved too late.")

    assert segments(successor, article)[2]["saved"]["text"] == "The successor's."
    assert segments(team.volunteer, article)[2]["saved"]["text"] == "Saved too late."
    assert {edit.text for edit in team.stored()} >= {"The successor's.", "Saved too late."}
    assert team.volunteer.send(f"POST {path}/submit").status_code == 403


def test_only_those_who_have_held_an_article_can_work_on_it(team):
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.volunteer.call(f"POST {path}/claim")
    stranger = team.coordinator.recruit("Volunteer 2")
    for route, body in [
        (f"GET {path}/segments", None),
        (f"POST {path}/segments", {"segments": [{"segment": 1, "text": "x"}]}),
        (f"GET {path}/project.zip", None),
        (f"POST {path}/upload", b"x"),
        (f"POST {path}/release", None),
        (f"POST {path}/publish", credentials(team)),
    ]:
        assert stranger.send(route, body).status_code == 403, route
    assert team.volunteer.call(f"POST {path}/release")["state"] == "open"


@pytest.mark.parametrize(
    ("change", "unfinished", "cause"),
    [
        ({"wiki_password": ""}, False, "Give your bot password"),
        ({"wiki_password": "a" * 32}, False, "log in"),
        ({}, True, "segment 1: the title is not confirmed"),
    ],
)
def test_a_refused_publication_says_why_and_changes_nothing(team, change, unfinished, cause):
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.volunteer.call(f"POST {path}/claim")
    title = finish(team.volunteer, article)
    save(team.volunteer, article, 1, title, confirmed=not unfinished)
    reply = team.volunteer.send(f"POST {path}/publish", credentials(team) | change)
    assert reply.status_code == 400
    assert cause in reply.json()["detail"]
    assert team.volunteer.call(f"GET {path}")["state"] == "claimed"
    assert not team.workspace.wikis.edition("ca").existing([title])
