"""Chooses the set of candidates that fit together and gain the most."""

from itertools import groupby

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.text.arrays import Floats, Ints, ints

# A path is its total gain, its last candidate, and the path before that.
_Path = tuple[float, int, "_Path | None"]
_EMPTY: _Path = (0.0, -1, None)


def choose(candidates: Candidates, gains: Floats) -> Ints:
    """The indices of the best set, in order. Only candidates with a positive gain are used."""
    sites = candidates.sites
    useful = np.flatnonzero(gains > 0)
    columns = (sites.row[useful], useful, sites.start[useful], sites.end[useful], gains[useful])
    entries = zip(*(column.tolist() for column in columns), strict=True)
    chosen: list[int] = []
    for _, segment in groupby(entries, key=lambda entry: entry[0]):
        settled = _EMPTY
        open_paths: list[tuple[int, _Path]] = []
        for _, index, start, end, gain in segment:
            for reach, path in open_paths:
                if reach < start and path[0] > settled[0]:
                    settled = path
            open_paths = [entry for entry in open_paths if entry[0] >= start]
            best = settled
            for reach, path in open_paths:
                if reach == start and path[0] > best[0] and _may_touch(candidates, path[1], index):
                    best = path
            open_paths.append((end, (best[0] + gain, index, best)))
        last: _Path | None = max([settled, *(path for _, path in open_paths)], key=lambda p: p[0])
        while last and last is not _EMPTY:
            chosen.append(last[1])
            last = last[2]
    return ints(sorted(chosen))


def _may_touch(candidates: Candidates, first: int, second: int) -> bool:
    """Two neighbours that supply the same word, or fill the same gap, are one edit twice."""
    if candidates.sites.start[first] == candidates.sites.end[second]:
        return False
    return set(candidates.words[first]).isdisjoint(candidates.words[second])


def applied(candidates: Candidates, chosen: Ints) -> list[list[str]]:
    """Each segment's words once the chosen candidates are made."""
    sites = candidates.sites.select(chosen)
    raw = sites.inputs.raw
    segments = raw.split()
    columns = (chosen, sites.row, raw.rows.column[sites.start], raw.rows.column[sites.end])
    for index, row, start, end in zip(*(column[::-1].tolist() for column in columns), strict=True):
        segments[row][start:end] = candidates.words[index]
    return segments
