"""Finds the names of people, which begin with a first name that the engine lists."""

from collections.abc import Iterator

import regex

from wikipost.languages.alphabets import is_latin, transliterate
from wikipost.translation.alignment import WORD
from wikipost.translation.clues import CAPITALISED, tagged_spans
from wikipost.translation.comparing import DECLINING, Compared
from wikipost.translation.rewriting import Replacement

PARTICLES = "d[aeiou]s?|del|della|de l[ao]s?|van(?: de[nr]?)?|von|bin|ibn"
_PERSON = regex.compile(rf"{CAPITALISED}(?:[ \xa0](?:(?:{PARTICLES}) )?{CAPITALISED})+(?!\w)")
_AFTER_A_PARTICLE = regex.compile(rf" (?:{PARTICLES}) ({CAPITALISED})")
_ENDS_CAPITALISED = regex.compile(rf" {CAPITALISED}\Z")
# Saints and monarchs have a name in every language.
_SAINT = regex.compile(r"(?i)\b(?:sant?[aeo]?|sainte?|são|st\.?)[ -]\Z")
_ORDINAL = regex.compile(r" [IVX]+\b(?!\.\s\p{Lu})")


def find_people(segment: Compared) -> Iterator[Replacement]:
    """Each name, or those words of it that must be hidden, as the target language spells them."""
    for start, end in _names(segment):
        for first, last in _to_hide(segment, start, end):
            words = segment.text[first:last]
            if spelt := transliterate(words, segment.pair.source, segment.pair.target):
                yield Replacement(first, last, spelt)


def _names(segment: Compared) -> Iterator[tuple[int, int]]:
    reached = 0
    for start, first_end in segment.reply.given_names:
        if start < reached or not (name := _PERSON.match(segment.text, start)):
            continue
        reached = name.end()
        # "Roman Empire" has no first name.
        is_adjective = segment.parts_of_speech(start, first_end) == ["adj"]
        if is_adjective or _is_the_engines(segment, name):
            continue
        # A Slavic surname looks like an epithet.
        if is_latin(name[0]) or _is_set_off(segment, name):
            yield start, _end(segment, name)


def _is_the_engines(segment: Compared, name: regex.Match[str]) -> bool:
    is_in_dictionary = any(link.source == name.span() for link in segment.reply.provenance)
    is_saint = _SAINT.search(segment.text, 0, name.start())
    return bool(is_in_dictionary or is_saint or _ORDINAL.search(name[0]))


def _is_set_off(segment: Compared, name: regex.Match[str]) -> bool:
    spans = (span[1:] for span in tagged_spans(segment.source))
    return name[0] == segment.text or name.span() in spans


def _end(segment: Compared, name: regex.Match[str]) -> int:
    """After "de", a known name is more often a place, and so is any word after a surname."""
    for tail in _AFTER_A_PARTICLE.finditer(segment.text, *name.span()):
        has_surname = " " in segment.text[name.start() : tail.start()]
        if not segment.is_common(*tail.span(1)) or (has_surname and not _is_set_off(segment, name)):
            return tail.start()
    # Hiding "Santiago Ramón" would break up the dictionary's entry "Ramón y Cajal".
    for start, end in (link.source for link in segment.reply.provenance):
        if start < name.end() < end and _ENDS_CAPITALISED.search(segment.text, name.end(), end):
            return max(start - 1, name.start())
    return name.end()


def _to_hide(segment: Compared, start: int, end: int) -> list[tuple[int, int]]:
    """Where the engine declines or transliterates names, only its mistakes are hidden."""
    name = segment.text[start:end]
    if segment.pair.target.code in DECLINING or not is_latin(name):
        words = WORD.finditer(segment.text, start, end)
        return [word.span() for word in words if segment.is_common(*word.span())]
    return [(start, end)] if len(name.split()) > 1 else []
