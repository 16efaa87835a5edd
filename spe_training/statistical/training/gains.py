"""Measures what each candidate would really gain, where the post-edit is known.

A gain mixes the word edits saved with the words and word pairs newly matched. Edit distance
alone would count a right word in the wrong place as worthless, and teach deleting it.
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.training.fast_metrics import Letters
from spe_training.text.arrays import Floats, Rows
from spe_training.text.batch import Batch
from spe_training.text.keystrokes import retyping

_MATCH_WEIGHT = 0.2
_KEY_WEIGHT = 0.06
_USUAL_KEYS = 3
_MOST_KEYS = 8
# Spoiling a word costs more trust than mending one earns.
_HARM_WEIGHT = 1.15


def true_gains(candidates: Candidates, post_edit: Batch, drafted: Sequence[int] = ()) -> Floats:
    """Each candidate's gain on top of those `drafted` candidates that it does not clash with."""
    sites = candidates.sites
    raw = sites.inputs.raw
    starts, ends = raw.rows.column[sites.start].tolist(), raw.rows.column[sites.end].tolist()
    first, last = (slots.tolist() for slots in sites.slots)
    by_segment = Rows(np.bincount(sites.row, minlength=len(raw.rows)))
    is_drafted = set(drafted)
    gains = []
    own_candidates = map(range, by_segment.starts, by_segment.ends)
    for words, wanted, indices in zip(raw.split(), post_edit.split(), own_candidates, strict=True):
        letters = Letters(wanted)
        pieces = [letters[word] for word in words]
        others = [j for j in reversed(indices) if j in is_drafted]
        for i in indices:
            start, end = starts[i], ends[i]
            left, right = pieces[:start], pieces[end:]
            for j in others:
                if last[j] < first[i]:
                    left[starts[j] : ends[j]] = [letters.spell(candidates.words[j])]
                elif first[j] > last[i]:
                    right[starts[j] - end : ends[j] - end] = [letters.spell(candidates.words[j])]
            old, new = "".join(pieces[start:end]), letters.spell(candidates.words[i])
            gains.append(_gain("".join(left), old, new, "".join(right), letters.goal))
    return np.array(gains, np.float32)


def with_typing(gains: Floats, candidates: Candidates, corpus: Corpus) -> Floats:
    """The gains, raised where a word takes more than the usual typing, and lowered where less."""
    keys = keys_saved(candidates, corpus).clip(-_MOST_KEYS, _MOST_KEYS)
    felt = gains + _KEY_WEIGHT * (keys - _USUAL_KEYS * np.sign(gains) * (keys != 0))
    return np.asarray(np.where(gains < 0, _HARM_WEIGHT * felt, felt))


def keys_saved(candidates: Candidates, corpus: Corpus) -> Floats:
    """The typing that each saves where it puts one word for one, even if not quite right."""
    sites, new = candidates.sites, candidates.new
    is_single = (sites.rows.lengths == 1) & (new.rows.lengths == 1)
    at = np.flatnonzero(is_single & (corpus.partner_column[sites.start] > 0))
    raw, post_edit = corpus.inputs.raw.words, corpus.post_edit.words
    places = (at, sites.start[at], corpus.partner[sites.start[at]])
    saved = np.zeros(len(candidates), np.float32)
    saved[at] = [
        retyping(raw[here], post_edit[there]) - retyping(candidates.words[i][0], post_edit[there])
        for i, here, there in zip(*(column.tolist() for column in places), strict=True)
    ]
    return saved


def _gain(left: str, old: str, new: str, right: str, goal: str) -> float:
    if old == new:
        return 0.0
    before, after = left + old + right, left + new + right
    saved = Levenshtein.distance(before, goal) - Levenshtein.distance(after, goal)
    seams = f"{left[-1:]}{old}{right[:1]}\0{left[-1:]}{new}{right[:1]}"
    matched = 0
    for gram in {*old, *new, *map(str.__add__, seams, seams[1:])}:
        if wanted := goal.count(gram):
            matched += min(after.count(gram), wanted) - min(before.count(gram), wanted)
    return (1 - 2 * _MATCH_WEIGHT) * saved + _MATCH_WEIGHT * matched
