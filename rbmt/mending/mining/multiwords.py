"""Proposes terms, names and set phrases that are not translated word for word."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rbmt.mending.lexicon import Lexicon
from rbmt.mending.mining.entries import look_up, make_entry
from rbmt.mending.mining.spans import is_whole, raw_text, rewritten_as
from rbmt.mending.proposals import Finding, ProposalType, Sighting, Span
from rbmt.mending.readings import Reading
from rbmt.mending.study.records import FinalWord, SourceWord, Study
from rbmt.mending.tags import ADJECTIVE, ADVERB, DETERMINER, NAME, NOUN, PREPOSITION

_LONGEST = 4
_LETTERS = {NOUN: "n", NAME: "N", ADJECTIVE: "a", PREPOSITION: "p", DETERMINER: "d", "": "?"}
_SHAPES = (
    (re.compile(r"\?"), ProposalType.UNKNOWN_WORD, ""),
    (re.compile(r"[na]"), ProposalType.TRANSLATION, ""),
    (re.compile(r"na+|a+n"), ProposalType.NOUN_ADJECTIVE, NOUN),
    (re.compile(r"np(d?[nN?]|[n?]a)"), ProposalType.NOUN_PREPOSITION_NOUN, NOUN),
    (re.compile(r"n[nN?a]+|[?aN]+n"), ProposalType.TERM, NOUN),
)
# Set phrases do not inflect, and an adverb can stand anywhere without upsetting transfer.
_PHRASE = ProposalType.PHRASE, ADVERB
_EXPLAINED = 0.8

_Subject = tuple[ProposalType, str, tuple[str, ...]]


def multiword_findings(
    lexicon: Lexicon, studies: Sequence[Study], least_support: int
) -> Iterator[Finding]:
    occurrences: Counter[_Subject] = Counter()
    unchanged: Counter[_Subject] = Counter()
    groups: defaultdict[tuple[_Subject, object], list[Sighting]] = defaultdict(list)
    for study in studies:
        final_text = _padded(study.segment.final)
        for subject, span in _subjects(study):
            occurrences[subject] += 1
            if _padded(raw_text(study, span)) in final_text:
                unchanged[subject] += 1
            elif final := _replacement(study, span, subject):
                words = study.final[final[0] : final[1] + 1]
                groups[subject, _target_key(words, subject)].append(Sighting(study, span, final))
    best: dict[_Subject, list[Sighting]] = {}
    for (subject, _), sightings in sorted(groups.items(), key=lambda each: -len(each[1])):
        # A phrase has no shape to vouch for it, so it needs more evidence.
        least = least_support + (subject[0] is ProposalType.PHRASE)
        if len(sightings) >= max(least, unchanged[subject] + 1, occurrences[subject] / 8):
            best.setdefault(subject, sightings)
    best = _unexplained(best)
    look_up(lexicon, (each for sightings in best.values() for each in sightings))
    for (kind, pos, _), sightings in best.items():
        if entry := make_entry(lexicon, sightings, pos):
            yield Finding.of_entry(kind, entry, sightings)


def classify(study: Study, span: Span) -> tuple[ProposalType, str]:
    """The type of a run of source words, and the part of speech of its entry, if that is sure."""
    words = study.draft.source[span[0] : span[1] + 1]
    shape = "".join(_LETTERS.get(word.reading.pos, "x") for word in words)
    capitals = [study.segment.source[slice(*word.place)][:1].isupper() for word in words]
    if len(words) > 1 and capitals[0] and capitals[-1] and re.fullmatch("[nNa?][nNa?pd]*", shape):
        return ProposalType.NAME, NOUN if "n" in shape else NAME
    return next(((kind, pos) for each, kind, pos in _SHAPES if each.fullmatch(shape)), _PHRASE)


def _subjects(study: Study) -> Iterator[tuple[_Subject, Span]]:
    words = study.draft.source
    for first in range(len(words)):
        for last in range(first, min(first + _LONGEST, len(words))):
            if not is_whole(study, (first, last)):
                continue
            kind, pos = classify(study, (first, last))
            if kind is not ProposalType.PHRASE:
                run = words[first : last + 1]
                spelt = [(each.reading, study.segment.source[slice(*each.place)]) for each in run]
                yield (kind, pos, _uninflected(spelt)), (first, last)
            elif _may_be_phrase(words[first : last + 1]):
                yield (kind, pos, (study.source_text(first, last).lower(),)), (first, last)


def _replacement(study: Study, span: Span, subject: _Subject) -> Span | None:
    """None unless there are several words on one side, and for a phrase on both."""
    final = rewritten_as(study, span)
    is_phrase = subject[0] is ProposalType.PHRASE
    if final and not is_phrase:
        final = _trim(study, final)
    return (
        final if final and (final[0] < final[1] or (span[0] < span[1] and not is_phrase)) else None
    )


def _trim(study: Study, final: Span) -> Span | None:
    """A term neither starts nor ends with a function word, and holds no verb."""
    nominal = [n for n in range(final[0], final[1] + 1) if _may_be(study.final[n], "nNa?")]
    if not nominal or any(
        not _may_be(word, "nNa?pd") and word.closest((ADVERB,)).pos != ADVERB
        for word in study.final[final[0] : final[1] + 1]
    ):
        return None
    first = final[0]
    while first < nominal[0] and _may_be(study.final[first], "pd"):
        first += 1
    return first, nominal[-1]


def _may_be(word: FinalWord, letters: str) -> bool:
    found = {_LETTERS.get(reading.pos, "x") for reading in word.readings}
    return not (found & {"p", "d"} or found).isdisjoint(letters)


def _target_key(words: Sequence[FinalWord], subject: _Subject) -> tuple[str, ...]:
    if subject[0] is ProposalType.PHRASE:
        return tuple(word.surface.lower() for word in words)
    classes = [(NOUN if word.is_content else PREPOSITION,) for word in words]
    return _uninflected(
        [(each.closest(like), each.surface) for each, like in zip(words, classes, strict=True)]
    )


def _uninflected(words: Sequence[tuple[Reading, str]]) -> tuple[str, ...]:
    """What the forms of a term share. From a preposition on, nothing inflects."""
    fixed = next((n for n, (each, _) in enumerate(words) if each.pos == PREPOSITION), len(words))
    lemmas = [reading.lemma for reading, _ in words[:fixed]]
    return tuple(map(str.lower, [*lemmas, *(surface for _, surface in words[fixed:])]))


def _may_be_phrase(words: Sequence[SourceWord]) -> bool:
    """One that takes in an article, or the noun after it, would stop the two from agreeing."""
    first, last = words[0], words[-1]
    loose_article = last.reading.pos == DETERMINER and last.place != words[-2:][0].place
    opens_noun_phrase = (
        first.reading.pos in (DETERMINER, PREPOSITION) and last.reading.pos != ADJECTIVE
    )
    return first.place != last.place and not loose_article and not opens_noun_phrase


def _padded(text: str) -> str:
    return " ".join(["", *re.findall(r"\w+", text.lower()), ""])


def _unexplained(found: dict[_Subject, list[Sighting]]) -> dict[_Subject, list[Sighting]]:
    """Drop a run if its corrections go to a shorter one inside it, or a commoner one across it."""
    spans: defaultdict[int, list[tuple[Span, int]]] = defaultdict(list)
    for sightings in found.values():
        for sighting in sightings:
            spans[id(sighting.study)].append((sighting.source, len(sightings)))

    def is_explained(sighting: Sighting, support: int) -> bool:
        first, last = sighting.source
        return any(
            (first <= start and end <= last) or (start <= last and first <= end and other > support)
            for (start, end), other in spans[id(sighting.study)]
            if (start, end) != sighting.source
        )

    return {
        subject: sightings
        for subject, sightings in found.items()
        if sum(is_explained(each, len(sightings)) for each in sightings)
        < _EXPLAINED * len(sightings)
    }
