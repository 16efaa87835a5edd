"""Proposes entries for unknown words, and for words that are mostly translated otherwise."""

from collections.abc import Iterator

from rbmt.mending.lexicon import Lexicon
from rbmt.mending.mining.entries import look_up, make_entry
from rbmt.mending.mining.substitutions import Fates, Key, whole_replacements
from rbmt.mending.proposals import Finding, ProposalType, Sighting
from rbmt.mending.tags import OPEN_CLASSES

_SHORTEST_UNKNOWN = 3


def prevailing(fates: Fates, least_support: int) -> dict[tuple[Key, Key], list[Sighting]]:
    """Each word's commonest replacement, if that was chosen more often than the engine's word.

    An unknown word needs only one sighting, since the engine has nothing better.
    """
    best: dict[Key, tuple[Key, list[Sighting]]] = {}
    for (source, target), sightings in whole_replacements(fates.replaced).items():
        if source not in best or len(sightings) > len(best[source][1]):
            best[source] = target, sightings
    found = {}
    for (lemma, pos), (target, sightings) in best.items():
        if pos:
            enough = pos in OPEN_CLASSES and len(sightings) >= least_support
        else:
            enough = len(lemma) >= _SHORTEST_UNKNOWN and not any(map(str.isdigit, lemma))
        if enough and len(sightings) > fates.kept[lemma, pos]:
            found[(lemma, pos), target] = sightings
    return found


def word_findings(
    lexicon: Lexicon, replacements: dict[tuple[Key, Key], list[Sighting]]
) -> Iterator[Finding]:
    look_up(lexicon, (each for sightings in replacements.values() for each in sightings))
    for ((_, pos), _), sightings in replacements.items():
        if entry := make_entry(lexicon, sightings):
            kind = ProposalType.TRANSLATION if pos else ProposalType.UNKNOWN_WORD
            yield Finding.of_entry(kind, entry, sightings)
