"""Measures what each candidate would really gain, where the post-edit is known."""

from itertools import accumulate

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.judge import Letters
from spe_training.text.arrays import Floats, Rows
from spe_training.text.batch import Batch


def true_gains(candidates: Candidates, post_edit: Batch) -> Floats:
    """How many word edits each candidate saves, made alone."""
    sites = candidates.sites
    raw = sites.inputs.raw
    starts, ends = raw.rows.column[sites.start].tolist(), raw.rows.column[sites.end].tolist()
    by_segment = Rows(np.bincount(sites.row, minlength=len(raw.rows)))
    gains = []
    for row, indices in enumerate(map(range, by_segment.starts, by_segment.ends)):
        letters = Letters(post_edit.row(row))
        pieces = [letters[word] for word in raw.row(row)]
        old, offsets = "".join(pieces), [0, *accumulate(map(len, pieces))]
        distance = Levenshtein.distance(old, letters.goal)
        for i in indices:
            new = (
                old[: offsets[starts[i]]]
                + letters.spell(candidates.words[i])
                + old[offsets[ends[i]] :]
            )
            gains.append(distance - Levenshtein.distance(new, letters.goal))
    return np.array(gains, np.float32)
