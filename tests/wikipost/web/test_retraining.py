"""Models that follow the post-edits while the server runs: as they arrive, and as they go."""

import time

from tests.wikipost.web.support import save, segments, teach


def suggestion(team):
    body = {"pair": "es-ca", "source": "El perro bebe agua."}
    return team.volunteer.call("POST /translate", body)


def wait_for_training(team, done):
    """Ask for translations until `done`, since none may fail or wait meanwhile."""
    deadline = time.monotonic() + 300
    while not done(models := team.coordinator.call("GET /campaigns/1/models")):
        assert time.monotonic() < deadline, models
        assert suggestion(team)["raw"] == "El gos beu aigua."
        time.sleep(0.2)
    return models


def test_a_model_is_trained_as_post_edits_arrive_and_forgets_those_that_are_retracted(team):
    article, edits = teach(team)
    models = wait_for_training(team, lambda models: models["last_outcome"])
    assert models["in_service"] == 1, models["last_outcome"]
    wait_for_training(team, lambda _: suggestion(team)["model"] == "1")
    assert suggestion(team)["suggestion"] == "El ca beu aigua."

    team.coordinator.call(f"POST /articles/{article['id']}/retract")
    assert suggestion(team)["suggestion"] == "El gos beu aigua."
    assert team.coordinator.call(f"GET /articles/{article['id']}")["state"] == "open"
    assert team.stored() == []
    assert len(team.workspace.store.history("es-ca")) == len(edits)
    assert not team.coordinator.send("PUT /campaigns/1/models/in-service", {"version": 1}).ok
    assert not list(team.workspace.home.glob("models/**/*.npz"))


def test_retracting_a_volunteer_leaves_the_work_of_others(team):
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.volunteer.call(f"POST {path}/claim")
    save(team.volunteer, article, 1, "Good title")
    save(team.volunteer, article, 2, "Good text.")
    team.volunteer.call(f"POST {path}/release")
    vandal = team.coordinator.recruit("Volunteer 2")
    vandal.call(f"POST {path}/claim")
    save(vandal, article, 2, "Bad text.")
    save(vandal, article, 3, "More bad text.")
    assert vandal.call(f"GET {path}/segments/3")["matches"]

    team.coordinator.call(f"POST /users/{vandal.call('GET /me')['id']}/retract")
    assert [edit.text for edit in team.stored()] == ["Good title", "Good text."]
    texts = [row["saved"] and row["saved"]["text"] for row in segments(team.volunteer, article)]
    assert texts == ["Good title", "Good text.", None]
    assert team.volunteer.call(f"GET {path}/segments/3")["matches"] == []
    assert vandal.send(f"GET {path}/segments").status_code == 403
