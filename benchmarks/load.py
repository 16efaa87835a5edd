"""Puts a real server under load, on loopback. Every part stops by itself.

The server has the es-ca post-editor in service, trained on its `train` files, and has
learned those post-edits online too. The sentences asked for are from `stream`, each only once.
"""

import asyncio
import random
import re
import shutil
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import requests

from benchmarks.arguments import add_parts, command_line
from benchmarks.data_folder import DataFolder
from benchmarks.load_client import Connection, Timings, translate_all
from benchmarks.load_store import PAIR, add_articles, fill_store, trained_home
from benchmarks.tables import heading, show
from sandbox.apy import running_apy
from sandbox.client import Client
from sandbox.server import Server, running_server
from wikipost.campaign.accounts import Accounts, Role
from wikipost.workspace import Workspace

ROUNDS = 3
VOLUNTEERS = 100


def sentences(data: DataFolder) -> list[str]:
    return list(dict.fromkeys(each.source for each in data.read("es-ca/stream")))


def prose(data: DataFolder) -> list[str]:
    """The messages that read as a sentence of an article, with nothing that wikitext would take."""
    return [each[:-1] for each in sentences(data) if re.fullmatch(r"[A-Z]\w*(,? \w+){7,}\.", each)]


@contextmanager
def served(
    template: Path, prepare: Callable[[Workspace], None] = lambda workspace: None
) -> Iterator[tuple[Server, Client]]:
    """A server on a copy of the home, once its model has loaded, with its coordinator."""
    with TemporaryDirectory() as scratch:
        home = shutil.copytree(template, Path(scratch, "home"))
        with Workspace.open(home) as workspace:
            _, key = Accounts(workspace.database).grant("Coordinator", Role.coordinator)
            prepare(workspace)
        with running_server(home) as server:
            coordinator = Client(server.url, key)
            assert coordinator.call("POST /translate", {"pair": PAIR, "source": "a"})["model"]
            yield server, coordinator


def megabytes(process: int) -> float:
    return int(Path(f"/proc/{process}/statm").read_text().split()[1]) * 4096 / 2**20


def apy(template: Path, data: DataFolder) -> None:
    fresh = iter(sentences(data))
    heading("Clients", "APy, a second", "Wikipost", "Ratio", "APy p95, ms", "Wikipost", "Ratio")
    with (
        served(template) as (server, coordinator),
        TemporaryDirectory() as scratch,
        running_apy(Path(scratch), "/usr/share/apertium/modes") as peer,
    ):
        for clients, size in ((20, 100), (1, 200), (10, 500), (100, 1000)):
            rows = []
            for _ in range(1 if size == 100 else ROUNDS):
                batch = list(islice(fresh, size))
                its, ours = (
                    translate_all(u, coordinator.key, batch, clients) for u in (peer, server.url)
                )
                assert not ours.errors, ours.errors[0]
                rows.append((its.rate, ours.rate, its.milliseconds(95), ours.milliseconds(95)))
            if len(rows) == ROUNDS:  # The first round only warms both up.
                a, b, c, d = (sorted(column)[ROUNDS // 2] for column in zip(*rows, strict=True))
                show(
                    clients,
                    f"{a:.0f}",
                    f"{b:.0f}",
                    f"{b / a:.2f}",
                    f"{c:.0f}",
                    f"{d:.0f}",
                    f"{d / c:.2f}",
                )


def volunteers(template: Path, data: DataFolder) -> None:
    """Each sentence carries its own number, so a reply that is another's shows at once."""
    timings = defaultdict[str, Timings](Timings)
    mixed_up, saved = list[str](), list[tuple[str, str]]()
    fresh, serial = cycle(prose(data)), count(100_000)
    texts = [[f"{next(fresh)} ({next(serial)})" for _ in range(40)] for _ in range(VOLUNTEERS)]

    async def work(url: str, key: str, article: int, training: asyncio.Task[str]) -> None:
        connection, chance = Connection(url, key), random.Random(article)
        rows = (
            await connection.call(
                f"GET /api/v1/articles/{article}/segments", None, timings["Open an article"]
            )
        )["segments"]
        for row in rows[1:]:
            if training.done():
                return
            number = row["source"][-7:-1]
            asked = {"pair": PAIR, "source": row["source"], "article": article}
            await asyncio.sleep(chance.uniform(0, 8))
            text = (await connection.call("POST /api/v1/translate", asked, timings["Translate"]))[
                "suggestion"
            ]
            replies = [text]
            for length in (3, 6, 9):
                body = asked | {"prefix": text[:length]}
                found = await connection.call("POST /api/v1/complete", body, timings["Complete"])
                replies.append(text[:length] + found["completions"][0])
                await asyncio.sleep(chance.uniform(0, 0.6))
            mixed_up.extend(reply for reply in replies if number not in reply)
            edit = {"segments": [{"segment": row["segment"], "text": text}]}
            if await connection.call(
                f"POST /api/v1/articles/{article}/segments", edit, timings["Save"]
            ):
                saved.append((f"Article {article}", text))

    async def retrain(url: str, key: str) -> str:
        connection, unused = Connection(url, key), Timings()
        await connection.call("POST /api/v1/campaigns/1/models/train", None, unused)
        for _ in range(600):
            await asyncio.sleep(1)
            models = await connection.call("GET /api/v1/campaigns/1/models", None, unused)
            if models["last_outcome"]:
                await asyncio.sleep(15)  # The change to the new version is part of the test.
                return str(models["last_outcome"])
        return "Training did not end."

    async def everyone(url: str, key: str, keys: list[str]) -> str:
        training = asyncio.create_task(retrain(url, key))
        await asyncio.gather(*(work(url, k, n, training) for n, k in enumerate(keys, 1)))
        return await training

    with served(template, lambda workspace: add_articles(workspace, texts)) as (
        server,
        coordinator,
    ):
        members = [coordinator.recruit(f"Volunteer {n}") for n in range(VOLUNTEERS)]
        for number, member in enumerate(members, 1):
            member.call(f"POST /articles/{number}/claim")
        started = time.perf_counter()
        outcome = asyncio.run(everyone(server.url, coordinator.key, [m.key for m in members]))
        elapsed = time.perf_counter() - started
        stored = {
            (e["article"], e["text"]) for e in coordinator.call("GET /campaigns/1/post-edits")
        }
    heading(
        f"{VOLUNTEERS} volunteers, {elapsed:.0f} s", "Requests", "Errors", "Median, ms", "p95, ms"
    )
    for name, each in timings.items():
        show(
            name,
            len(each.seconds),
            len(each.errors),
            *(f"{each.milliseconds(p):.0f}" for p in (50, 95)),
        )
    lost = len(set(saved) - stored)
    print(f"\nReplies that were another's: {len(mixed_up)}. Saves lost: {lost}. {outcome}")


def memory(template: Path, data: DataFolder) -> None:
    """A serial number makes every sentence new, so no cache can stop growing for want of input."""
    endless = (f"{source} {number}" for number, source in enumerate(cycle(sentences(data))))
    heading("Requests", "Server, MB", "Engine, MB", "Times the first")
    with served(template) as (server, coordinator):
        first = 0.0
        for done in range(10_000, 100_001, 10_000):
            found = translate_all(server.url, coordinator.key, list(islice(endless, 10_000)), 100)
            assert not found.errors, found.errors[0]
            own, engine = megabytes(server.process.pid), sum(map(megabytes, server.descendants()))
            first = first or own + engine
            show(f"{done:,}", f"{own:.0f}", f"{engine:.0f}", f"{(own + engine) / first:.3f}")


def scale(template: Path, data: DataFolder) -> None:
    def fill(size: int, workspace: Workspace) -> None:
        add_articles(workspace, [prose(data)[:50]])
        fill_store(workspace, data, size)

    columns = []
    for size in (5_000, 500_000):
        with served(template, partial(fill, size)) as (server, me):
            me.call("POST /articles/1/claim")
            time.sleep(size / 25_000)  # The index of the shared memory is filled after starting.
            routes: dict[str, Callable[[int], tuple[str, str, Any]]] = {
                "Home page": lambda n: ("GET", "/", None),
                "Articles page": lambda n: ("GET", "/campaigns/1", None),
                "Board": lambda n: ("GET", "/campaigns/1/board", None),
                "Open an article": lambda n: ("GET", "/api/v1/articles/1/segments", None),
                "Suggestion, memory matches and terms": lambda n: (
                    "GET",
                    f"/api/v1/articles/1/segments/{n}",
                    None,
                ),
                "Save": lambda n: (
                    "POST",
                    "/api/v1/articles/1/segments",
                    {"segments": [{"segment": n, "text": f"Text {n}"}]},
                ),
            }
            column = {}
            for name, route in routes.items():
                timings = Timings()
                for method, path, body in map(route, range(1, 41)):
                    headers = {"Authorization": f"Bearer {me.key}"}
                    reply = requests.request(method, server.url + path, json=body, headers=headers)
                    reply.raise_for_status()
                    timings.seconds.append(reply.elapsed.total_seconds())
                column[name] = timings.milliseconds(95)
            columns.append(column | {"The server's memory, MB": megabytes(server.process.pid)})
    heading("p95, ms", "5,000 segments", "500,000", "Ratio")
    for name, small in columns[0].items():
        show(name, f"{small:.0f}", f"{columns[1][name]:.0f}", f"{columns[1][name] / small:.1f}")


PARTS = {part.__name__: part for part in (apy, volunteers, memory, scale)}


def main() -> None:
    parser = command_line(__doc__)
    add_parts(parser, PARTS)
    arguments = parser.parse_args()
    arguments.data.files("es-ca/stream")  # If it is missing, say so before training.
    with TemporaryDirectory() as temporary:
        home = trained_home(Path(temporary), arguments.data)
        for name in arguments.parts:
            PARTS[name](home, arguments.data)


if __name__ == "__main__":
    main()
