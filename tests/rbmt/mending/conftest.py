"""A small English-Spanish pair, compiled with Apertium's own tools. It builds in milliseconds."""

import subprocess

import pytest

from rbmt import Pair
from rbmt.mending import InstalledPair, Workbench
from tests.rbmt.mending.support import SMALL_PAIR
from tests.rbmt.support import SYSTEM_MODES


@pytest.fixture(scope="package")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small pair")
    for *command, source, compiled in [
        ("lt-comp", "lr", "eng.dix", "eng-spa.automorf.bin"),
        ("lt-comp", "lr", "spa.dix", "spa-eng.automorf.bin"),
        ("lt-comp", "rl", "spa.dix", "eng-spa.autogen.bin"),
        ("lt-comp", "lr", "eng-spa.dix", "eng-spa.autobil.bin"),
        ("apertium-preprocess-transfer", "eng-spa.t1x", "eng-spa.t1x.bin"),
    ]:
        subprocess.run([*command, SMALL_PAIR / source, folder / compiled], check=True)
    tagger = SYSTEM_MODES.parent / "apertium-eng-spa" / "eng-spa.prob"
    (folder / "eng-spa.mode").write_text(
        f"lt-proc '{folder}/eng-spa.automorf.bin' | apertium-tagger -g $2 '{tagger}' | "
        f"apertium-pretransfer | lt-proc -b '{folder}/eng-spa.autobil.bin' | "
        f"apertium-transfer -b '{SMALL_PAIR}/eng-spa.t1x' '{folder}/eng-spa.t1x.bin' | "
        f"lt-proc $1 '{folder}/eng-spa.autogen.bin'\n"
    )
    return InstalledPair.find(Pair.parse("en-es"), [folder])


@pytest.fixture(scope="package")
def bench(small):
    with Workbench(small) as opened:
        yield opened
