"""Gathers all that could be offered for a batch of drafts, and describes it to the ranker."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from spe_training.menu.guesses import Reason, WordList, guesses
from spe_training.statistical.candidates import Candidates, Origin
from spe_training.statistical.features import describe, fluency
from spe_training.statistical.model import Model
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.shortlist import Shortlist
from spe_training.statistical.sites import Sites
from spe_training.suggesting import Scored
from spe_training.text.arrays import Floats, Ints, Rows, ints
from spe_training.text.keystrokes import retyping

_Key = tuple[int, int, tuple[str, ...]]
_REASONS = list(Reason)
_COMPARED = (
    f"for {Reason.RESPELLING}",
    "first gain",
    "new letter model",
    "new oddest word",
    "words gain in draft",
    "endings gain in draft",
)


@dataclass(frozen=True)
class Offers:
    """Edits of the raw text, among which the `drafted` are made, and some only restore its words.

    `gains` are the model's own, and `scores` has a column for each reason. Both may be NaN.
    """

    reading: Reading
    candidates: Candidates
    drafted: Ints
    gains: Floats
    scores: Floats

    @classmethod
    def gather(cls, model: Model, reading: Reading, scored: Scored, words: WordList) -> Self:
        found, raw = scored.candidates, reading.inputs.raw.words
        own = list(
            zip(found.sites.start.tolist(), found.sites.end.tolist(), found.words, strict=True)
        )
        made = [own[at] for at in scored.chosen]
        drafted = {start: new[0] for start, end, new in made if end - start == len(new) == 1}
        extra: dict[_Key, dict[Reason, float]] = {
            (start, end, tuple(raw[start:end])): {} for start, end, _ in made
        }
        for at, word, reason, score in guesses(reading, drafted, model.lexicon, words):
            if word != raw[at]:
                reasons = extra.setdefault((at, at + 1, (word,)), {})
                reasons[reason] = max(score, reasons.get(reason, score))
        keys = sorted({*own, *extra})
        number = {key: at for at, key in enumerate(keys)}
        origins = np.full((len(keys), len(Origin)), np.nan, np.float32)
        scores, gains = np.full((len(keys), len(Reason)), np.nan), np.full(len(keys), np.nan)
        places = ints(number[key] for key in own)
        origins[places], gains[places] = found.scores, scored.gains
        for key, reasons in extra.items():
            for reason, score in reasons.items():
                scores[number[key], _REASONS.index(reason)] = score
        sites = Sites(reading.inputs, ints(key[0] for key in keys), ints(key[1] for key in keys))
        candidates = Candidates(sites, [key[2] for key in keys], origins)
        return cls(reading, candidates, places[scored.chosen], gains, scores)

    def reason(self, at: int) -> Reason | None:
        given = np.flatnonzero(~np.isnan(self.scores[at]))
        return _REASONS[given[0]] if len(given) else None

    @cached_property
    def shortlist(self) -> Shortlist:
        everything = np.arange(len(self.candidates))
        return Shortlist(everything, self.candidates, self.gains, self.drafted)

    @cached_property
    def texts(self) -> tuple[list[str], list[str]]:
        """What the draft has in each one's place, and what it would have."""
        sites, words = self.candidates.sites, self.candidates.words
        raw, starts, ends = sites.inputs.raw.words, sites.start.tolist(), sites.end.tolist()
        shown, offered = (texts.copy() for texts in self.candidates.texts)
        first, until = self.shortlist.clashes()
        for at in np.flatnonzero(until > first).tolist():
            displaced = self.drafted[first[at] : until[at]].tolist()
            low, high = min(starts[at], starts[displaced[0]]), max(ends[at], ends[displaced[-1]])
            for texts, edits in ((shown, displaced), (offered, [at])):
                stretch = raw[low:high]
                for edit in reversed(edits):
                    stretch[starts[edit] - low : ends[edit] - low] = words[edit]
                texts[at] = " ".join(stretch)
        return shown, offered

    @cached_property
    def typing(self) -> Ints:
        """The actions that it would take to make each by hand."""
        return ints(map(retyping, *self.texts))

    def describe(self, model: Model) -> Features:
        candidates, sites = self.candidates, self.candidates.sites
        features = model.record.describe(candidates) | describe(candidates, self.reading)
        first, until = self.shortlist.clashes()
        displaced = Rows(np.maximum(until - first, 0))
        made = self.drafted[first[displaced.row] + displaced.column]
        is_near = np.zeros(len(sites.inputs.raw) + 2, bool)
        is_near[sites.start[self.drafted]] = is_near[sites.end[self.drafted]] = True
        best = np.full(len(is_near), -2.0)
        np.fmax.at(best, sites.start, self.gains)
        features |= {
            **fluency.in_draft(self.shortlist, self.reading),
            **{f"for {reason}": self.scores[:, at] for at, reason in enumerate(Reason)},
            "reasons": (~np.isnan(self.scores)).sum(axis=1),
            "first gain": model.first.scorer.predict(features),
            "gain": self.gains,
            "best gain here": best[sites.start],
            "displaced": displaced.lengths,
            "gain displaced": displaced.sum(self.gains[made]),
            "misspelled displaced": displaced.sum(features["new misspelled"][made]),
            "rarest displaced": displaced.minimum(features["new rarest word"][made]),
            "restores": np.array(list(map(str.__eq__, *candidates.texts)), bool),
            "beside an edit": is_near[sites.start] | is_near[sites.end],
            "like the draft": cpdist(*self.texts, scorer=Indel.normalized_similarity),
            "typing": self.typing,
            "has speller": np.full(len(candidates), self.reading.speller is not None),
        }
        return features | self._against_rivals(features)

    def _against_rivals(self, features: Features) -> Features:
        """How each compares with the other offers at its place, and with the word drafted there."""
        start = self.candidates.sites.start
        size = len(self.reading.inputs.raw) + 1
        is_real = (features["new misspelled"] == 0) & (
            features["has speller"] | (features["new rarest word"] > 0)
        )
        found: Features = {
            "offers here": np.bincount(start)[start],
            "real words here": np.bincount(start, is_real & (features["new words"] > 0))[start],
        }
        for name in _COMPARED:
            values = features[name].astype(float)
            best, best_real, drafted = np.full((3, size), np.nan)
            np.fmax.at(best, start, values)
            np.fmax.at(best_real, start[is_real], values[is_real])
            drafted[start[self.drafted]] = values[self.drafted]
            for rival, own in (("best", best), ("best real", best_real), ("drafted", drafted)):
                found[f"{name} over {rival}"] = values - own[start]
        return found
