"""All that was learned online. It is whole counts, so the order of learning leaves no trace."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from spe_training.examples import Example
from spe_training.interactive.online.changes import Revision
from spe_training.interactive.online.corrections import Corrections
from spe_training.interactive.online.language_model import OnlineLanguageModel
from spe_training.interactive.online.objections import Objections, Rewording, Swap, undone_swaps
from spe_training.interactive.online.tallies import Tallies, adjust
from spe_training.interactive.online.terms import Terms
from spe_training.interactive.online.variety import Variety
from spe_training.suggestion import Evidence
from spe_training.text.tokens import metric_tokens

# A word is common once it was seen so many times, and makes up such a share of all raw text.
_COMMON_COUNT = 8
_COMMON_SHARE = 0.001
_USUAL_CHANGE_RATE = 0.25
_PRIOR_TOKENS = 200


@dataclass(frozen=True)
class Contribution:
    example: Example
    document: str
    time: float
    is_trained: bool

    @property
    def may_object(self) -> bool:
        """Nobody saw a suggestion for an imported segment, and a model answers for its own."""
        return self.example.weight == 1 and not self.is_trained


class Doubt(NamedTuple):
    """The chance that a raw phrase is wrong, and how many sightings that rests on."""

    chance: float
    seen: int


class Precedent(NamedTuple):
    """How one and the same segment was post-edited before."""

    revision: Revision
    evidence: Evidence


class Memory:
    """`trained` counts what the static model has learned too, and `fresh` all the rest."""

    def __init__(self) -> None:
        self.fresh = Corrections()
        self.trained = Corrections()
        self.language = OnlineLanguageModel()
        self.variety = Variety()
        self.objections = Objections()
        # Segments that are yet to be compared with what the trained model suggests for them.
        self.unchecked: dict[str, Contribution] = {}
        self._undone: dict[str, set[Swap]] = {}
        self._post_edits: Tallies[tuple[str, str]] = Tallies()
        self.source_words: Counter[str] = Counter()
        self._contributions: dict[str, Contribution] = {}
        self._documents: dict[str, set[str]] = {}
        # Most documents are finished and never asked about, so their terms are read on demand.
        self._terms: dict[str, Terms] = {}

    def add(self, key: str, contribution: Contribution) -> None:
        if self._contributions.get(key) == contribution:
            return
        revision = Revision.of(contribution.example)
        self.remove(key)
        # An emptied segment says that the sentence was not wanted, and nothing of its words.
        if not revision.post_edit.tokens:
            return
        self._contributions[key] = contribution
        if contribution.document:
            self._documents.setdefault(contribution.document, set()).add(key)
        self._count(key, contribution, revision, 1)
        if contribution.may_object:
            self.unchecked[key] = contribution

    def check(self, key: str, contribution: Contribution, suggested: Sequence[Rewording]) -> None:
        """Note which of the trained model's edits a segment undid, unless it was replaced since."""
        if self.unchecked.get(key) is contribution:
            del self.unchecked[key]
            if suggested and (swaps := undone_swaps(Revision.of(contribution.example), suggested)):
                self._undone[key] = swaps
                self.objections.adjust_undone(swaps, contribution.time, 1)

    def remove(self, key: str) -> None:
        contribution = self._contributions.pop(key, None)
        if contribution is None:
            return
        self._count(key, contribution, Revision.of(contribution.example), -1)
        self.unchecked.pop(key, None)
        self.objections.adjust_undone(self._undone.pop(key, ()), contribution.time, -1)
        if document := contribution.document:
            self._documents[document].remove(key)
            if not self._documents[document]:
                del self._documents[document]
                self._terms.pop(document, None)

    def terms(self, document: str) -> Terms | None:
        if document in self._documents and document not in self._terms:
            terms = self._terms[document] = Terms()
            for key in self._documents[document]:
                made = self._contributions[key]
                terms.adjust(key, made.example, made.time, Revision.of(made.example), 1)
        return self._terms.get(document)

    def precedent(self, raw: str, source: str) -> Precedent | None:
        """The post-edit that most people made of this segment, if there is one."""
        counts, chances = self._post_edits[raw, source], self._post_edits.totals[raw, source]
        for post_edit in self._post_edits.commonest((raw, source)):
            if 2 * counts[post_edit] > chances:
                example = Example(raw, post_edit, source)
                evidence = Evidence(
                    "same segment", 1, counts[post_edit], chances, examples=(example,)
                )
                return Precedent(Revision.of(example), evidence)
        return None

    def doubt(self, *phrase: str) -> Doubt:
        fresh, trained = self.fresh, self.trained
        changed = fresh.changed.get(phrase, 0) + trained.changed.get(phrase, 0)
        seen = fresh.seen.get(phrase, 0) + trained.seen.get(phrase, 0)
        return Doubt((changed + self.change_rate()) / (seen + 1), seen)

    def is_common(self, word: str) -> bool:
        tokens = self.fresh.tokens + self.trained.tokens
        return self.doubt(word).seen >= max(_COMMON_COUNT, _COMMON_SHARE * tokens)

    def change_rate(self) -> float:
        """The share of raw tokens that people change."""
        changed = self.fresh.tokens_changed + self.trained.tokens_changed
        tokens = self.fresh.tokens + self.trained.tokens
        return (changed + _USUAL_CHANGE_RATE * _PRIOR_TOKENS) / (tokens + _PRIOR_TOKENS)

    def _count(self, key: str, contribution: Contribution, revision: Revision, step: int) -> None:
        example = contribution.example
        (self.trained if contribution.is_trained else self.fresh).adjust(example, revision, step)
        self.language.adjust(revision, step)
        if not contribution.is_trained:
            self.variety.adjust(revision.raw, step)
        if contribution.may_object:
            self.objections.adjust(revision, contribution.time, step)
        self._post_edits.adjust([(example.raw, example.source)], [example.post_edit], step)
        adjust(self.source_words, source_words(example.source), step)
        if contribution.document in self._terms:
            self._terms[contribution.document].adjust(
                key, example, contribution.time, revision, step
            )


def source_words(source: str) -> list[str]:
    return metric_tokens(source.lower())
