"""How a candidate fared in the first pass, beside those that compete with it or adjoin it."""

import numpy as np

from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.shortlist import Shortlist
from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Rows, mix, runs

_NO_RIVAL = -1.0
_NEARBY = range(-2, 3)


def describe(shortlist: Shortlist, reading: Reading) -> Features:
    candidates, margins, raw = shortlist.candidates, shortlist.margins, reading.inputs.raw
    sites = candidates.sites
    first, last = sites.slots
    rows = Rows(last - first + 1)
    slots, size = runs(first, rows.lengths), 2 * len(raw) + 2
    is_drafted = np.isin(np.arange(len(candidates)), shortlist.chosen)
    drafted = np.bincount(slots, (is_drafted * margins / rows.lengths)[rows.row], size)

    offered = margins[rows.row]
    best, second = np.full((2, size), _NO_RIVAL)
    np.maximum.at(best, slots, offered)
    leads = offered >= best[slots]
    np.maximum.at(second, slots[~leads], offered[~leads])
    rival = -rows.minimum(-np.where(leads, second[slots], best[slots]))

    def rest_of_segment(values: Floats) -> Floats:
        return np.bincount(sites.row, values * is_drafted)[sites.row] - values * is_drafted

    return {
        "first margin": margins,
        "drafted": is_drafted,
        "best rival": rival,
        "lead over rival": margins - rival,
        "lead over draft": margins - rows.sum(drafted[slots]),
        "rivals": rows.sum(np.bincount(slots)[slots]) / rows.lengths,
        "drafted left": (drafted[first - 1] + drafted[first - 2])
        * (raw.rows.column[sites.start] > 0),
        "drafted right": drafted[last + 1] + drafted[last + 2],
        "segment margin": rest_of_segment(margins),
        "segment growth": rest_of_segment(candidates.growth.astype(float)),
        "support": _support(shortlist),
    }


def _support(shortlist: Shortlist) -> Floats:
    """How strongly other candidates nearby want the least wanted of each one's words."""
    sites, new = shortlist.candidates.sites, shortlist.candidates.new
    weights = np.exp(3 * np.minimum(shortlist.margins, 1.5))[new.rows.row]
    word, at = mix(new.exact, sites.row[new.rows.row]), sites.start[new.rows.row]
    votes = Table.tally(mix(word, at), weights)
    return new.rows.minimum(sum(votes[mix(word, at + step)][1] for step in _NEARBY) - weights)
