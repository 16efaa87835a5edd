"""Gathers the edits that a raw segment could take: the static model's, and those learned online."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from operator import itemgetter

from spe_training.interactive.online.changes import LONGEST
from spe_training.interactive.online.corrections import Site, sites
from spe_training.interactive.online.elision import word_before
from spe_training.interactive.online.memory import Memory, Precedent
from spe_training.interactive.online.terms import Terms
from spe_training.interactive.sentence import Phrase, Sentence, key_of
from spe_training.suggestion import Edit, Evidence
from spe_training.text.casing import in_case_of, without_case_of
from spe_training.text.rendering import Change, render_alone
from spe_training.text.tokens import tokenise


class Origin(IntEnum):
    LEARNED = 0
    STATIC_RIVAL = 1
    STATIC = 2
    REPEAT = 3
    TERM = 4


@dataclass(frozen=True)
class Option:
    """`edit` writes `words` in place of raw tokens `start:end`. `wording` is how it is counted."""

    start: int
    end: int
    words: Phrase
    wording: str
    edit: Edit
    origin: Origin

    @property
    def keys(self) -> Phrase:
        return tuple(map(key_of, self.words))


def from_static(raw: Sentence, edit: Edit, origin: Origin) -> Option:
    """The static model's edit, widened to whole tokens."""
    start = bisect_right(raw.ranges, edit.start, key=itemgetter(1))
    end = max(start, bisect_left(raw.ranges, edit.end, key=itemgetter(0)))
    low = min(edit.start, raw.ranges[start][0]) if end > start else edit.start
    high = max(edit.end, raw.ranges[end - 1][1]) if end > start else edit.end
    text = raw.text[low : edit.start] + edit.replacement + raw.text[edit.end : high]
    words, wording = _words(text, raw.text[high : high + 1]), text.strip()
    # The networks were fitted with a capital that stands alone, as in L'arxiu, kept in the wording.
    if wording[1:2].islower():
        old = raw.wording(start, end)
        wording = without_case_of(old, wording, words[0], opens=start == raw.opening)
    return Option(start, end, words, wording, edit, origin)


def learned(raw: Sentence, memory: Memory, least_share: float) -> Iterator[Option]:
    """The changes that were made in `least_share` of their chances, alone or by one neighbour."""
    fresh = memory.fresh
    for start in range(len(raw.tokens) + 1):
        for end in range(start, min(start + LONGEST, len(raw.tokens)) + 1):
            if end > start and (phrase := raw.sided[start + 1 : end + 1]) not in fresh.changed:
                if phrase not in fresh.seen:
                    break
                continue
            places, found = sites(raw, start, end), dict[str, Site]()
            for site in places:
                if counts := fresh.wordings[site]:
                    fewest = least_share * (fresh.seen[site[0]] + 0.5)
                    for wording in fresh.wordings.commonest(site):
                        if counts[wording] >= fewest:
                            found.setdefault(wording, site)
            for wording, site in found.items():
                alone = places[0] if end > start else site
                made, _, chances = fresh.counts(alone, wording)
                examples = fresh.example(alone, wording, raw.text)
                evidence = Evidence("recent correction", 0, made, chances, examples=examples)
                yield from _option(raw, start, end, wording, evidence, Origin.LEARNED, memory)


def repeated(raw: Sentence, precedent: Precedent, memory: Memory) -> Iterator[Option]:
    """What most people did to this very segment."""
    revision, evidence = precedent
    for change in revision.rewrites():
        wording = revision.wording(change)
        yield from _option(raw, *change[:2], wording, evidence, Origin.REPEAT, memory)


def ruled(raw: Sentence, terms: Terms, memory: Memory) -> Iterator[Option]:
    """The document's own terms."""
    for start in range(len(raw.tokens)):
        for end in range(start + 1, min(start + LONGEST, len(raw.tokens)) + 1):
            phrase = raw.phrase(start, end)
            ruling = terms.ruling(phrase, memory.is_common) if phrase in terms.changed else None
            if ruling and ruling.wording:
                counts = ruling.made, ruling.chances
                evidence = Evidence("term of this document", 1, *counts, examples=(ruling.example,))
                opening = key_of(_words(ruling.wording, "a")[0])
                before = word_before(raw, start, opening, memory.language) or ""
                wording = before + in_case_of(raw.wording(start, end), ruling.wording)
                yield from _option(
                    raw, start - bool(before), end, wording, evidence, Origin.TERM, memory
                )


def _option(
    raw: Sentence,
    start: int,
    end: int,
    wording: str,
    evidence: Evidence,
    origin: Origin,
    memory: Memory,
) -> Iterator[Option]:
    old = raw.wording(start, end)
    text = in_case_of(old, wording)
    # Adding or dropping an opening word would leave the capital in the wrong place.
    moves_capital = start == 0 and not (old and text) and origin is not Origin.REPEAT
    if text != old and not moves_capital:
        words = _words(text, "a")
        change = Change(start + 1, end + 1, words, evidence, text)
        edit = render_alone(raw.segment, change, memory.language.spacing)
        yield Option(start, end, words, wording, edit, origin)


def _words(text: str, following: str) -> Phrase:
    """The tokens of `text`. A last apostrophe joins its word only if a letter follows."""
    if text.endswith(("'", "’")) and following.isalnum():
        return tuple(tokenise(text + "a").tokens[:-1])
    return (text,) if text.isalpha() and text.isascii() else tuple(tokenise(text).tokens)
