"""What a candidate looks like, where it falls, and who proposed it."""

import numpy as np
from rapidfuzz.distance import Indel, Prefix
from rapidfuzz.process import cpdist

from spe_training.statistical.candidates import Candidates, Origin
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.table import Table
from spe_training.text.arrays import mix
from spe_training.text.tokens import START_SMALL


def describe(candidates: Candidates, reading: Reading) -> Features:
    sites, new, raw = candidates.sites, candidates.new, reading.inputs.raw
    old_letters = sites.rows.sum(raw.measure(len)[sites.positions])
    in_segment = Table.tally(mix(raw.folded, raw.rows.row))
    elsewhere = in_segment.count(mix(new.folded, sites.row[new.rows.row])) > 0
    repeats = in_segment.count(mix(raw.folded, raw.rows.row))
    return {
        **{f"by {origin}": candidates.scores[:, column] for column, origin in enumerate(Origin)},
        "proposers": (~np.isnan(candidates.scores)).sum(axis=1),
        "old words": sites.rows.lengths,
        "new words": new.rows.lengths,
        "growth": candidates.growth,
        "size": candidates.size,
        "carried words": new.rows.sum(~candidates.is_fresh),
        "fresh words": new.rows.sum(candidates.is_fresh),
        "fresh but elsewhere": new.rows.sum(candidates.is_fresh & elsewhere),
        "old repeated": sites.rows.minimum(repeats[sites.positions]),
        "old letters": old_letters,
        "letter growth": new.rows.sum(new.measure(len)) - old_letters,
        "likeness": cpdist(*candidates.texts, scorer=Indel.normalized_similarity),
        "shared start": cpdist(*candidates.texts, scorer=Prefix.similarity),
        "old non-words": sites.rows.sum(~raw.is_word[sites.positions]),
        "new non-words": new.rows.sum(~new.is_word),
        "words before": raw.rows.column[sites.start],
        "words after": raw.rows.ends[sites.row] - sites.end,
        "shape": raw.shape[sites.start],
        "left shape": raw.shape[sites.left],
        "right shape": raw.shape[sites.end],
        "starts small": raw.measure(START_SMALL.__eq__)[raw.rows.starts[sites.row]],
    }
