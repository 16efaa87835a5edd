"""A suggested change, with the evidence that a reviewer needs."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, Self

from rbmt.mending.changes import Change, Entry, SelectionModel, Word
from rbmt.mending.readings import plain
from rbmt.mending.study.concordance import Concordance
from rbmt.mending.study.records import Study
from rbmt.translation import Range

MOST_EXAMPLES = 5

Span = tuple[int, int]
"""The first and the last of a run of words."""


class ProposalType(StrEnum):
    UNKNOWN_WORD = "unknown word"
    TRANSLATION = "other translation"
    TERM = "multiword term"
    NAME = "name"
    PHRASE = "set phrase"
    NOUN_ADJECTIVE = "noun + adjective"
    NOUN_PREPOSITION_NOUN = "noun + preposition + noun"
    VERB_OBJECT = "verb + object"
    SUBJECT_VERB = "subject + verb"
    ADVERB_VERB = "adverb + verb"
    BOUND_PREPOSITION = "bound preposition"
    ARTICLE = "article"
    AGREEMENT = "agreement"
    WORD_ORDER = "word order"
    SELECTION = "lexical selection"


@dataclass(frozen=True)
class Example:
    """The ranges are those of the words in question."""

    source: str
    raw: str
    final: str
    document: str
    source_range: Range
    final_range: Range


@dataclass(frozen=True)
class Proposal:
    """Changes to the engine that a speaker can accept or reject, with their evidence."""

    key: str
    """The same whenever the same change is proposed, from whatever text. Edits keep it."""
    type: ProposalType
    source: str
    target: str
    """The lemmas of the word that changes, in plain words."""
    context: str
    """The word or words beside which the change holds, if it does not hold everywhere."""
    changes: tuple[Change, ...]
    support: int
    """How many times this correction was made."""
    frequency: int
    """How many places in the corpus the change applies to, corrected or not."""
    documents: tuple[tuple[str, int], ...]
    """Those places by document, the most first."""
    examples: tuple[Example, ...]


class Sighting(NamedTuple):
    """A correction: some source words, and the final words that stand for them."""

    study: Study
    source: Span
    final: Span


class Finding(NamedTuple):
    """A proposal that has yet to be counted in the corpus. Its last change is the narrowest."""

    type: ProposalType
    source: str
    target: str
    changes: tuple[Change, ...]
    sightings: Sequence[Sighting]
    context: str = ""

    @classmethod
    def of_entry(cls, kind: ProposalType, entry: Entry, sightings: Sequence[Sighting]) -> Self:
        return cls(kind, plain(entry.source.lemma), plain(entry.target.lemma), (entry,), sightings)


def propose(findings: Iterable[Finding], concordance: Concordance) -> list[Proposal]:
    """One proposal for each distinct change, the best supported first."""
    proposals: dict[str, Proposal] = {}
    for finding in findings:
        places = concordance.places(finding.changes[-1])
        documents = Counter(concordance.studies[each.study].segment.document for each in places)
        examples = dict.fromkeys(map(_example, finding.sightings))
        proposal = Proposal(
            _key(finding.changes),
            finding.type,
            finding.source,
            finding.target,
            finding.context,
            finding.changes,
            len(finding.sightings),
            len(places),
            tuple(documents.most_common()),
            tuple(sorted(examples, key=lambda each: len(each.source))[:MOST_EXAMPLES]),
        )
        proposals.setdefault(proposal.key, proposal)
    return sorted(proposals.values(), key=lambda each: (-each.support, -each.frequency, each.key))


def _example(sighting: Sighting) -> Example:
    study, (first, last), (final_first, final_last) = sighting
    return Example(
        study.segment.source,
        study.draft.translation.text,
        study.segment.final,
        study.segment.document,
        (study.draft.source[first].place[0], study.draft.source[last].place[1]),
        (study.final[final_first].place[0], study.final[final_last].place[1]),
    )


def _key(changes: Sequence[Change]) -> str:
    """Forms, weights and entries that only serve a rule vary with the text, so do not count."""
    change = changes[-1]
    if isinstance(change, Entry):
        parts: list[object] = [*change.source.key, *change.target.key]
    elif isinstance(change, SelectionModel):
        parts = [*change.source.key]
    else:
        parts = [each.key if isinstance(each, Word) else each for each in vars(change).values()]
    return hashlib.sha256(repr([change.kind, *parts]).encode()).hexdigest()[:16]
