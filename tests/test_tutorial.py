"""The tutorial's commands run as written, and print what the page says that they print."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from wikipost.wiki import Wikis

ROOT = Path(__file__).resolve().parents[1]
END_OF_STEP = "-- end of step --"


def read_steps():
    """Each `sh` block of the page, with the lines of the `text` blocks that follow it."""
    page = (ROOT / "docs" / "start" / "tutorial.md").read_text("utf-8")
    steps = []
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        if kind == "sh":
            steps.append((block, []))
        else:
            assert kind == "text", f"this block would not be checked:\n{block}"
            steps[-1][1].extend(block.splitlines())
    return steps


def assert_shows(printed, lines):
    """The page shows some of the lines. Its … stands for any text, and its spacing is free."""
    for line in lines:
        pattern = ".*".join(map(re.escape, " ".join(line.split()).split("…")))
        found = (re.fullmatch(pattern, " ".join(each.split())) for each in printed.splitlines())
        assert any(found), f"{line!r} is not in:\n{printed}"


def installed_clone(folder):
    """A clone that is set up already, so that `scripts/demo` installs nothing."""
    scripts = folder / "scripts"
    scripts.mkdir(parents=True)
    shutil.copy(ROOT / "scripts" / "demo", scripts)
    (scripts / "setup").write_text("#!/bin/sh\n")
    (scripts / "setup").chmod(0o755)
    (scripts / "sandbox").symlink_to(ROOT / "scripts" / "sandbox")
    (folder / ".venv").symlink_to(sys.prefix)
    return folder


@contextmanager
def first_terminal(command, clone, environment):
    """Yield what the command has printed when it starts to wait, and stop it afterwards."""
    with subprocess.Popen(
        ["bash", "-c", f"exec {command}"],
        cwd=clone,
        env=environment,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as demo:
        try:
            printed = ""
            while "Ctrl+C" not in printed and (line := demo.stdout.readline()):
                printed += line
            yield printed
        finally:
            demo.terminate()
    assert demo.returncode == 0


def second_terminal(commands, folder, environment):
    """Run the blocks in one shell, and return what each printed."""
    finished = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", f"echo '{END_OF_STEP}'\n".join(commands)],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=600,
    )
    assert finished.returncode == 0, finished.stdout
    return finished.stdout.split(END_OF_STEP)


def test_the_tutorial_leads_from_nothing_to_a_published_article(tmp_path):
    (start, announcement), *steps = read_steps()
    reader = tmp_path / "the reader"
    reader.mkdir()
    environment = os.environ | {"HOME": str(reader), "WIKIPOST_WIKI_TOKEN": "for another wiki"}

    with first_terminal(start, installed_clone(tmp_path / "clone"), environment) as announced:
        assert_shows(announced, announcement)
        outputs = second_terminal([commands for commands, _ in steps], reader, environment)
        api = re.search(r"ca +(http\S+)", announced)[1] + "/api.php"
        page = Wikis({"ca": api}, default_api="").edition("ca").fetch("Memòria cau")

    for (_, shown), printed in zip(steps, outputs, strict=True):
        assert_shows(printed, shown)
    assert "{{Infotaula de concepte" in page.text
    assert "[[Memòria d'ordinador|memòria]]" in page.text
