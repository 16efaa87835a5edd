"""Measures ApertiumEngine against the `apertium` command, on a file of one segment a line.

Usage: python -m benchmarks.engine_wording MODE FILE
"""

import re
import statistics
import sys
import time
from pathlib import Path

from rbmt import ApertiumEngine, Pair, Translation
from tests.rbmt.support import plain_apertium

ARTICLE_LENGTH = 250


def report_wording(mode, lines):
    with ApertiumEngine(Pair.parse(mode)) as engine:
        forwards = engine.translate_many(lines)
        backwards = engine.translate_many(lines[::-1])[::-1]
    assert all(isinstance(outcome, Translation) for outcome in forwards), "a segment failed"
    in_bulk = plain_apertium(mode, "\n\n".join(lines)).split("\n\n")
    suspects = [
        (line, ours.text)
        for line, ours, plain in zip(lines, forwards, in_bulk, strict=True)
        if ours.text != plain.strip()
    ]
    differing = [(line, ours) for line, ours in suspects if ours != plain_apertium(mode, line)]
    linked = [
        any(link.target[0] <= word.start() < link.target[1] for link in ours.provenance)
        for ours in forwards
        for word in re.finditer(r"\w+", ours.text)
    ]
    reordered = sum(one != other for one, other in zip(forwards, backwards, strict=True))
    print(f"segments: {len(lines)}")
    print(f"differ from plain Apertium run on the whole file: {len(suspects)}")
    print(f"  and also from it run on the segment alone: {len(differing)}", *differing, sep="\n")
    print(f"differ when sent in reverse order: {reordered}")
    print(f"target words linked: {statistics.mean(linked):.1%}")


def report_speed(mode, lines):
    def from_cold():
        with ApertiumEngine(Pair.parse(mode)) as engine:
            engine.translate_many(lines)

    text = "\n".join(lines)
    runs = [(seconds(plain_apertium, mode, text), seconds(from_cold)) for _ in range(5)]
    plain, ours = map(min, zip(*runs, strict=True))
    print(f"{len(text)} characters, best of 5: plain {plain:.2f} s, ours from cold {ours:.2f} s")
    with ApertiumEngine(Pair.parse(mode)) as engine:
        median = statistics.median(seconds(engine.translate, line) for line in lines)
    print(f"one segment, warm, median: {median * 1000:.1f} ms")


def seconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


if __name__ == "__main__":
    mode, file = sys.argv[1:]
    lines = list(filter(None, map(str.strip, Path(file).read_text("utf-8").split("\n"))))
    report_wording(mode, lines)
    report_speed(mode, lines[:ARTICLE_LENGTH])
