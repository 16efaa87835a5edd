"""Runs the whole loop on local wikis, with the commands that a user would type."""

import argparse
import random
import shlex
import shutil
import signal
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from omegat_bridge import format_tmx
from rbmt import Language
from sandbox import campaign, omegat, samples
from sandbox.mediawiki import LocalWiki, SandboxError, local_wikis
from sandbox.messages import parallel_messages
from sandbox.shell import Shell, step
from wikipost.languages.spelling import find_dictionary
from wikipost.settings import CampaignSettings
from wikipost.wiki import Wikis

HELD_OUT = 400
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
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        step("The wikis are running")
        for code, wiki in wikis.items():
            print(f"  {code}  {wiki.url}")
        print(f"To use them, run this in another terminal:\n  source {shlex.quote(str(script))}")
        print("Ctrl+C stops them.", flush=True)
        signal.pause()


def learn(shell: Shell) -> None:
    step("Train a post-editor on human translations: MediaWiki's Spanish and Catalan messages")
    messages = parallel_messages("es", "ca")
    random.Random(0).shuffle(messages)
    for name, part in (("test", messages[:HELD_OUT]), ("train", messages[HELD_OUT:])):
        shell.write(f"{name}.es", [source for source, _ in part])
        shell.write(f"{name}.ca", [translation for _, translation in part])
        shell.run("translate", "--pair", "es-ca", "--raw", f"{name}.es", to=f"{name}.mt")

    def sides(name: str) -> tuple[str, ...]:
        return ("--model", "model", "--src", f"{name}.es", "--mt", f"{name}.mt")

    dictionary = find_dictionary(Language("ca"), CampaignSettings())
    spelling = ("--spelling", str(dictionary)) if dictionary else ()
    shell.run("spe", "train", *sides("train"), "--pe", "train.ca", *spelling)

    step(f"Score it on {HELD_OUT} held-out messages (lower TER and higher BLEU are better)")
    shell.run("spe", "evaluate", *sides("test"), "--pe", "test.ca")
    shell.run("spe", "apply", *sides("test"), to="test.out")

    step("The first few sentences that it brought closer to the human translation")
    rows = zip(*map(shell.read, ("test.mt", "test.out", "test.ca")), strict=True)
    better = [
        (raw, edited, human)
        for raw, edited, human in rows
        if len(raw.split()) > 4
        and Levenshtein.distance(edited, human) < Levenshtein.distance(raw, human)
    ]
    for raw, edited, human in better[:4]:
        print(f"  Apertium:     {raw}\n  post-editor:  {edited}\n  human:        {human}\n")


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
        with local_wikis(folder / "wikis", ["es", "ca", "en"]) as wikis:
            samples.fill_wikis(wikis)
            shell.connect(wikis)
            if arguments.serve:
                campaign.run(shell, wikis["ca"], arguments.port)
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
