"""Finds the training segments most like a new one: their edits are the likeliest to recur."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.sites import Sites
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Floats, Ints, Keys, Rows, mix
from spe_training.text.batch import Batch

_NEIGHBOURS = 40
# Commoner terms say little, and would make the search quadratic.
_MOST_SEGMENTS_A_TERM = 300


@dataclass(frozen=True)
class Nearest:
    """For each segment, the numbers of its neighbours and their cosine similarity."""

    segments: Ints
    similarity: Floats


@dataclass(frozen=True)
class Neighbours:
    """An inverted index of the raw side, and each segment's sites, edits and post-edit."""

    terms: Table
    postings: Ints
    norms: Floats
    sites: Table
    edits: Table
    post_edits: Rows
    post_edited_words: Keys

    @classmethod
    def learn(cls, corpus: Corpus, sites: Sites) -> Self:
        raw, edited, post_edit = corpus.inputs.raw, corpus.edited, corpus.post_edit
        keys, rows = _terms(raw)
        terms = Table.tally(keys)
        term = terms.find(keys)
        weights = _rarity(terms.values[term, 0], len(raw.rows))
        return cls(
            terms,
            rows[np.argsort(term, kind="stable")],
            np.sqrt(np.bincount(rows, weights**2, len(raw.rows))),
            Table.tally(mix(_anchored(sites), sites.row)),
            Table.tally(mix(_anchored(edited), corpus.edits.outcome, edited.row)),
            post_edit.rows,
            post_edit.folded,
        )

    def nearest(self, raw: Batch) -> Nearest:
        keys, rows = _terms(raw)
        term = self.terms.find(keys)
        frequency = self.terms.values[term, 0]
        weights = _rarity(frequency, len(self.norms)) ** 2
        weights /= np.sqrt(np.bincount(rows, weights, len(raw.rows)))[rows]
        rare = np.flatnonzero(frequency <= _MOST_SEGMENTS_A_TERM)
        rare = rare[np.argsort(rows[rare], kind="stable")]
        segments = np.zeros((len(raw.rows), _NEIGHBOURS), np.int64)
        similarity = np.zeros(segments.shape, np.float32)
        bounds = rows[rare].searchsorted(np.arange(len(raw.rows) + 1))
        for row, (start, end) in enumerate(pairwise(bounds.tolist())):
            own = rare[start:end]
            sharing = self.postings[self.terms.rows.items(term[own])]
            scores = np.bincount(sharing, weights[own].repeat(self.terms.rows.lengths[term[own]]))
            found = (scores > 0).nonzero()[0]
            cosines = scores[found] / self.norms[found]
            best = (-cosines).argsort()[:_NEIGHBOURS]
            segments[row, : len(best)], similarity[row, : len(best)] = found[best], cosines[best]
        return Nearest(segments, similarity)

    def look_up(self, candidates: Candidates, segments: Ints) -> tuple[Flags, Flags]:
        """For each candidate and each of its `segments`: was the edit made, and could it be?"""
        site = _anchored(candidates.sites)[:, None]
        made = self.edits.count(mix(site, candidates.outcome[:, None], segments)) > 0
        return made, self.sites.count(mix(site, segments)) > 0

    def expected_ngrams(self, nearest: Nearest, rows: Ints, order: int) -> list[Table]:
        """For each n, the weighted mean count of n-grams in the post-edits nearest to `rows`."""
        weights = nearest.similarity[rows] ** 2
        weights /= weights.sum(axis=1, keepdims=True) + 0.09
        segments = nearest.segments[rows].ravel()
        text = Rows(self.post_edits.lengths[segments])
        words = self.post_edited_words[self.post_edits.items(segments)]
        row, weight = rows[text.row // _NEIGHBOURS], weights.ravel()[text.row]
        return [
            Table.tally(mix(grams, row), weight * fits) for grams, fits in text.ngrams(words, order)
        ]


def _anchored(sites: Sites) -> Keys:
    """All gaps look alike, so a gap goes by the word that follows it."""
    return np.where(sites.start == sites.end, sites.contexts["right"], sites.pattern)


def _terms(raw: Batch) -> tuple[Keys, Ints]:
    """The distinct words and word pairs of each segment, with the segment's number."""
    (words, _), (pairs, fits) = raw.rows.ngrams(raw.exact, 2)
    keys = np.concatenate([words, pairs[fits]])
    rows = np.concatenate([raw.rows.row, raw.rows.row[fits]])
    once = np.sort(np.unique(mix(keys, rows), return_index=True)[1])
    return keys[once], rows[once]


def _rarity(frequency: Floats, segments: int) -> Floats:
    return np.log((segments + 2) / (frequency.astype(np.float64) + 1))
