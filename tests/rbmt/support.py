"""Paths, the reference translation, and readable views of results, for the engine tests."""

import subprocess
import sys
from pathlib import Path

from rbmt import Translation

PROGRAMS = Path(__file__).parent / "programs"
SYSTEM_MODES = Path("/usr/share/apertium/modes")
CRASHES_RUS_BEL = "Большой город находится в Европе."


def write_program(path, python):
    # The path of the interpreter may have a space in it.
    path.write_text(f"#!/usr/bin/env -S '{sys.executable}' -S\n{python}")
    path.chmod(0o755)
    return path


def faulty_spa_cat(folder, name="faulty_stage.py"):
    """Write a copy of spa-cat with the faulty stage in the middle of transfer, and return that.

    Named hfst-proc, it passes for a dictionary, which nothing can stand in for.
    """
    stage = write_program(folder / name, (PROGRAMS / "faulty_stage.py").read_text())
    mode = (SYSTEM_MODES / "spa-cat.mode").read_text()
    (folder / "spa-cat.mode").write_text(mode.replace("| lrx-proc", f"| {stage} | lrx-proc", 1))
    return stage


def plain_apertium(mode, text):
    output = subprocess.check_output(["apertium", "-u", mode], input=f"{text}\n", encoding="utf-8")
    return output.strip()


def summary(outcomes):
    """The text of each translation, and the class of each error."""
    return [each.text if isinstance(each, Translation) else type(each) for each in outcomes]


def unknown_words(translation):
    return [translation.text[start:end] for start, end in translation.unknown]


def linked_words(source, translation):
    return [
        (source[slice(*link.source)], translation.text[slice(*link.target)])
        for link in translation.provenance
    ]


def pids_running(word):
    """The live processes that have `word`, a path unique to the test, in their command line."""
    listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,args="], text=True)
    return [int(line.split()[0]) for line in listing.splitlines() if str(word) in line]
