"""Whether the old words and the new exist in the target language, or look as if they might."""

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.transducer import letters_of
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.text.batch import Batch

_COMMON = 999


def describe(candidates: Candidates, reading: Reading) -> Features:
    old, new = _measure(candidates.old, reading), _measure(candidates.new, reading)
    return {
        **{f"old {name}": values for name, values in old.items()},
        **{f"new {name}": values for name, values in new.items()},
        **{f"change in {name}": new[name] - old[name] for name in old},
    }


def _measure(side: Batch, reading: Reading) -> Features:
    vocabulary = reading.vocabulary
    letters, keys = letters_of([word.lower() for word in side.types])
    likelihood = letters.sum(reading.letter_model.score(letters, keys)[0])
    counts = np.where(side.is_word, side.measure(vocabulary.count), _COMMON)
    return {
        "letter model": side.rows.sum(likelihood[side.type_at]),
        "oddest word": side.rows.minimum((likelihood / letters.lengths)[side.type_at]),
        "rarest word": side.rows.minimum(np.log1p(counts)),
        "misspelled": side.rows.sum(1 - side.measure(vocabulary.is_spelled)),
    }
