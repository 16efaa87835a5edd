"""Counts how often each edit was made against how often it could have been, by context."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates, Proposal
from spe_training.statistical.corpus import LONGEST_PHRASE, Corpus
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.rewrite import Rewrite
from spe_training.statistical.sites import Sites
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, mix, previous, range_sums

CONTEXTS = (
    *("anywhere", "left", "right", "both", "two left", "two right"),
    *("left ending", "right ending", "right initial", "shapes", "source", "style"),
)
_TRIGGERS = ("anywhere", "left", "right", "source")
_LEAST_RATE = 0.08
_RULES_PER_TRIGGER = 5


@dataclass(frozen=True)
class PhraseCounts:
    """`chances` counts sites, and those left intact; `made` counts edits."""

    chances: Table
    made: Table

    @classmethod
    def learn(cls, corpus: Corpus, sites: Sites) -> Self:
        edited = corpus.edited
        places = sites.keys(sites.pattern, CONTEXTS)
        chances = Table.weigh(places, corpus.weights[sites.row], _intact(corpus, sites))
        edits = edited.keys(mix(edited.pattern, corpus.edits.outcome), CONTEXTS)
        return cls(chances, Table.weigh(edits, corpus.weights[edited.row]))

    def look_up(self, candidates: Candidates) -> tuple[Floats, Floats, Floats]:
        """Times made, chances and times left intact, with a row for each context."""
        sites = candidates.sites
        chances, intact = self.chances[sites.keys(sites.pattern, CONTEXTS)]
        made = self.made.count(sites.keys(mix(sites.pattern, candidates.outcome), CONTEXTS))
        return made, chances, intact


@dataclass(frozen=True)
class PhraseTable:
    """The rewrites worth trying at a site, under each context that makes them likely."""

    patterns: Table
    triggers: Table
    rewrites: list[Rewrite]
    rewrite: Ints
    rate: Floats

    @classmethod
    def learn(cls, corpus: Corpus, counts: PhraseCounts) -> Self:
        edited = corpus.edited
        trigger = edited.keys(edited.pattern, _TRIGGERS).ravel()
        rewrite = np.tile(corpus.edits.rewrite, len(_TRIGGERS))
        _, first, rule = np.unique(mix(trigger, rewrite), return_index=True, return_inverse=True)
        made = np.bincount(rule, np.tile(corpus.weights[edited.row], len(_TRIGGERS)))
        trigger, rewrite = trigger[first], rewrite[first]
        rate = made / (counts.chances.count(trigger) + 1)
        likely = np.flatnonzero(rate >= _LEAST_RATE)
        triggers = Table.tally(trigger[likely])
        ranked = likely[np.lexsort((-rate[likely], triggers.find(trigger[likely])))]
        kept = ranked[triggers.rows.column < _RULES_PER_TRIGGER]
        patterns = Table.tally(edited.pattern)
        used, renumbered = np.unique(rewrite[kept], return_inverse=True)
        rewrites = [corpus.rewrites[number] for number in used.tolist()]
        return cls(patterns, Table.tally(trigger[kept]), rewrites, renumbered, rate[kept])

    def propose(self, inputs: Inputs) -> Iterator[Proposal]:
        sites = known_sites(inputs, self.patterns)
        found = self.triggers.find(sites.keys(sites.pattern, _TRIGGERS)).ravel()
        rules = self.triggers.rows.items(found)
        site = np.repeat(
            np.tile(np.arange(len(sites.start)), len(_TRIGGERS)), self.triggers.rows.lengths[found]
        )
        likeliest_first = np.argsort(-self.rate[rules], kind="stable")
        site, rules = site[likeliest_first], rules[likeliest_first]
        _, once = np.unique(site * len(self.rewrites) + self.rewrite[rules], return_index=True)
        site, rules = site[once], rules[once]
        columns = (sites.start[site], sites.end[site], self.rewrite[rules], self.rate[rules])
        words = inputs.raw.words
        for start, end, rewrite, rate in zip(*(column.tolist() for column in columns), strict=True):
            yield Proposal(start, end, self.rewrites[rewrite].apply(words[start:end]), rate)


def known_sites(inputs: Inputs, patterns: Table) -> Sites:
    """The gaps and single words, and the longer spans whose words are among `patterns`."""
    sites = Sites.everywhere(inputs, LONGEST_PHRASE)
    known = (sites.rows.lengths <= 1) | (patterns.count(sites.pattern) > 0)
    return sites.select(np.flatnonzero(known))


def _intact(corpus: Corpus, sites: Sites) -> Flags:
    """Whether a span came through unchanged, or a gap stayed closed."""
    kept = corpus.inputs.raw.exact == corpus.post_edit.exact[corpus.partner]
    joined = corpus.partner == previous(corpus.partner) + 1
    words_kept = range_sums(~kept, sites.start, sites.end) == 0
    inside = np.minimum(sites.start + 1, sites.end)
    unbroken = range_sums(~joined, inside, sites.end) == 0
    intact: Flags = np.where(sites.start == sites.end, joined[sites.start], words_kept & unbroken)
    return intact
