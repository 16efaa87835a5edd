"""The server is killed at fifty seeded moments, and nothing that it acknowledged is lost."""

import itertools
import os
import random
import signal
import subprocess
import sys
import threading
import time
from collections import Counter
from contextlib import contextmanager, suppress

import pytest
import requests

from omegat_bridge import format_tmx
from rbmt import Pair
from tests.server_fixtures import found_team
from tests.wikipost.web.support import credentials, eventually, finish, segments, teach
from wikipost.workspace import Workspace

ES_CA = Pair.parse("es-ca")
KILLS = {"save": 18, "upload": 12, "publish": 10, "train": 10}

# Fifty starts would spend minutes on imports, so each server is forked from a process with them.
FORKER = """
import os, sys, spe_training.editor, wikipost.cli, wikipost.web.server
for _ in sys.stdin:
    if not (server := os.fork()):
        os.setpgid(0, 0)
        print(os.getpid(), flush=True)
        wikipost.cli.main(["serve", "--port", "0"])
    os.waitpid(server, 0)
    print("ended", flush=True)
"""


@pytest.fixture
def doomed_server(home):
    """Serves for a `with` block, and then gets SIGKILL, as do its background jobs."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", FORKER], **pipes) as forker:

        @contextmanager
        def start():
            print(file=forker.stdin, flush=True)
            server = int(forker.stdout.readline())
            try:
                yield forker.stdout.readline().split()[-1]
            finally:
                os.killpg(server, signal.SIGKILL)
                assert forker.stdout.readline() == "ended\n"

        yield start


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


def test_nothing_acknowledged_is_lost_to_sigkill(wiki_home, editions, doomed_server):
    settings = wiki_home / "wikipost.toml"
    tiny = '[campaigns.es-ca]\nspelling = "ca.dic"'  # It loads at once, unlike the real one.
    settings.write_text(f"retrain_after = 0\n{settings.read_text()}\n{tiny}")
    (wiki_home / "ca.dic").write_text("1\nca\n")
    (wiki_home / "ca.aff").write_text("SET UTF-8\n")
    chance = random.Random(9)
    plan = chance.sample(list(KILLS), 50, counts=KILLS.values())
    with Workspace.open() as workspace, doomed_server() as url:
        team = found_team(workspace, editions, url)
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
        with doomed_server() as url:
            team.move_to(url)
            if volunteer.unanswered:
                volunteer.send(*volunteer.unanswered)
            if kind is None:
                assert requests.get(f"{url}/health").json() == {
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
