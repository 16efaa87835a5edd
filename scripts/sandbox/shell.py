"""Runs the demo's commands where the user can see them."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from sandbox.mediawiki import LocalWiki, SandboxError
from sandbox.oauth import LocalOAuth
from sandbox.server import WIKIPOST, running_server
from spe_training.io import split_lines

_SETTINGS = "home/wikipost.toml"


class Shell:
    """Shows and runs `wikipost` commands in the demo's folder, with a home of their own."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        own = {name: value for name, value in os.environ.items() if "WIKIPOST" not in name}
        self.environment = own | {"WIKIPOST_HOME": str(folder / "home")}

    def run(self, *arguments: str, to: str | None = None) -> None:
        print(f"$ wikipost {shlex.join(arguments)}" + (f" > {to}" if to else ""), flush=True)
        finished = subprocess.run(
            [*WIKIPOST, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE if to else None,
        )
        if finished.returncode:
            raise SandboxError(f"wikipost {arguments[0]} failed")
        if to:
            (self.folder / to).write_bytes(finished.stdout)

    @contextmanager
    def serve(self, port: int) -> Iterator[tuple[str, subprocess.Popen[str]]]:
        """Yield the address of a running server, and its process."""
        print(f"$ wikipost serve --port {port}", flush=True)
        with running_server(self.folder / "home", port, environment=self.environment) as server:
            yield server.url, server.process

    def connect(self, wikis: Mapping[str, LocalWiki]) -> None:
        """Point the settings at the local wikis, and at no other."""
        tables = (f'[wikis.{code}]\napi = "{wiki.api}"\n' for code, wiki in wikis.items())
        (self.folder / "home").mkdir()
        self.write(_SETTINGS, ['default_api = ""\n', *tables])
        self.environment["WIKIPOST_WIKI_USER"] = wikis["ca"].user
        self.environment["WIKIPOST_WIKI_PASSWORD"] = wikis["ca"].password

    def offer_login(self, oauth: LocalOAuth, port: int) -> None:
        """Let people log in with the wikis' accounts, at the server that will run on this port."""
        url = f"http://127.0.0.1:{port}"
        client, secret = oauth.register(f"{url}/oauth/callback")
        table = f'[oauth]\nclient_id = "{client}"\nclient_secret = "{secret}"\nurl = "{oauth.url}"'
        self.write(_SETTINGS, [f'public_url = "{url}"', *self.read(_SETTINGS), table])

    def write_activation_script(self) -> Path:
        """Write a script that gives the user's own shell this home, account and `wikipost`."""
        exports = [
            f"export {name}={shlex.quote(value)}"
            for name, value in self.environment.items()
            if name.startswith("WIKIPOST")
        ]
        path = f'export PATH={shlex.quote(str(Path(sys.executable).parent))}:"$PATH"'
        # A token would be used in place of the sample account's password.
        self.write("activate", [*exports, "unset WIKIPOST_WIKI_TOKEN", path])
        return self.folder / "activate"

    def write(self, name: str, lines: Sequence[str]) -> None:
        (self.folder / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")

    def read(self, name: str) -> list[str]:
        return split_lines((self.folder / name).read_text(encoding="utf-8"))


def step(title: str) -> None:
    print(f"\n== {title}", flush=True)
