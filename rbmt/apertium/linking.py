"""Recovers the sources of target words whose labels were lost in transfer."""

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby

Sources = frozenset[int]
"""The numbers of the source words that a target word came from."""


def fill_gaps(targets: Sequence[Sources], source_count: int) -> list[Sources]:
    """Give sources to the target words that have none, where only one reading fits.

    A rule that writes a word afresh ("en" for "al", "estuvo" for "was") drops its label. That
    leaves a gap on each side, and two gaps belong together if they have the same neighbours.
    """
    filled = list(targets)
    linked = frozenset[int]().union(*targets)
    # The start and the end of the text count as neighbours, each linked to its like.
    padded = [frozenset([-1]), *targets, frozenset([source_count])]
    lost_after = {gap.start - 1: gap for gap in _gaps([n in linked for n in range(source_count)])}
    for gap in _gaps([bool(sources) for sources in targets]):
        before, after = padded[gap.start], padded[gap.stop + 1]
        lost = lost_after.get(max(before))
        if lost is None or lost.stop not in after:
            continue
        if len(lost) in (1, len(gap)):
            for position, number in zip(gap, cycle(lost)):
                filled[position] = frozenset([number])
    return filled


def _gaps(present: Sequence[bool]) -> Iterator[range]:
    start = 0
    for is_present, run in groupby(present):
        stop = start + len(list(run))
        if not is_present:
            yield range(start, stop)
        start = stop
