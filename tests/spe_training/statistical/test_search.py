"""The search against trying every set of candidates."""

from itertools import combinations, pairwise

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from spe_training.statistical.candidates import Candidates, Origin, Proposal
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.search import choose
from spe_training.text.batch import Batch

INPUTS = Inputs.align(Batch.of_texts(["a b c d e f"]), Batch.of_texts([""]), None)


@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(1, 5), st.integers(0, 2), st.integers(-2, 9)), max_size=7))
def test_finds_the_best_set_that_does_not_clash(edits):
    proposals = [Proposal(at, at + n, (f"new{i}",), gain) for i, (at, n, gain) in enumerate(edits)]
    candidates = Candidates.gather(INPUTS, {Origin.PHRASE: proposals})
    gains, (first, last) = candidates.scores[:, 0], candidates.sites.slots
    allowed = [
        subset
        for size in range(len(edits) + 1)
        for subset in combinations(range(len(edits)), size)
        if all(last[one] < first[other] for one, other in pairwise(subset))
    ]
    chosen = choose(candidates, gains)
    assert tuple(chosen) in allowed
    assert gains[chosen].sum() == max(np.sum(gains[list(subset)]) for subset in allowed)
