"""Finds a wording for words that the engine does not know, and so has copied."""

from collections.abc import Iterator, Mapping

import regex
from rapidfuzz.distance import Prefix

from rbmt import Pair
from wikipost.languages.alphabets import is_latin, transliterate
from wikipost.translation.alignment import WORD
from wikipost.translation.comparing import DECLINING, Compared
from wikipost.translation.rewriting import Replacement

_NAME = regex.compile(r"\b\p{Lu}\p{Ll}+\b")
_SHORTEST_STEM = 5
_LONGEST_ENDING = 3
_SHARED_BEFORE_AN_ENDING = 2


def cased_like(word: str, title: str) -> str:
    """A title with a small first letter if `word` has one, unless it is an abbreviation."""
    is_plain = word[:1].islower() and title[1:2].islower()
    return title[0].lower() + title[1:] if is_plain else title


def from_titles(segment: Compared, names: Mapping[str, str]) -> Iterator[Replacement]:
    """The target wiki's title for a word, or a word of a title with another ending."""
    for word in WORD.finditer(segment.text) if segment.unknown and names else ():
        if word[0].casefold() not in segment.unknown:
            continue
        name = names.get(word[0].lower()) or _declined(segment, word[0], names)
        if name and name.casefold() != word[0].casefold():
            yield Replacement(*word.span(), cased_like(word[0], name))


def _declined(segment: Compared, word: str, names: Mapping[str, str]) -> str:
    """The title gives the stem, and a known word of the segment that ends alike the ending."""
    if not {segment.pair.source.code, segment.pair.target.code} <= DECLINING:
        return ""
    for ours, theirs in _words_of(names):
        stem = Prefix.similarity(word, ours)
        ending, dropped = len(word) - stem, len(ours) - stem
        if stem < _SHORTEST_STEM or not ending or max(ending, dropped) > _LONGEST_ENDING:
            continue
        root = theirs[: len(theirs) - dropped]
        for model in WORD.finditer(segment.text):
            is_alike = model[0].endswith(word[stem - _SHARED_BEFORE_AN_ENDING :])
            if is_alike and not segment.unknown_share(*model.span()):
                written = segment.wording(*model.span())
                if written[:-ending].endswith(root[-_SHARED_BEFORE_AN_ENDING:]):
                    return root + written[-ending:]
    return ""


def _words_of(names: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for label, name in names.items():
        if label.count(" ") == name.count(" "):
            yield from zip(label.split(" "), name.split(" "), strict=True)


def in_the_wrong_script(source: str, text: str, pair: Pair) -> Iterator[Replacement]:
    """The names in the translation `text` that are still in the script of their source."""
    words = WORD.findall(source)
    is_source_latin = 2 * sum(map(is_latin, words)) > len(words)
    for name in _NAME.finditer(text):
        if is_latin(name[0]) == is_source_latin and name[0] in words:
            spelt = transliterate(name[0], pair.source, pair.target)
            # A letter that is left over, as in "Washington", shows a foreign spelling.
            if spelt and all(is_latin(letter) != is_source_latin for letter in spelt):
                yield Replacement(*name.span(), spelt)
