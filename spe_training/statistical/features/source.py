"""How a candidate stands to the source. These features are missing where the source is."""

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features


def describe(candidates: Candidates, reading: Reading) -> Features:
    sites, new, inputs = candidates.sites, candidates.new, reading.inputs
    raw, column = inputs.raw, inputs.origin_column
    origins = [inputs.source.words[at] for at in inputs.origin[sites.start].tolist()]
    old_text, new_text = candidates.texts
    copied_share = raw.rows.sum(inputs.copied & raw.is_word) / (raw.rows.sum(raw.is_word) + 1)
    features = {
        "old copied": sites.rows.sum(inputs.copied[sites.positions]),
        "new copied": new.rows.sum(inputs.in_source(new.folded, sites.row[new.rows.row]) > 0),
        "left copied": inputs.copied[sites.left],
        "right copied": inputs.copied[sites.end],
        "segment copied": copied_share[sites.row],
        "unaligned": sites.rows.sum(column[sites.positions] == 0),
        "source words skipped": column[sites.end] - column[sites.left] - sites.rows.lengths,
        "length ratio": (raw.rows.lengths / inputs.source.rows.lengths)[sites.row],
        "old like source": cpdist(old_text, origins, scorer=Indel.normalized_similarity),
        "new like source": cpdist(new_text, origins, scorer=Indel.normalized_similarity),
    }
    has_source = inputs.has_source[sites.row]
    return {name: np.where(has_source, values, np.nan) for name, values in features.items()}
