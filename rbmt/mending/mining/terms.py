"""Proposes entries from pairs of terms: interlanguage titles, or the labels of a program."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from rbmt.mending.lexicon import Lexicon
from rbmt.mending.mining.entries import look_up, make_entry
from rbmt.mending.mining.multiwords import classify
from rbmt.mending.mining.spans import is_plain
from rbmt.mending.proposals import Finding, Proposal, ProposalType, Sighting, propose
from rbmt.mending.study.concordance import Concordance
from rbmt.mending.study.records import Segment, Study, is_same_word
from rbmt.mending.tags import NAME, NOUN, OPEN_CLASSES
from rbmt.mending.workbench import Workbench

_LONGEST = 6
# A title's "(planet)", a label's closing dots or colon, and the mark of its access key.
_DECORATION = re.compile(r"\s*\([^()]*\)\s*$|[.…:\s]+$|[_&~](?=\w)")


def mine_terms(
    bench: Workbench, terms: Iterable[Segment], corpus: Sequence[Study] = ()
) -> list[Proposal]:
    """A proposal for each term that the engine gets wrong. Frequencies are counted in `corpus`.

    Whatever is not a term of up to six plain words is passed over, so a whole catalogue will do.
    """
    bare = (Segment(_bare(source), _bare(target), name) for source, target, name in terms)
    studies = bench.study(each for each in bare if _is_term(each.source) and _is_term(each.final))
    groups: defaultdict[tuple[str, str], list[Sighting]] = defaultdict(list)
    for study in studies:
        source, final = study.draft.source, study.final
        if source and final and _is_wrong(study):
            sighting = Sighting(study, (0, len(source) - 1), (0, len(final) - 1))
            groups[study.segment.source.lower(), study.segment.final.lower()].append(sighting)
    look_up(bench.lexicon, (each for sightings in groups.values() for each in sightings))
    return propose(_findings(bench.lexicon, groups.values()), Concordance(corpus))


def _findings(lexicon: Lexicon, groups: Iterable[Sequence[Sighting]]) -> Iterator[Finding]:
    for sightings in groups:
        study, span, _ = sightings[0]
        kind, pos = classify(study, span)
        first = study.draft.source[0].reading
        if span == (0, 0) and first.tags:
            if first.pos not in OPEN_CLASSES:
                continue
            kind, pos = ProposalType.TRANSLATION, ""
        elif kind is ProposalType.PHRASE and study.segment.source.istitle():
            kind, pos = ProposalType.NAME, NAME
        elif kind is ProposalType.PHRASE and first.pos in (NOUN, NAME):
            kind, pos = ProposalType.TERM, first.pos
        if entry := make_entry(lexicon, sightings, pos):
            yield Finding.of_entry(kind, entry, sightings)


def _bare(term: str) -> str:
    return _DECORATION.sub("", term.replace("’", "'")).strip()


def _is_term(text: str) -> bool:
    return is_plain(text) and len(text.split()) <= _LONGEST


def _is_wrong(study: Study) -> bool:
    """Another form of the same words, as an imperative for an infinitive, needs no entry."""
    raw, final = study.draft.raw, study.final
    if study.draft.translation.text.lower() == study.segment.final.lower():
        return False
    return len(raw) != len(final) or not all(map(is_same_word, raw, final))
