"""Runs a server with a campaign under way, for `scripts/demo --serve`."""

import signal
import socket
from collections.abc import Mapping
from contextlib import suppress

from omegat_bridge import format_tmx
from sandbox import samples
from sandbox.client import Client
from sandbox.mediawiki import LocalWiki
from sandbox.oauth import LocalOAuth
from sandbox.shell import Shell, step

SHOWPIECE = "Santiago Ramón y Cajal"
PUBLISHED = "Teide"
SUBMITTED = "Tabla periódica"
CLAIMED = "Primera vuelta al mundo"
RULES = {
    "name": "Ciència en català (model-written samples)",
    # A visitor may know no Catalan, and so have nothing to correct.
    "refuse_unedited": 1,
    "terms": "tinción; tinció\nmatorral; matollar\ncautividad; captivitat",
}


def run(shell: Shell, wikis: Mapping[str, LocalWiki], port: int) -> None:
    step("Train the post-editor on other articles than the campaign's (all model-written)")
    (shell.folder / "prose.tmx").write_bytes(format_tmx(samples.sentences("training"), "es", "ca"))
    shell.run("collect", "prose.tmx", "--volunteer", "Samples")
    shell.run("train", "--pair", "es-ca")

    step("Start the server, and fill a campaign with the sample post-edits (model-written)")
    # Logging in at the Catalan wiki also lets the visitor publish through its own edit form.
    oauth = LocalOAuth(wikis["ca"], wikis.values())
    visitor = oauth.add_account("Visitor")
    shell.run("account", "Coordinator", to="coordinator.key")
    port = port or _free_port()
    shell.offer_login(oauth, port)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with shell.serve(port) as (url, server), suppress(KeyboardInterrupt):
        coordinator = Client(url, shell.read("coordinator.key")[0])
        fill(coordinator, wikis["ca"])
        invitation = coordinator.call("POST /invitations", {"uses": 20})["path"]
        step(f"The campaign is running at {url}")
        print(f"  1. Open {url}{invitation}")
        print("  2. Choose “Log in with Wikipedia”. It leads to the local Catalan wiki.")
        print(f"     Log in there as {visitor.name}, with the password {visitor.password}")
        print(f"  3. Claim “{SHOWPIECE}”, confirm some sentences, and publish it there.")
        print("     Unedited text gets only a warning here. By default, a campaign refuses it.\n")
        print(f"  Coordinator's key  {coordinator.key}")
        print(f"  Researcher's key   {coordinator.recruit('Researcher', 'researcher').key}")
        print("Ctrl+C stops it.", flush=True)
        server.wait()


def fill(coordinator: Client, catalan: LocalWiki) -> None:
    """Leave an article in each state, and mining under way."""
    coordinator.call("POST /campaigns", {"pair": "es-ca", "rules": RULES})
    titles = [SHOWPIECE, *(title for title in samples.prose("held-out") if title != SHOWPIECE)]
    coordinator.call("POST /campaigns/1/articles", {"titles": titles})
    paths = {each["title"]: f"/articles/{each['id']}" for each in coordinator.call("GET /articles")}
    first, second = map(coordinator.recruit, ("Volunteer 1", "Volunteer 2"))

    def post_edit(volunteer: Client, title: str, count: int | None = None) -> str:
        path, texts = paths[title], samples.sample_post_edits(title)
        volunteer.call(f"POST {path}/claim")
        for row in volunteer.call(f"GET {path}/segments")["segments"][:count]:
            shown = volunteer.call(f"GET {path}/segments/{row['segment']}")["suggestion"]
            edit = {"segment": row["segment"], "text": texts[row["source"]]}
            edit |= {"suggestion": shown["text"], "model": shown["model"]}
            volunteer.call(f"POST {path}/segments", {"segments": [edit]})
        return path

    account = {"wiki_user": catalan.user, "wiki_password": catalan.password}
    first.call(f"POST {post_edit(first, PUBLISHED)}/publish", account)
    second.call(f"POST {post_edit(second, SUBMITTED)}/submit")
    post_edit(first, CLAIMED, 4)
    coordinator.call("POST /campaigns/1/proposals/mine")


def _free_port() -> int:
    """The login's callback is registered before the server starts, so it cannot choose its own."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])
