"""Which edits people have undone since anybody last made them.

A post-edit is paired with the raw MT, so an undone edit shows as raw words that were kept where
an edit would have been suggested.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Hashable, Iterable, Sequence
from itertools import product
from math import inf
from typing import Generic, TypeVar

from spe_training.interactive.online.changes import Revision
from spe_training.interactive.online.corrections import Corrections, Site, sites
from spe_training.interactive.online.terms import is_content, is_term_change
from spe_training.interactive.sentence import Phrase, Sentence

K = TypeVar("K", bound=Hashable)
# A word that goes and a word that comes, which may be none. A gap goes by the word after it.
Swap = tuple[str, str]
# Raw tokens `start:end`, and the keys of the words to write there.
Rewording = tuple[int, int, Phrase]

_LARGEST_BLOCK = 64
# A change that had been made in this share of its chances at a site was being suggested there.
_SUGGESTED = 0.3


class Timeline(Generic[K]):
    """When each thing happened. An entry can be taken back."""

    def __init__(self) -> None:
        self._times: dict[K, list[float]] = {}

    def __getitem__(self, thing: K) -> Sequence[float]:
        return self._times.get(thing, ())

    def adjust(self, things: Iterable[K], time: float, step: int) -> None:
        for thing in things:
            times = self._times.setdefault(thing, [])
            if step > 0:
                insort(times, time)
            else:
                del times[bisect_left(times, time)]
                if not times:
                    del self._times[thing]


class Objections:
    """It is told only of people's own work that no trained model has learned yet."""

    def __init__(self) -> None:
        self._made: Timeline[Swap] = Timeline()
        self._undone: Timeline[Swap] = Timeline()
        self._kept: Timeline[Phrase] = Timeline()

    def adjust(self, revision: Revision, time: float, step: int) -> None:
        raw, made = revision.raw, set[Swap]()
        for start, end, first, last in revision.blocks:
            if (end - start) * (last - first) <= _LARGEST_BLOCK:
                made.update(_swaps(raw, (start, end, revision.post_edit.phrase(first, last))))
        self._made.adjust(made, time, step)
        words, gaps = _touched(revision)
        keys = raw.sided
        kept: list[Phrase] = [(key,) for at, key in enumerate(keys, -1) if at not in words]
        kept += [keys[at : at + 2] for at in range(len(keys) - 1) if at not in gaps]
        self._kept.adjust(kept, time, step)

    def adjust_undone(self, swaps: Iterable[Swap], time: float, step: int) -> None:
        self._undone.adjust(swaps, time, step)

    def is_undone(self, raw: Sentence, rewording: Rewording) -> bool:
        """Whether the trained model's edit was undone last, or more often than it was accepted."""
        for swap in _telling(raw, rewording):
            if undone := self._undone[swap]:
                made = self._made[swap]
                if len(undone) > len(made) or _prevailing(undone, made):
                    return True
        return False

    def is_kept(
        self, raw: Sentence, rewording: Rewording, wording: str, counts: Corrections
    ) -> bool:
        """The same for an edit that was learned online, and so has its history in `counts`."""
        (start, end, _), swaps = rewording, _telling(raw, rewording)
        made = min((self._made[swap] for swap in swaps), key=lambda t: t[-1] if t else -inf)
        return any(self._is_kept_at(site, wording, made, counts) for site in sites(raw, start, end))

    def _is_kept_at(
        self, site: Site, wording: str, made: Sequence[float], counts: Corrections
    ) -> bool:
        phrase = site[0]
        parts = [phrase[at : at + 2] for at in range(max(len(phrase) - 1, 1))]
        since = min(_prevailing(self._kept[part], made) for part in parts)
        times, kept, chances = counts.counts(site, wording)
        return bool(since and kept and times) and times >= _SUGGESTED * (chances - since)


def undone_swaps(revision: Revision, suggested: Iterable[Rewording]) -> set[Swap]:
    """Those of some edits whose raw words the post-edit has kept."""
    raw, (words, gaps), undone = revision.raw, _touched(revision), set[Swap]()
    for start, end, new in suggested:
        swaps = _telling(raw, (start, end, new))
        kept = {word for at, word in enumerate(raw.phrase(start, end), start) if at not in words}
        if gaps.isdisjoint(range(start, end + 1)) or all(gone in kept for gone, _ in swaps):
            undone.update(swaps)
    return undone


def _swaps(raw: Sentence, rewording: Rewording) -> list[Swap]:
    start, end, new = rewording
    old = raw.phrase(start, end)
    gone = [word for word in old if word not in new]
    fresh = [word for word in new if word not in old]
    if old and not gone and not fresh:
        # The same words are put in another order or case.
        return [(word, word) for word in old]
    return list(product(gone or [f"<before {raw.keys[start + 1]}>"], fresh or [""]))


def _telling(raw: Sentence, rewording: Rewording) -> list[Swap]:
    """The swaps that an edit stands or falls by. A term's article only follows the term."""
    swaps = _swaps(raw, rewording)
    is_term = is_term_change(raw.phrase(*rewording[:2]), rewording[2])
    return [swap for swap in swaps if is_term and all(map(is_content, swap))] or swaps


def _touched(revision: Revision) -> tuple[set[int], set[int]]:
    """The raw tokens that were changed, and those with a change just before them."""
    blocks = revision.blocks
    words = {at for block in blocks for at in range(block.start, block.end)}
    return words, {at for block in blocks for at in range(block.start, block.end + 1)}


def _prevailing(against: Sequence[float], made: Sequence[float]) -> int:
    """How many times are after the last of `made`. At that very time, the greater number wins."""
    if not made:
        return len(against)
    last = made[-1]
    later = len(against) - bisect_right(against, last)
    tied = len(against) - later - bisect_left(against, last)
    return later or tied * (tied >= len(made) - bisect_left(made, last))
