"""Splits a paragraph, its MT and its translation into sentences that correspond.

It is Gale and Church's search by length, with a reward for the letters that two texts share.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from rapidfuzz.distance import Indel, LCSseq

from rbmt import Pair
from wikipost.wikitext.sentences import sentence_starts

# The cost of matching so many sentences of one side with so many of the other.
_BEADS = {(1, 1): 0.0, (1, 2): 3.0, (2, 1): 3.0, (1, 0): 4.0, (0, 1): 4.0, (1, 3): 6.0, (3, 1): 6.0}
_VARIANCE = 6.8
_REWARD_A_LETTER = 0.15
_SHARED_BY_CHANCE = 0.3
_PLAINLY_ALIKE = 0.7
_BAND = 10


def aligned_sentences(
    source: str, mt: str, target: str, pair: Pair
) -> Iterator[tuple[str, str, str]]:
    """Source, MT and target. A sentence with no counterpart has empty strings beside it.

    The target is matched with the MT where there is one, since they are in the same language.
    """
    sources, targets = _sentences(source, pair.source.code), _sentences(target, pair.target.code)
    mts = _sentences(mt, pair.target.code)
    if not mts:
        raws = [""] * len(sources)
    elif len(mts) == len(sources):
        raws = mts
    else:
        beads = align(sources, mts)
        raws = [" ".join(mts[theirs]) for _, theirs in beads]
        sources = [" ".join(sources[ours]) for ours, _ in beads]
    guides = [raw or text for raw, text in zip(raws, sources, strict=True)]
    for ours, theirs in align(guides, targets):
        yield (
            " ".join(sources[ours]).strip(),
            " ".join(raws[ours]).strip(),
            " ".join(targets[theirs]),
        )


def align(ours: Sequence[str], theirs: Sequence[str]) -> list[tuple[slice, slice]]:
    """Runs of the two sides that belong together, in order, and covering both."""
    likenesses = map(Indel.normalized_similarity, ours, theirs)
    if len(ours) == len(theirs) and (len(ours) < 2 or min(likenesses) >= _PLAINLY_ALIKE):
        return [(slice(at, at + 1), slice(at, at + 1)) for at in range(len(ours))]
    best: dict[tuple[int, int], tuple[float, int, int]] = {(0, 0): (0.0, 0, 0)}
    reach = _BAND + len(theirs) // max(len(ours), 1)
    for i in range(len(ours) + 1):
        middle = i * len(theirs) // max(len(ours), 1)
        for j in range(max(middle - reach, not i), min(middle + reach, len(theirs)) + 1):
            best[i, j] = min(
                (
                    (best[i - a, j - b][0] + cost + _cost(ours[i - a : i], theirs[j - b : j]), a, b)
                    for (a, b), cost in _BEADS.items()
                    if (i - a, j - b) in best
                ),
                default=(inf, 0, 0),
            )
    beads, i, j = [], len(ours), len(theirs)
    while i or j:
        _, a, b = best[i, j]
        beads.append((slice(i - a, i), slice(j - b, j)))
        i, j = i - a, j - b
    return beads[::-1]


def _cost(ours: Sequence[str], theirs: Sequence[str]) -> float:
    if not ours or not theirs:
        return 0.0
    one, other = " ".join(ours), " ".join(theirs)
    length = (len(one) + len(other)) / 2
    shared = max(LCSseq.similarity(one, other) - _SHARED_BY_CHANCE * length, 0)
    return (len(one) - len(other)) ** 2 / (2 * _VARIANCE * (length + 1)) - _REWARD_A_LETTER * shared


def _sentences(text: str, language: str) -> list[str]:
    pieces = (
        line[start:end].strip()
        for line in text.splitlines()
        for start, end in pairwise([0, *sorted(sentence_starts(line, language)), len(line)])
    )
    return list(filter(None, pieces))
