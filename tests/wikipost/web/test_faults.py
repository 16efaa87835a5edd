"""Each fault gives a clear error, loses nothing, and is over when its cause is."""

import os
import resource
import signal
from pathlib import Path

import pytest
import requests

from rbmt import Pair
from sandbox.proxy import proxy_to, status
from sandbox.server import running_server
from tests.server_fixtures import found_team, serving
from tests.wikipost.web.support import credentials, eventually, finish, save, teach
from wikipost.learning.train import train
from wikipost.workspace import Workspace

ES_CA = Pair.parse("es-ca")
ASKED = {"pair": "es-ca", "source": "El perro bebe agua."}
WELL = {"status": "ok", "problems": []}


def health(url):
    return requests.get(f"{url}/health", timeout=60).json()


@pytest.fixture
def apart(wiki_home, editions):
    """A team whose server is a process of its own."""
    with Workspace.open() as workspace, running_server(wiki_home) as server:
        yield found_team(workspace, editions, server.url), server


def test_a_disk_that_takes_no_more(apart):
    team, server = apart
    article = team.add_article()
    path = f"/articles/{article['id']}"
    team.volunteer.call(f"POST {path}/claim")
    save(team.volunteer, article, 1, "Before")
    # With no room for any file to grow, the kernel refuses writes as it does on a full disk.
    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
    refused = team.volunteer.send(
        f"POST {path}/segments", {"segments": [{"segment": 2, "text": "x"}]}
    )
    assert refused.status_code == 503
    assert "cannot use the database" in refused.json()["detail"]
    assert "disk" in refused.json()["detail"]
    assert team.volunteer.send(f"GET {path}/project.zip").status_code == 503
    assert team.volunteer.call("POST /translate", ASKED)["raw"] == "El gos beu aigua."
    down = requests.get(f"{team.url}/health", timeout=60)
    assert (down.status_code, down.json()["status"]) == (503, "down")

    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
    save(team.volunteer, article, 2, "After")
    assert [edit.text for edit in team.stored()] == ["Before", "After"]
    eventually(lambda: health(team.url) == WELL)


def test_every_stage_of_the_engine_killed_in_turn(apart):
    team, server = apart
    team.volunteer.call("POST /translate", ASKED)
    stages = len(server.descendants())
    assert stages > 5
    for index in range(0, stages, 3):
        os.kill(server.descendants()[index], signal.SIGKILL)
        assert team.volunteer.call("POST /translate", ASKED)["raw"] == "El gos beu aigua."
    assert health(team.url) == WELL


def test_an_engine_that_cannot_start_again_is_reported(apart, wiki_home, tmp_path):
    (program := tmp_path / "engine").write_text("#!/bin/sh\nexec cat\n")
    program.chmod(0o755)
    with (wiki_home / "wikipost.toml").open("a") as settings:
        settings.write(f'[engines.es-ca]\ncommand = ["{program}"]\n')
    team, _ = apart
    with Workspace.open() as workspace, serving(workspace) as url:
        team.move_to(url)
        program.write_text("#!/bin/sh\nkill -KILL $$\n")
        refused = team.volunteer.send("POST /translate", ASKED)
        assert (refused.status_code, "was killed" in refused.json()["detail"]) == (502, True)
        assert health(url)["problems"] == ["The es-ca engine does not answer."]
        program.write_text("#!/bin/sh\nexec cat\n")
        assert team.volunteer.call("POST /translate", ASKED)["raw"] == ASKED["source"]


def test_a_damaged_model_leaves_raw_mt_and_is_trained_again(wiki_home, editions, wikipost):
    settings = wiki_home / "wikipost.toml"
    usual = settings.read_text()
    settings.write_text(f"retrain_after = 0\n{usual}")
    with Workspace.open() as workspace, serving(workspace) as url:
        teach(team := found_team(workspace, editions, url))
        train(workspace, ES_CA)
    folder = Path(wiki_home, "models", "es-ca")
    data = next(folder.glob("1/model/*.npz"))
    for path in (folder / "in-service", folder / "1" / "version.json", data):
        whole = path.read_bytes()
        path.write_bytes(b"\xff" + whole[: len(whole) // 2])
        with Workspace.open() as workspace, serving(workspace) as url:
            team.move_to(url)
            reply = team.volunteer.call("POST /translate", ASKED | {"source": "Tiene agua."})
            assert (reply["suggestion"], reply["model"][:2]) == ("Té aigua.", "0+")
            damaged = ["The es-ca model is damaged, so raw MT is served."]
            assert health(url) == {"status": "degraded", "problems": damaged}
            assert team.coordinator.send("GET /campaigns/1/models").ok
        if path != data:
            path.write_bytes(whole)
    assert "problem   es-ca model: the model in" in wikipost("doctor").out

    settings.write_text(usual)
    with Workspace.open() as workspace, serving(workspace) as url:
        team.move_to(url)
        eventually(lambda: team.volunteer.call("POST /translate", ASKED)["model"] == "2")
        assert health(url) == WELL


def test_a_wiki_that_is_down(home, editions, pauses):
    with proxy_to(editions["es"].url) as es, proxy_to(editions["ca"].url) as ca:
        with (home / "wikipost.toml").open("a") as settings:
            settings.write(f'[wikis.es]\napi = "{es.api}"\n[wikis.ca]\napi = "{ca.api}"\n')
        with Workspace.open() as workspace, serving(workspace) as url:
            team = found_team(workspace, editions, url)
            path = f"/articles/{(article := team.add_article())['id']}"

            def fails_and_then_works(route, body, proxy, code):
                proxy.inject(*[status(503)] * 99)
                refused = team.volunteer.send(route, body)
                assert (refused.status_code, f"the {code} wiki" in refused.text) == (502, True)
                proxy.pending.clear()
                return team.volunteer.call(route, body)

            assert fails_and_then_works(f"POST {path}/claim", None, es, "es")["state"] == "claimed"
            es.inject(*[status(503)] * 99)
            ca.inject(*[status(503)] * 99)
            title = finish(team.volunteer, article)
            es.pending.clear()
            fails_and_then_works(f"POST {path}/publish", credentials(team), ca, "ca")
            assert "dina a la casa" in workspace.wikis.edition("ca").fetch(title).text
