"""Short ways to study post-edits, pick a proposal, and translate with changes."""

from pathlib import Path

from rbmt import ApertiumEngine
from rbmt.mending import Entry, Segment, Word

SMALL_PAIR = Path(__file__).parent / "small_pair"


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
