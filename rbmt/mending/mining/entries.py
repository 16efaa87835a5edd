"""Makes an entry from the sightings of one correction."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rbmt.mending.changes import Entry, Form, Word
from rbmt.mending.lexicon import Lexicon, Listing
from rbmt.mending.mining.guessing import guess_class
from rbmt.mending.mining.wording import (
    Passage,
    inflections,
    listed_word,
    new_word,
    seen_form,
    with_gender,
)
from rbmt.mending.proposals import Sighting
from rbmt.mending.tags import ADJECTIVE, DETERMINER, NAME, NOUN, Tags

_MOST_SIGHTINGS = 40


def look_up(lexicon: Lexicon, sightings: Iterable[Sighting]) -> None:
    """Fetch in one go what making entries for these will ask for."""
    sources, targets = set(), set()
    for study, (first, last), (final_first, final_last) in sightings:
        sources |= {word.reading for word in study.draft.source[first : last + 1]}
        for word in study.final[final_first : final_last + 1]:
            targets |= set(word.readings)
    lexicon.source.fetch_any_case(sources)
    lexicon.target.fetch_any_case(targets)


def make_entry(lexicon: Lexicon, sightings: Sequence[Sighting], pos: str = "") -> Entry | None:
    """An entry of class `pos`, or else of the class of its words. None if it cannot be written."""
    sources = [Passage.of_source(each.study, each.source) for each in sightings[:_MOST_SIGHTINGS]]
    targets = [Passage.of_final(each.study, each.final) for each in sightings[:_MOST_SIGHTINGS]]
    pos = pos or _commonest(map(_class, [lexicon] * len(sources), sources, targets))
    source_tags = [_tags(each, (pos,)) for each in sources]
    target_tags = [_tags(*each) for each in zip(targets, source_tags, strict=True)]
    source = describe(lexicon.source, sources, pos, target_tags, generated=False)
    target = describe(lexicon.target, targets, pos, source_tags, generated=True)
    if source is None or target is None:
        return None
    source_forms = source.forms or lexicon.source.forms(source)
    gendered = (with_gender(target, each, source_forms, lexicon.target) for each in targets)
    return Entry(source, Counter(gendered).most_common(1)[0][0])


def describe(
    listing: Listing,
    passages: Sequence[Passage],
    pos: str,
    opposites: Sequence[Tags],
    *,
    generated: bool,
) -> Word | None:
    """The word of which the passages are forms, given the tags of their translations."""
    listed = listed_word(listing, passages[0], (pos, *opposites[0][1:]))
    if listed is not None:
        return listed
    forms: list[Form] = []
    for passage, opposite in zip(passages, opposites, strict=True):
        if form := seen_form(listing, passage, pos, opposite):
            forms += [form, form, *inflections(listing, passage, form)]
    return new_word(forms, generated=generated) if forms else None


def _tags(passage: Passage, like: Tags) -> Tags:
    """Those of the first word that is of the class of `like`, or else the class alone."""
    readings = (word.closest(like) for word in passage.own)
    return next((reading.tags for reading in readings if reading.pos == like[0]), like[:1])


def _class(lexicon: Lexicon, source: Passage, target: Passage) -> str:
    word, translation = source.own[0], target.own[0]
    if word.known:
        return word.readings[0].pos
    fills_segment = len(source.words) == 1
    capitals = word.surface.istitle() and translation.surface.istitle()
    if capitals and not translation.known and (fills_segment or not source.opens_sentence):
        return NAME
    if len(target.own) > 1:
        return NOUN
    before, after = source.neighbours()
    guess = guess_class(lexicon.source, word.surface, [*before, *after])
    found = translation.closest((guess,)).pos
    # Dictionaries often list only as an adjective a word that also serves as a noun.
    is_noun = (
        found == ADJECTIVE and guess == NOUN and any(each.pos == DETERMINER for each in before)
    )
    return guess if is_noun or not found else found


def _commonest(values: Iterable[str]) -> str:
    return Counter(values).most_common(1)[0][0]
