"""Proposes a new sense for a word, chosen by the word that it is built with.

Apertium has no parser, so constructions are told by parts of speech, nearness and order.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rbmt.mending.changes import Change, Clue, Entry, SelectionRule, is_lemma
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.mining.entries import look_up, make_entry
from rbmt.mending.mining.substitutions import Substitution, whole_replacements
from rbmt.mending.proposals import Finding, ProposalType, Sighting
from rbmt.mending.readings import plain
from rbmt.mending.study.records import SourceWord
from rbmt.mending.tags import (
    ADJECTIVE,
    ADVERB,
    DETERMINER,
    NAME,
    NOUN,
    PREPOSITION,
    VERB,
    VERBS,
)


class _Construction(NamedTuple):
    """A `left` and a `right` word, at most `reach` apart, with only `between` words in between."""

    type: ProposalType
    left: str
    right: str
    reach: int = 1
    between: frozenset[str] = frozenset()
    through: str | None = None


_IN_NOUN_PHRASE = frozenset([DETERMINER, ADJECTIVE, "num", "predet"])
_BEFORE_VERB = VERBS - {VERB} | {ADVERB, ADJECTIVE, DETERMINER, "prn"}
_CONSTRUCTIONS = (
    _Construction(ProposalType.VERB_OBJECT, VERB, NOUN, 3, _IN_NOUN_PHRASE),
    _Construction(ProposalType.NOUN_ADJECTIVE, NOUN, ADJECTIVE),
    _Construction(ProposalType.NOUN_ADJECTIVE, ADJECTIVE, NOUN),
    _Construction(ProposalType.TERM, NOUN, NOUN),
    _Construction(
        ProposalType.NOUN_PREPOSITION_NOUN,
        NOUN,
        NOUN,
        3,
        frozenset([PREPOSITION, DETERMINER]),
        PREPOSITION,
    ),
    _Construction(ProposalType.SUBJECT_VERB, NOUN, VERB, 3, _BEFORE_VERB),
    _Construction(ProposalType.ADVERB_VERB, ADVERB, VERB),
    _Construction(ProposalType.ADVERB_VERB, VERB, ADVERB),
    *(
        _Construction(ProposalType.BOUND_PREPOSITION, governor, PREPOSITION)
        for governor in (VERB, NOUN, ADJECTIVE)
    ),
)


def sense_findings(
    lexicon: Lexicon, substitutions: Iterable[Substitution], least_support: int
) -> Iterator[Finding]:
    groups: defaultdict[tuple[object, ProposalType, Clue], list[Sighting]] = defaultdict(list)
    for words, sightings in whole_replacements(substitutions).items():
        for sighting in sightings:
            for kind, clue in _partners(sighting.study.draft.source, sighting.source[0]):
                groups[words, kind, clue].append(sighting)
    supported = {key: each for key, each in groups.items() if len(each) >= least_support}
    look_up(lexicon, (each for sightings in supported.values() for each in sightings))
    for (_, kind, clue), sightings in supported.items():
        if entry := make_entry(lexicon, sightings):
            finding = Finding.of_entry(kind, entry, sightings)
            yield finding._replace(changes=bifurcate(entry, clue), context=plain(clue.lemmas[0]))


def bifurcate(entry: Entry, clue: Clue) -> tuple[Change, ...]:
    """The entry as a further sense, and the rule that chooses it."""
    source, target = (replace(word, forms=()) for word in (entry.source, entry.target))
    return replace(entry, default=False), SelectionRule(source, target, clue)


def _partners(words: Sequence[SourceWord], at: int) -> Iterator[tuple[ProposalType, Clue]]:
    """The words that this one is built with. A preposition or a lone letter tells nothing."""
    pos = words[at].reading.pos
    for construction in _CONSTRUCTIONS:
        sides = (
            (construction.left, construction.right, 1),
            (construction.right, construction.left, -1),
        )
        for own, other, step in sides:
            if pos != own or other == PREPOSITION:
                continue
            lemma = _find(words, at, step, other, construction) or ""
            if len(lemma) > 1 and is_lemma(lemma):
                first, last = sorted([step, step * construction.reach])
                yield construction.type, Clue((lemma,), first, last)


def _find(
    words: Sequence[SourceWord], at: int, step: int, pos: str, construction: _Construction
) -> str | None:
    passed: set[str] = set()
    for n in range(at + step, at + step * (construction.reach + 1), step):
        if not 0 <= n < len(words):
            break
        reading = words[n].reading
        if reading.pos == pos or (pos == NOUN and reading.pos == NAME):
            linked = construction.through is None or construction.through in passed
            return reading.lemma.lower() if linked else None
        if reading.pos not in construction.between:
            break
        passed.add(reading.pos)
    return None
