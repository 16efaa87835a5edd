"""Edits that need no table: swap, drop, recase, or restore the source's word.

They are offered wherever a word is in doubt. Their track record tells the scorer which pay.
"""

from collections.abc import Iterator

import numpy as np

from spe_training.statistical.candidates import Proposal
from spe_training.statistical.counts.suspicion import Suspicion
from spe_training.statistical.inputs import Inputs
from spe_training.text.arrays import where
from spe_training.text.casing import Case, case_of
from spe_training.text.tokens import MARKS, START_CAPITAL, START_SMALL, is_protected


def swaps(inputs: Inputs, suspicion: Suspicion) -> Iterator[Proposal]:
    raw = inputs.raw
    moved = (suspicion.changed_here + suspicion.changed) / 2
    pair = raw.is_word & np.roll(raw.is_word, -1) & (np.maximum(moved, np.roll(moved, -1)) > 0.3)
    for at in where(pair):
        yield Proposal(at, at + 2, (raw.words[at + 1], raw.words[at]))


def deletions(inputs: Inputs, suspicion: Suspicion) -> Iterator[Proposal]:
    words = inputs.raw.words
    for at in where(suspicion.gone_here > 0.4):
        if words[at] not in MARKS and not is_protected(words[at]):
            yield Proposal(at, at + 1, ())


def recasings(inputs: Inputs, suspicion: Suspicion) -> Iterator[Proposal]:
    raw = inputs.raw
    for at in where(raw.is_word & (raw.rows.column > 1) & (suspicion.changed > 0.05)):
        if case_of(word := raw.words[at]) is Case.TITLE:
            yield Proposal(at, at + 1, (word.lower(),))
    for at in where(
        (raw.rows.column == 0) & np.roll(raw.is_word, -1) & (suspicion.changed_here > 0.1)
    ):
        other = START_SMALL if raw.words[at] == START_CAPITAL else START_CAPITAL
        yield Proposal(at, at + 1, (other,))


def source_words(inputs: Inputs, suspicion: Suspicion) -> Iterator[Proposal]:
    """Undo the translation of what may have been a name."""
    raw, source = inputs.raw, inputs.source
    name_like = source.is_word & (source.measure(str.islower) == 0)
    for at in where(raw.is_word & name_like[inputs.origin] & (suspicion.changed > 0.03)):
        yield Proposal(at, at + 1, (source.words[inputs.origin[at]],))
