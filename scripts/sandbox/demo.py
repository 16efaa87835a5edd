"""Runs the whole loop on local wikis, with the commands that a user would type."""

import argparse
import secrets
import shlex
import shutil
import signal
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from omegat_bridge import format_tmx
from sandbox import campaign, omegat, samples
from sandbox.learning import learn
from sandbox.mediawiki import LocalWiki, SandboxError, local_wikis
from sandbox.shell import Shell, step
from wikipost.wiki import Wikis

MARKER = ".wikipost-demo"


def translate_an_article(shell: Shell, wikis: Mapping[str, LocalWiki]) -> None:
    step("Select the short articles that Spanish and English have and Catalan lacks")
    select = ("select", "--from", "es", "--to", "ca", "--also-in", "en")
    shell.run(*select, "--category", samples.CATEGORY)
    shell.run(*select, "--category", samples.CATEGORY, "--format", "html", to="report.html")

    step("Prepare one as an OmegaT project, with Apertium's suggestions")
    shell.run("prepare", "--pair", "es-ca", samples.ARTICLE, "--out", "project")

    step("Post-edit it: OmegaT applies the sample corrections (model-written)")
    post_edits = samples.sample_post_edits(samples.ARTICLE)
    omegat.post_edit(shell.folder / "project", post_edits, ("es", "ca"))
    shell.run("collect", "project")

    step("Check it, publish it, and read the page back from the Catalan wiki")
    shell.run("publish", "project", "--dry-run")
    shell.run("publish", "project")
    catalan = Wikis({"ca": wikis["ca"].api}, default_api="").edition("ca")
    print(f"\n{catalan.fetch(post_edits[samples.ARTICLE]).text}")


def keep_wikis_running(shell: Shell, wikis: Mapping[str, LocalWiki]) -> None:
    """Leave the commands to the user, as in docs/start/tutorial.md."""
    corrections = samples.sample_post_edits(samples.ARTICLE).items()
    (shell.folder / "corrections.tmx").write_bytes(format_tmx(corrections, "es", "ca"))
    script = shell.write_activation_script()
    password = secrets.token_hex(16)
    for wiki in wikis.values():
        wiki.maintain("createAndPromote.php", "Visitor", password)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        step("The wikis are running")
        for code, wiki in wikis.items():
            print(f"  {code}  {wiki.url}")
        print(f"To edit them in a browser, log in as Visitor, with the password {password}")
        print(f"To use them, run this in another terminal:\n  source {shlex.quote(str(script))}")
        print("Ctrl+C stops them.", flush=True)
        signal.pause()


def start_afresh(folder: Path) -> None:
    if (folder / MARKER).exists():
        shutil.rmtree(folder)
    elif folder.exists() and any(folder.iterdir()):
        raise SandboxError(f"{folder} is not empty, and is not an earlier demo's: choose another")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MARKER).touch()


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    default = samples.CORPORA.with_name("demo-output")
    parser.add_argument("--out", type=Path, default=default, help="default: demo-output")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--serve", action="store_true", help="run a filled campaign instead")
    instead.add_argument("--wikis", action="store_true", help="only run the sample wikis")
    parser.add_argument("--port", type=int, default=0, help="for --serve; default: a free one")
    arguments = parser.parse_args()
    folder = arguments.out.absolute()
    shell = Shell(folder)
    try:
        start_afresh(folder)
        step("Start Spanish, Catalan and English wikis with the sample articles (model-written)")
        with local_wikis(folder / "wikis", samples.EDITIONS) as wikis:
            samples.fill_wikis(wikis)
            shell.connect(wikis)
            if arguments.serve:
                campaign.run(shell, wikis, arguments.port)
                return
            if arguments.wikis:
                keep_wikis_running(shell, wikis)
                return
            translate_an_article(shell, wikis)
        shutil.rmtree(folder / "wikis")
        learn(shell)
    except SandboxError as error:
        sys.exit(f"The demo stopped: {error}")
    step("Done. To look at:")
    print(f"  the selection report  {folder / 'report.html'}")
    print(f"  the OmegaT project    {folder / 'project'}")
    print(f"  the Catalan page      {folder / 'project' / 'preview.html'}")


if __name__ == "__main__":
    main()
