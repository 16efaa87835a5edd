"""Describes candidates to the scorers, in named groups that an ablation can leave out."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.features import counts, fluency, form, rivals, similar, source, words
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.shortlist import Shortlist

Subject = TypeVar("Subject")

_ALONE: dict[str, Callable[[Candidates, Reading], Features]] = {
    "form": form.describe,
    "phrase counts": counts.of_phrase,
    "word fates": counts.of_words,
    "vocabulary": words.describe,
    "source": source.describe,
    "similar segments": similar.edits,
    "language models": fluency.in_raw,
}
_IN_DRAFT: dict[str, Callable[[Shortlist, Reading], Features]] = {
    "rivals": rivals.describe,
    "similar segments": similar.wording,
    "language models": fluency.in_draft,
}


def describe(candidates: Candidates, reading: Reading) -> Features:
    """Each candidate as the only edit in its segment."""
    return _gather(_ALONE, candidates, reading)


def describe_in_draft(shortlist: Shortlist, alone: Features, reading: Reading) -> Features:
    """Each shortlisted candidate amid the draft's other edits, and also as it was `alone`."""
    earlier = {name: values[shortlist.kept] for name, values in alone.items()}
    return earlier | _gather(_IN_DRAFT, shortlist, reading)


def _gather(
    groups: Mapping[str, Callable[[Subject, Reading], Features]], subject: Subject, reading: Reading
) -> Features:
    return {
        name: values.astype(np.float32, copy=False)
        for group, measure in groups.items()
        if group not in reading.recipe.without
        for name, values in measure(subject, reading).items()
    }
