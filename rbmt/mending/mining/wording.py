"""Turns words as they stand in a text into the words of an entry."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from rbmt.mending.changes import Form, Word, is_writable
from rbmt.mending.lexicon import Listing
from rbmt.mending.mining.guessing import agreeing_neighbour, guess_tags
from rbmt.mending.proposals import Span
from rbmt.mending.readings import Reading
from rbmt.mending.study.records import FinalWord, Study
from rbmt.mending.tags import ADJECTIVE, GENDER, NAME, NOUN, NUMBER, PREPOSITION, Tags, word_class
from rbmt.translation import Range


class Passage(NamedTuple):
    """Some words of a text in either language, each with all the readings that it may have."""

    text: str
    words: Sequence[FinalWord]
    span: Span

    @classmethod
    def of_source(cls, study: Study, span: Span) -> "Passage":
        text = study.segment.source
        words = [
            FinalWord(word.place, text[slice(*word.place)], (word.reading,))
            for word in study.draft.source
        ]
        return cls(text, words, span)

    @classmethod
    def of_final(cls, study: Study, span: Span) -> "Passage":
        return cls(study.segment.final, study.final, span)

    @property
    def own(self) -> Sequence[FinalWord]:
        return self.words[self.span[0] : self.span[1] + 1]

    @property
    def place(self) -> Range:
        return self.words[self.span[0]].place[0], self.words[self.span[1]].place[1]

    @property
    def opens_sentence(self) -> bool:
        return self.text[: self.place[0]].rstrip(' ¿¡«"“(')[-1:] in ("", ".", ":", "!", "?")

    def neighbours(self) -> tuple[Sequence[Reading], Sequence[Reading]]:
        first, last = self.span
        before = self.words[first - 1].readings if first else ()
        return before, self.words[last + 1].readings if last + 1 < len(self.words) else ()

    def spelling(self, respelt: dict[Range, str] | None = None, *, name: bool = False) -> str:
        """As a dictionary would list it: with no capital that only opens a sentence."""
        start, end = self.place
        text = self.text[start:end]
        for (left, right), surface in sorted((respelt or {}).items(), reverse=True):
            capital = self.text[left].isupper()
            surface = surface[0].upper() + surface[1:] if capital else surface
            text = text[: left - start] + surface + text[right - start :]
        is_name = name or all(reading.pos == NAME for reading in self.own[0].readings)
        if self.opens_sentence and not is_name and text[1:] == text[1:].lower():
            text = text.lower()
        return " ".join(text.replace("’", "'").split())


def listed_word(listing: Listing, passage: Passage, like: Tags) -> Word | None:
    """The dictionary's own word, if the passage is one of the class of `like`."""
    reading = passage.own[0].closest(like)
    fits = len(passage.own) == 1 and word_class(reading.pos) == word_class(like[0])
    return listing.word(reading) if fits else None


def seen_form(listing: Listing, passage: Passage, pos: str, opposite: Tags) -> Form | None:
    """The passage as one form of a word of class `pos`. None if no dictionary could hold it."""
    if not is_writable(surface := passage.spelling(name=pos == NAME)):
        return None
    if (head := _head(listing, passage, pos)) is not None:
        return Form(surface, passage.own[head].closest((pos, *opposite[1:])).tags)
    beside = agreeing_neighbour(pos, *passage.neighbours())
    return Form(surface, guess_tags(listing, passage.own[0].surface, pos, beside, opposite))


def inflections(listing: Listing, passage: Passage, seen: Form) -> list[Form]:
    """The forms of a multiword, by inflecting its head and the adjectives that stand next to it."""
    pos, words = seen.tags[0], passage.own
    if sum(word.surface.istitle() for word in words) > 1:
        return []  # A name has one form.
    if pos not in (NOUN, ADJECTIVE) or (head := _head(listing, passage, pos)) is None:
        return []
    agreeing = {head: words[head].closest(seen.tags)}
    for step in (1, -1):
        at = head + step
        while 0 <= at < len(words) and words[at].closest((ADJECTIVE,)).pos == ADJECTIVE:
            agreeing[at] = words[at].closest((ADJECTIVE, *seen.tags[1:]))
            at += step
    paradigms = {
        at: listing.forms(word) if (word := listing.word(reading)) else []
        for at, reading in agreeing.items()
    }
    forms = []
    for form in paradigms[head]:
        other_gender = pos == NOUN and GENDER.of(form.tags) != GENDER.of(seen.tags)
        if other_gender or len(form.tags) != len(seen.tags):
            continue
        respelt = {words[at].place: _agreeing(each, form) for at, each in paradigms.items()}
        if all(respelt.values()):
            respelt[words[head].place] = form.surface
            forms.append(Form(passage.spelling(respelt), form.tags))
    return forms


def new_word(forms: Iterable[Form], *, generated: bool) -> Word:
    """Forms that were seen more often prevail. Only one spelling of each may be `generated`."""
    ranked = [form for form, _ in Counter(forms).most_common()]
    pos = ranked[0].tags[0]
    gender = GENDER.of(ranked[0].tags) if pos == NOUN else None
    kept: dict[object, Form] = {}
    for form in ranked:
        if form.tags[0] == pos and (gender is None or gender in form.tags):
            kept.setdefault(form.tags if generated else form.surface.lower(), form)
    citation = min(
        kept.values(),
        key=lambda each: ("inf" not in each.tags, "pl" in each.tags, "f" in each.tags),
    )
    return Word(citation.surface, (pos,), tuple(kept.values()))


def with_gender(
    target: Word, seen: Passage, source_forms: Sequence[Form], listing: Listing
) -> Word:
    """Tie a listed noun to the gender that it was seen in, unless it follows the source's."""
    if target.forms or target.tags != (NOUN,):
        return target
    forms = listing.forms(target)
    genders = {form.tags[1:2] for form in forms if GENDER.of(form.tags[1:2])}
    homographs = len({form.surface for form in forms}) < len({form.tags for form in forms})
    source_genders = {GENDER.of(form.tags) for form in source_forms}
    fixed = len(source_genders) == 1 and source_genders <= set(GENDER.values)
    if len(genders) < 2 or not (fixed or homographs):
        return target
    determiner = agreeing_neighbour(NOUN, *seen.neighbours())
    tags = seen.own[0].closest((NOUN, *determiner[1:])).tags
    return replace(target, tags=tags[:2]) if tags[1:2] in genders else target


def _head(listing: Listing, passage: Passage, pos: str) -> int | None:
    """Of the words of that class before any preposition, the one at the language's usual end."""
    words = list(
        takewhile(lambda word: word.closest((PREPOSITION,)).pos != PREPOSITION, passage.own)
    )
    fitting = [
        n for n, word in enumerate(words) if word.is_content and word.closest((pos,)).pos == pos
    ]
    if not fitting or pos not in (NOUN, ADJECTIVE):
        return None
    head_last = len(fitting) > 1 and listing.sample(pos, words[0].surface).head_last
    return fitting[-1 if head_last else 0]


def _agreeing(forms: Sequence[Form], head: Form) -> str:
    fitting = [
        form
        for form in forms
        if all(
            feature.of(form.tags) in (feature.of(head.tags), None, *feature.either)
            or feature.of(head.tags) in feature.either
            for feature in (GENDER, NUMBER)
        )
    ]
    return min(fitting, key=lambda form: len(form.tags)).surface if fitting else ""
