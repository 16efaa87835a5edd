"""Lists the single words in a compiled transducer, from what `lt-print` shows of it."""

import re
import subprocess
from collections.abc import Iterator
from graphlib import TopologicalSorter
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from rbmt.paradigms.errors import BadDictionary
from rbmt.processes import describe_exit

_MOST_PATHS = 5_000_000
# More letters than this between two states are a regular expression, not so many words.
_MOST_PARALLEL = 20
_SILENT = {"@0@": "", "~": ""}
_OF_A_WORD = re.compile(r"<[^>]+>|[^\d+#@<>\\\s]?")

Arcs = dict[int, dict[int, list[tuple[str, str]]]]
"""The labels from one state to another."""


def list_paths(path: Path) -> Iterator[tuple[str, str]]:
    """Inputs with their outputs, but for multiwords, clitics, numbers and regular expressions."""
    for section in _print(path).split("\n--\n"):
        arcs, finals = _parse(section)
        arcs = _without_loops(arcs)
        sizes: dict[int, int] = {}
        for state in TopologicalSorter(arcs).static_order():
            onward = arcs.get(state, {}).items()
            sizes[state] = (state in finals) + sum(len(each) * sizes[to] for to, each in onward)
        if sizes.get(0, 0) > _MOST_PATHS:
            raise BadDictionary(f"{path} has too many forms to list; use its .dix instead")
        yield from _walk(arcs, finals, sizes)


def _print(path: Path) -> str:
    command = ["lt-print", "-H", str(path.absolute())]
    try:
        done = subprocess.run(command, capture_output=True, check=False)
    except FileNotFoundError as error:
        raise BadDictionary(
            f"reading {path} needs lt-print (on Debian: the package lttoolbox-dev)"
        ) from error
    if done.returncode:
        raise BadDictionary(f"{path}: {describe_exit(command, done.returncode, done.stderr)}")
    return done.stdout.decode(errors="replace")


def _parse(section: str) -> tuple[Arcs, set[int]]:
    arcs: Arcs = {}
    finals = set()
    for line in section.split("\n"):
        match line.split("\t"):
            case [source, target, left, right, *_] if target.isdigit():
                label = _SILENT.get(left, left), _SILENT.get(right, right)
                if all(map(_OF_A_WORD.fullmatch, label)):
                    arcs.setdefault(int(source), {}).setdefault(int(target), []).append(label)
            case [state, *_] if state.isdigit():
                finals.add(int(state))
    return arcs, finals


def _without_loops(arcs: Arcs) -> Arcs:
    if not arcs:
        return arcs
    ends = np.array([(source, target) for source in arcs for target in arcs[source]])
    size = int(ends.max()) + 1
    graph = coo_array((np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(size, size))
    component = connected_components(graph, connection="strong")[1].tolist()
    return {
        source: {
            target: labels
            for target, labels in onward.items()
            if component[source] != component[target] and len(labels) <= _MOST_PARALLEL
        }
        for source, onward in arcs.items()
    }


def _walk(arcs: Arcs, finals: set[int], sizes: dict[int, int]) -> Iterator[tuple[str, str]]:
    """States near the end are shared by many words, so their paths are listed only once."""
    tails: dict[int, list[tuple[str, str]]] = {}
    for state, size in sizes.items():
        if size <= 200:
            tails[state] = [("", "")] * (state in finals) + [
                (left + more_left, right + more_right)
                for target, labels in arcs.get(state, {}).items()
                for left, right in labels
                for more_left, more_right in tails[target]
            ]
    pending = [(0, "", "")] if sizes.get(0) else []
    while pending:
        state, left, right = pending.pop()
        if state in tails:
            yield from ((left + one, right + other) for one, other in tails[state])
            continue
        if state in finals:
            yield left, right
        for target, labels in arcs[state].items():
            pending += ((target, left + one, right + other) for one, other in labels)
