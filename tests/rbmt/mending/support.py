"""Short ways to study post-edits, pick a proposal, and translate with changes."""

import subprocess
from pathlib import Path

from rbmt import ApertiumEngine, Pair
from rbmt.mending import Entry, InstalledPair, Segment, Word
from tests.rbmt.support import SYSTEM_MODES

SMALL_PAIR = Path(__file__).parent / "small_pair"


def compile_small_pair(folder):
    """A small English-Spanish pair. Apertium's own tools build it in milliseconds."""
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


def study(bench, *pairs):
    return bench.study(Segment(*pair) for pair in pairs)


def only(proposals, kind):
    (proposal,) = (each for each in proposals if each.type == kind)
    return proposal


def translate(bench, changes, *sources):
    pair = bench.mended.pair
    with bench.trial(changes) as folder, ApertiumEngine(pair, modes_dirs=[folder]) as engine:
        return [each.text for each in engine.translate_many(sources)]


def entry(source, target, pos="n", **options):
    return Entry(Word(source, (pos,)), Word(target, (pos,)), **options)
