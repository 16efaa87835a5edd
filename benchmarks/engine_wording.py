"""Measures ApertiumEngine against the `apertium` command, on a file of one segment a line."""

import re
import statistics
import subprocess
import time
from collections.abc import Callable

from benchmarks.arguments import command_line, existing_file
from rbmt import ApertiumEngine, Pair, Translation
from spe_training.io.textfiles import read_lines

ARTICLE_LENGTH = 250


def plain_apertium(mode: str, text: str) -> str:
    output = subprocess.check_output(["apertium", "-u", mode], input=f"{text}\n", encoding="utf-8")
    return output.strip()


def report_wording(mode: str, lines: list[str]) -> None:
    with ApertiumEngine(Pair.parse(mode)) as engine:
        forwards = [each for each in engine.translate_many(lines) if isinstance(each, Translation)]
        backwards = engine.translate_many(lines[::-1])[::-1]
    if failed := len(lines) - len(forwards):
        raise SystemExit(f"The engine failed on {failed} of the segments.")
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


def report_speed(mode: str, lines: list[str]) -> None:
    def from_cold() -> None:
        with ApertiumEngine(Pair.parse(mode)) as engine:
            engine.translate_many(lines)

    text = "\n".join(lines)
    runs = [(seconds(plain_apertium, mode, text), seconds(from_cold)) for _ in range(5)]
    plain, ours = map(min, zip(*runs, strict=True))
    print(f"{len(text)} characters, best of 5: plain {plain:.2f} s, ours from cold {ours:.2f} s")
    with ApertiumEngine(Pair.parse(mode)) as engine:
        median = statistics.median(seconds(engine.translate, line) for line in lines)
    print(f"one segment, warm, median: {median * 1000:.1f} ms")


def seconds(function: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def main() -> None:
    parser = command_line(__doc__, data=False)
    parser.add_argument("mode", help="an installed mode, such as spa-cat")
    parser.add_argument("file", type=existing_file, help="text in its source language")
    arguments = parser.parse_args()
    lines = list(filter(None, map(str.strip, read_lines(arguments.file))))
    report_wording(arguments.mode, lines)
    report_speed(arguments.mode, lines[:ARTICLE_LENGTH])


if __name__ == "__main__":
    main()
