"""Two server processes with a home folder each, and one PostgreSQL or MariaDB database."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

from rbmt import Pair
from sandbox.client import Client
from sandbox.server import running_server
from tests.database_fixtures import use_database
from tests.server_fixtures import found_team
from tests.wikipost.web.support import credentials, eventually, finish, save, segments, teach
from wikipost.workspace import Workspace

ASKED = {"pair": "es-ca", "source": "El perro bebe agua."}
WAITING = {
    "postgresql": "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted",
    "mariadb": "SELECT count(*) FROM information_schema.processlist WHERE state = 'User lock'",
}


@pytest.fixture
def servers(wiki_home, editions, shared_database, tmp_path):
    """A team at the first server, and its coordinator at the second."""
    use_database(wiki_home, shared_database)
    other_home = shutil.copytree(wiki_home, tmp_path / "other")
    with (
        running_server(wiki_home) as one,
        running_server(other_home) as other,
        Workspace.open() as workspace,
    ):
        team = found_team(workspace, editions, one.url)
        yield team, Client(other.url, team.coordinator.key)


def test_they_share_claims_and_online_learning(servers):
    team, there = servers
    article = team.add_article()
    path = f"/articles/{article['id']}"
    rivals = [client.recruit(f"V {n}") for n, client in enumerate([team.coordinator, there] * 3)]
    with ThreadPoolExecutor(len(rivals)) as pool:
        statuses = list(pool.map(lambda each: each.send(f"POST {path}/claim").status_code, rivals))
    assert sorted(statuses) == [200] + [409] * 5

    here, away = (Client(url, rivals[statuses.index(200)].key) for url in (team.url, there.url))
    asked = ASKED | {"source": "La casa es roja.", "article": article["id"]}
    before = away.call("POST /translate", asked)
    assert (before["model"], before["suggestion"]) == ("", "La casa és vermella.")
    save(here, article, 2, "El <g0>gos</g0> menja a la <g1>masia</g1> gran.")
    assert away.call("POST /translate", asked)["suggestion"] == "La masia és vermella."
    assert away.call(f"GET {path}/segments/2")["matches"][0]["likeness"] == 100
    finish(away, article)
    assert segments(here, article)[2]["saved"]["confirmed"]
    here.call(f"POST {path}/publish", credentials(team))
    assert there.call("GET /campaigns/1/statistics")["states"]["published"] == 1


def test_they_share_models_and_changes_to_the_engine_and_one_trains_at_a_time(servers):
    team, there = servers
    workspace, pair = team.workspace, Pair.parse("es-ca")

    def states():
        return [client.call("GET /campaigns/1/models") for client in (team.coordinator, there)]

    # While the lock is held here, both servers find that training is due, and both must wait.
    with workspace.database.exclusive("training"):
        article, edits = teach(team)
        Client(there.url, team.volunteer.key).call(
            f"POST /articles/{article['id']}/segments", {"segments": edits[:1]}
        )
        waiting = WAITING[workspace.database.kind]
        eventually(lambda: workspace.database.rows(sa.text(waiting)) == [(2,)])
        assert workspace.models.versions(pair) == []
    eventually(lambda: all(each["last_outcome"] for each in states()))
    assert sorted(each["last_outcome"] for each in states()) == [
        "Too few post-edits are new since the last version.",
        "Version 1 is now in service.",
    ]
    for client in (team.coordinator, there):
        eventually(lambda c=client: c.call("POST /translate", ASKED)["model"] == "1")
    assert not list(workspace.home.parent.rglob("*.npz"))

    team.coordinator.call("POST /campaigns/1/proposals/mine")
    proposals = eventually(lambda: there.call("GET /campaigns/1/proposals"))
    there.call(f"POST /proposals/{proposals[0]['id']}/decision", {"status": "accepted"})
    there.call("POST /campaigns/1/proposals/apply")
    eventually(lambda: team.volunteer.call("POST /translate", ASKED)["raw"] == "El ca beu aigua.")

    there.call(f"POST /articles/{article['id']}/retract")
    assert team.volunteer.call("POST /translate", ASKED)["model"] == ""
