"""How often each raw phrase was seen, how often it was changed, and into what."""

from bisect import bisect_left, insort
from collections import Counter
from itertools import chain, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from spe_training.examples import Example
from spe_training.interactive.online.changes import LONGEST, Revision
from spe_training.interactive.online.tallies import Tallies, adjust
from spe_training.interactive.sentence import Phrase, Sentence

# A phrase, and how many of its words on the left and on the right are only context.
Site = tuple[Phrase, int, int]

_NEIGHBOURS = 2


class Counts(NamedTuple):
    """Of `chances`, people `made` one particular change, and `kept` the raw words."""

    made: int
    kept: int
    chances: int


def sites(raw: Sentence, start: int, end: int) -> tuple[Site, Site, Site]:
    """Tokens `start:end` alone, after the word before them, and before the word after them."""
    keys = raw.sided
    return (
        (keys[start + 1 : end + 1], 0, 0),
        (keys[start : end + 1], 1, 0),
        (keys[start + 1 : end + 2], 0, 1),
    )


class Corrections:
    def __init__(self) -> None:
        self.seen: Counter[Phrase] = Counter()
        self.changed: Counter[Phrase] = Counter()
        self.wordings: Tallies[Site] = Tallies()
        # The same for single tokens, all taken together.
        self.tokens = 0
        self.tokens_changed = 0
        self._alone: Counter[tuple[Site, str, int]] = Counter()
        self._examples: dict[tuple[Site, str], list[tuple[str, str, str]]] = {}

    def adjust(self, example: Example, revision: Revision, step: int) -> None:
        keys = revision.raw.sided
        triples = zip(keys, keys[1:], keys[2:], strict=False)
        adjust(self.seen, chain(zip(keys), pairwise(keys), triples), step)
        self.tokens += step * len(revision.raw.tokens)
        if not revision.blocks:
            return
        self.tokens_changed += step * sum(block.end - block.start for block in revision.blocks)
        # An insertion changes only the phrases that reach across it.
        spans = {
            (start, start + length)
            for block in revision.blocks
            for length in range(1, LONGEST + 1)
            for start in range(
                max(block.start + 2 - length, 0), min(block.end, len(keys) - length) + 1
            )
        }
        adjust(self.changed, [keys[start:end] for start, end in spans], step)
        places, wordings = [], []
        texts = (example.raw, example.post_edit, example.source)
        starts = {(block.start, block.first) for block in revision.blocks}
        ends = {(block.end, block.last) for block in revision.blocks}
        for change in set(revision.changes()):
            wording = revision.wording(change)
            counted = [
                site
                for site in sites(revision.raw, change.start, change.end)
                if 0 < len(site[0]) <= LONGEST
            ]
            places += counted
            wordings += [wording] * len(counted)
            edges = (change.start, change.first) in starts, (change.end, change.last) in ends
            for site in counted[: 1 if change.end > change.start else 2]:
                adjust(self._alone, [(site, wording, side) for side in (0, 1) if edges[side]], step)
                self._keep_example((site, wording), texts, step)
        self.wordings.adjust(places, wordings, step)

    def counts(self, site: Site, wording: str) -> Counts:
        chances = self.seen.get(site[0], 0)
        if not chances:
            return Counts(0, 0, 0)
        made = self.wordings[site].get(wording, 0)
        return Counts(made, max(chances - max(self.changed.get(site[0], 0), made), 0), chances)

    def alone(self, site: Site, wording: str) -> tuple[int, int, int]:
        """How often a change was made, and left the word before it alone, and the word after."""
        made = self.wordings[site].get(wording, 0)
        return made, self._alone[site, wording, 0], self._alone[site, wording, 1]

    def example(self, site: Site, wording: str, raw: str) -> tuple[Example, ...]:
        """One that has the change, and is as like `raw` as its neighbours in sorted order allow."""
        examples = self._examples.get((site, wording), [])
        place = bisect_left(examples, (raw,))
        near = examples[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS]
        near.sort(key=lambda texts: Indel.normalized_distance(raw, texts[0]))
        return tuple(Example(*texts) for texts in near[:1])

    def _keep_example(self, rule: tuple[Site, str], texts: tuple[str, str, str], step: int) -> None:
        # Kept sorted, so that the one shown does not depend on the order of learning.
        examples = self._examples.setdefault(rule, [])
        if step > 0:
            insort(examples, texts)
        else:
            del examples[bisect_left(examples, texts)]
            if not examples:
                del self._examples[rule]
