"""The server is killed at fifty seeded moments, and nothing that it acknowledged is lost."""

import itertools
import random
import threading
import time
from collections import Counter
from contextlib import suppress

import requests

from omegat_bridge import format_tmx
from rbmt import Pair
from sandbox.server import running_server
from tests.server_fixtures import found_team
from tests.wikipost.web.support import credentials, eventually, finish, segments, teach
from wikipost.workspace import Workspace

ES_CA = Pair.parse("es-ca")
KILLS = {"save": 18, "upload": 12, "publish": 10, "train": 10}


class Volunteer:
    """Works until the server dies. As the real clients do, it then sends its last request again."""

    def __init__(self, team, article):
        self.team, self.path = team, f"/articles/{article['id']}"
        self.rows = segments(team.volunteer, article)
        self.serial = itertools.count()
        self.acknowledged, self.unanswered, self.answered = [], None, threading.Event()

    def send(self, route, body, texts):
        self.unanswered = (route, body, texts)
        self.team.volunteer.call(route, body)
        self.acknowledged += texts
        self.unanswered = None
        self.answered.set()

    def revise(self, count):
        numbers = list(itertools.islice(self.serial, count))
        rows = [self.rows[1 + n % (len(self.rows) - 1)] for n in numbers]
        return [
            (row, f"{row['saved']['text']} ({n})") for row, n in zip(rows, numbers, strict=True)
        ]

    def save(self):
        edits = [{"segment": row["segment"], "text": text} for row, text in self.revise(2)]
        self.send(f"POST {self.path}/segments", {"segments": edits}, [e["text"] for e in edits])

    def upload(self):
        pairs = [(row["source"], text) for row, text in self.revise(20)]
        self.send(f"POST {self.path}/upload", format_tmx(pairs, "es", "ca"), [t for _, t in pairs])

    def keep_doing(self, action):
        with suppress(requests.RequestException):
            for _ in range(10_000):
                action()


def test_nothing_acknowledged_is_lost_to_sigkill(wiki_home, editions):
    settings = wiki_home / "wikipost.toml"
    settings.write_text(f"retrain_after = 0\n{settings.read_text()}")
    chance = random.Random(9)
    plan = chance.sample(list(KILLS), 50, counts=KILLS.values())
    with Workspace.open() as workspace, running_server(wiki_home) as server:
        team = found_team(workspace, editions, server.url)
        volunteer = Volunteer(team, teach(team)[0])
        began = time.monotonic()
        team.coordinator.call("POST /campaigns/1/models/train")
        eventually(lambda: workspace.models.in_service(ES_CA))
        training_time = time.monotonic() - began
        finished = []
        for _ in range(KILLS["publish"] + 1):
            article = team.add_article()
            team.volunteer.call(f"POST /articles/{article['id']}/claim")
            finished.append(
                (f"POST /articles/{article['id']}/publish", finish(team.volunteer, article))
            )
        began, to_publish = time.monotonic(), iter(finished)
        team.volunteer.call(next(to_publish)[0], credentials(team))
        publishing_time = time.monotonic() - began

    def publish():
        with suppress(requests.RequestException):
            volunteer.send(next(to_publish)[0], credentials(team), [])

    def wait_in_training(nth):
        """Every other kill is aimed at the few milliseconds in which the model is written."""
        before = set(wiki_home.glob("models/es-ca/*"))
        team.coordinator.call("POST /campaigns/1/models/train")
        deadline = time.monotonic() + (120 if nth % 2 else chance.uniform(0, training_time))
        while set(wiki_home.glob("models/es-ca/*")) == before and time.monotonic() < deadline:
            time.sleep(0.002)
        time.sleep(chance.uniform(0, 0.1))

    interrupted, done = Counter(), Counter()
    for kind in [*plan, None]:
        with running_server(wiki_home, killable=True) as server:
            team.move_to(server.url)
            if volunteer.unanswered:
                volunteer.send(*volunteer.unanswered)
            if kind is None:
                assert requests.get(f"{server.url}/health").json() == {
                    "status": "ok",
                    "problems": [],
                }
                break
            team.volunteer.call("GET /me")
            volunteer.answered.clear()
            action = {"save": volunteer.save, "upload": volunteer.upload}.get(kind)
            worker = threading.Thread(
                target=publish if kind == "publish" else volunteer.keep_doing,
                args=[action] * bool(action),
            )
            if kind == "train":
                wait_in_training(done[kind])
            else:
                worker.start()
                assert kind == "publish" or volunteer.answered.wait(60)
                time.sleep(chance.uniform(0, publishing_time if kind == "publish" else 0.15))
            server.kill()
            if kind != "train":
                worker.join()
        done[kind] += 1
        interrupted[kind] += bool(volunteer.unanswered)
        with Workspace.open() as workspace:
            stored = Counter(edit.text for edit in workspace.store.history("es-ca"))
            assert {stored[text] for text in volunteer.acknowledged} <= {1}, kind
            if volunteer.unanswered:
                assert len({stored[text] for text in volunteer.unanswered[2]}) <= 1, (
                    "half a request"
                )
            assert workspace.models.load(ES_CA, workspace.models.in_service(ES_CA)).model

    assert done == KILLS
    assert min(interrupted[kind] for kind in ("save", "upload", "publish")) > 0
    with Workspace.open() as workspace:
        stored = Counter(edit.text for edit in workspace.store.history("es-ca"))
        assert {stored[text] for text in volunteer.acknowledged} == {1}
        assert len(workspace.store.current("es-ca")) == len(volunteer.rows) + 3 * len(finished)
        wiki = workspace.wikis.edition("ca")
        for _, title in finished:
            (page,) = next(wiki.api.query(titles=title, prop="revisions", rvlimit=9))["pages"]
            assert len(page["revisions"]) == 1
