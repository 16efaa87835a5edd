"""What people did in the most similar segments, which share a subject and often a house style."""

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.shortlist import Shortlist
from spe_training.statistical.windows import around
from spe_training.text.arrays import mix

_CLOSEST = 12
_ORDER = 3


def edits(candidates: Candidates, reading: Reading) -> Features:
    """Whether those segments had this edit made, where they had the chance."""
    rows, nearest = candidates.sites.row, reading.nearest
    made, chance = reading.knowledge.neighbours.look_up(
        candidates, nearest.segments[rows, :_CLOSEST]
    )
    similarity = nearest.similarity[rows, :_CLOSEST]
    for_it, in_all = ((similarity**2 * flags).sum(axis=1) for flags in (made, made | chance))
    return {
        "nearest": similarity[:, 0],
        "nearest that made it": (similarity * made).max(axis=1),
        "nearest that did not": (similarity * (chance & ~made)).max(axis=1),
        "rate among the nearest": for_it / (in_all + 0.03),
    }


def wording(shortlist: Shortlist, reading: Reading) -> Features:
    """The n-gram matches that a candidate would win, were their post-edits the reference."""
    rows = shortlist.candidates.sites.row
    expected = reading.knowledge.neighbours.expected_ngrams(
        reading.nearest, np.unique(rows), _ORDER
    )
    windows = around(shortlist.candidates)
    row = np.tile(rows, 2)[windows.rows.row]
    features: Features = {}
    for n, (grams, fits) in enumerate(windows.rows.ngrams(windows.keys("folded"), _ORDER)):
        old, new = windows.halves(fits * np.minimum(expected[n][mix(grams, row)][1], 1))
        features[f"{n + 1}-grams won"] = new - old
    return features
