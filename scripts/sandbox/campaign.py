"""Runs a server with a campaign under way, for `scripts/demo --serve`."""

import signal
from contextlib import suppress

from omegat_bridge import format_tmx
from sandbox import samples
from sandbox.client import Client
from sandbox.mediawiki import LocalWiki
from sandbox.messages import parallel_messages
from sandbox.shell import Shell, step

# Enough to learn the commonest terms of computing, and few enough to train in seconds.
MESSAGES = 1500
TITLES = (
    "Memoria caché",
    "Compilador",
    "Búsqueda binaria",
    "Contraseña",
    "Copia de seguridad",
)
RULES = {
    "name": "Informàtica en català",
    "terms": "archivo; fitxer\nborrar; esborrar\ncopia de seguridad; còpia de seguretat",
}


def run(shell: Shell, catalan: LocalWiki, port: int) -> None:
    step("Give the post-editor a start, from MediaWiki's Spanish and Catalan messages")
    messages = parallel_messages("es", "ca")
    some = messages[:: max(len(messages) // MESSAGES, 1)]
    (shell.folder / "messages.tmx").write_bytes(format_tmx(some, "es", "ca"))
    shell.run("collect", "messages.tmx", "--volunteer", "MediaWiki")
    shell.run("train", "--pair", "es-ca")

    step("Start the server, and fill a campaign with the sample post-edits (model-written)")
    shell.run("account", "Coordinator", to="coordinator.key")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with shell.serve(port) as (url, server), suppress(KeyboardInterrupt):
        coordinator = Client(url, shell.read("coordinator.key")[0])
        fill(coordinator, catalan)
        invitation = coordinator.call("POST /invitations", {"uses": 20})["path"]
        step(f"The campaign is running at {url}")
        print(f"  Join as a volunteer   {url}{invitation}")
        print(f"  Coordinator's key     {coordinator.key}")
        print(f"  Researcher's key      {coordinator.recruit('Researcher', 'researcher').key}")
        print(f"  To publish, log in as {catalan.user} with the password {catalan.password}")
        print("Ctrl+C stops it.", flush=True)
        server.wait()


def fill(coordinator: Client, catalan: LocalWiki) -> None:
    """Leave an article in each state, and mining under way."""
    coordinator.call("POST /campaigns", {"pair": "es-ca", "rules": RULES})
    coordinator.call("POST /campaigns/1/articles", {"titles": TITLES})
    paths = {each["title"]: f"/articles/{each['id']}" for each in coordinator.call("GET /articles")}
    first, second = map(coordinator.recruit, ("Volunteer 1", "Volunteer 2"))

    def post_edit(volunteer: Client, title: str, count: int | None = None) -> str:
        path, texts = paths[title], samples.sample_post_edits(title)
        volunteer.call(f"POST {path}/claim")
        for row in volunteer.call(f"GET {path}/segments")["segments"][:count]:
            shown = volunteer.call(f"GET {path}/segments/{row['segment']}")["suggestion"]
            edit = {"segment": row["segment"], "text": texts.get(row["source"], row["source"])}
            edit |= {"suggestion": shown["text"], "model": shown["model"]}
            volunteer.call(f"POST {path}/segments", {"segments": [edit]})
        return path

    account = {"wiki_user": catalan.user, "wiki_password": catalan.password}
    first.call(f"POST {post_edit(first, TITLES[0])}/publish", account)
    second.call(f"POST {post_edit(second, TITLES[1])}/submit")
    post_edit(first, TITLES[2], 2)
    coordinator.call("POST /campaigns/1/proposals/mine")
