"""Proposes rules for definite articles and bound prepositions that are added or taken out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from rbmt.mending.changes import FunctionWord, Slot, Word, is_lemma
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.proposals import Finding, ProposalType, Sighting
from rbmt.mending.readings import Reading, plain
from rbmt.mending.study.records import Study, is_same_word
from rbmt.mending.tags import (
    DEFINITE,
    DETERMINER,
    GENDER,
    NOMINALS,
    NUMBER,
    OPEN_CLASSES,
    PREPOSITION,
)

_Action = Literal["insert", "delete"]


def function_word_findings(
    lexicon: Lexicon, studies: Sequence[Study], least_support: int
) -> Iterator[Finding]:
    groups: defaultdict[FunctionWord, list[Sighting]] = defaultdict(list)
    found = [(study, list(_added_or_removed(study))) for study in studies]
    lexicon.target.fetch(word.key for _, edits in found for _, word, _, _ in edits)
    for study, edits in found:
        for action, reading, left, right in edits:
            change = _change(
                lexicon, action, reading, *(study.draft.raw[n].reading for n in (left, right))
            )
            if change and (sighting := sight(study, left, right)):
                groups[change].append(sighting)
    for change, sightings in groups.items():
        if len(sightings) >= least_support:
            is_article = change.word.tags[0] == DETERMINER
            kind = ProposalType.ARTICLE if is_article else ProposalType.BOUND_PREPOSITION
            word = [change.word.lemma] if change.action == "insert" else []
            target = " ".join([change.left.lemma or "", *word, change.right.lemma or "…"])
            study, (first, last), _ = sightings[0]
            lemmas = [each.reading.lemma.lower() for each in study.draft.source[first : last + 1]]
            source = " ".join(lemmas if change.right.lemma else [*lemmas[:-1], "…"])
            yield Finding(kind, plain(source), plain(target), (change,), sightings)


def sight(study: Study, *raws: int) -> Sighting | None:
    """The source and final words that some linked raw words reach across."""
    sources = [source for n in raws if (source := study.draft.raw[n].source) is not None]
    finals = [study.links[n] for n in raws]
    if not sources:
        return None
    return Sighting(study, (min(sources), max(sources)), (min(finals), max(finals)))


def _added_or_removed(study: Study) -> Iterator[tuple[_Action, Reading, int, int]]:
    """Each word that came or went alone, and the two raw words that were kept around it."""
    raw, final = study.draft.raw, study.final
    kept = {n: at for n, at in study.links.items() if is_same_word(raw[n], final[at])}
    linked = set(study.links.values())
    for n, at in kept.items():
        if kept.get(n + 1) == at + 2 and at + 1 not in linked:
            readings = (each for each in final[at + 1].readings if _is_function_word(each))
            if reading := next(readings, None):
                yield "insert", reading, n, n + 1
        elif (
            kept.get(n + 2) == at + 1
            and n + 1 not in study.links
            and _is_function_word(raw[n + 1].reading)
        ):
            yield "delete", raw[n + 1].reading, n, n + 2


def _is_function_word(reading: Reading) -> bool:
    return reading.pos == PREPOSITION or reading.tags[:2] == (DETERMINER, DEFINITE)


def _change(
    lexicon: Lexicon, action: _Action, reading: Reading, left: Reading, right: Reading
) -> FunctionWord | None:
    """An article depends on both neighbours, and a preposition on the word that governs it."""
    if not all(each.tags and is_lemma(each.lemma) for each in (reading, left, right)):
        return None
    is_article = reading.pos == DETERMINER
    if not (right.pos in NOMINALS if is_article else left.pos in OPEN_CLASSES):
        return None
    word = Word(reading.lemma.lower(), reading.tags[:2])
    forms = [form.tags for form in lexicon.target.forms(word)]
    if not forms:
        return None
    definite = [*GENDER.values, *NUMBER.values]
    # The first of the forms that mark the most, so that every sighting gives the same one.
    tags = max(forms, key=lambda tags: [tag in tags for tag in definite])
    return FunctionWord(
        action,
        Word(word.lemma, tags),
        Slot(left.pos, left.lemma.lower()),
        Slot(right.pos, right.lemma.lower() if is_article else None),
    )
