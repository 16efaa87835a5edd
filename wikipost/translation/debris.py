"""Finds what an engine leaves behind and no person writes: marks, odd spaces, wrong capitals."""

from collections.abc import Iterator
from itertools import chain, pairwise

import regex

from omegat_bridge import Range
from rbmt import Pair, Translation
from wikipost.translation.alignment import WORD
from wikipost.translation.rewriting import Replacement

_MARKS = regex.compile(r"~(?=\p{L})|(?<=\p{L}{3})[¹²³⁴⁵]")
_CHOICES = regex.compile(r"\b\p{L}[\p{L}\p{M}]*+(?:/\p{L}[\p{L}\p{M}'-]+)+")
_SPACED_CLOSER = regex.compile(r"(?<=\S)[ \xa0\u202f]+(?=(?P<mark>[.,;:!?…)\]»])(?!\w))")
_SPACED_OPENER = regex.compile(r"(?<=(?P<mark>[(\[«]))[ \xa0\u202f]+")
_RATIO = regex.compile(r"\d\s:\s\d")
_UNSPACED_COMMA = regex.compile(r"(?<=\p{L},)(?=\p{L})")
_DOUBLE_SPACE = regex.compile(r"(?<=\S )  *(?=\S)")
_OPENS_A_SENTENCE = regex.compile(r"(?r)(?:\A|[.!?…:«“\"„—(¿¡])[\W_]*\Z")
_IN_CAPITALS = regex.compile(r"\p{Lu}{2,}")
_SPACED_IN_FRENCH = ";:!?«»"
_LIKE_FRENCH = {"br", "fr", "frp"}

# Apertium's tags for parts of speech.
_FUNCTION_WORDS = {"cnjadv", "cnjcoo", "cnjsub", "det", "pr", "predet"}
_CONTENT_WORDS = {"adj", "n", "np", "num"}
_NEVER_CAPITALISED = {"adv", "preadv", "rel", "vaux", "vbdo", "vbhaver", "vblex", "vbmod", "vbser"}
# These give a capital to some nouns or adjectives that others do not: months, peoples, languages.
_FOND_OF_CAPITALS = {"af", "de", "en", "id", "ms", "nl", "zlm"}
# These build compounds, whose first part may be a preposition.
_COMPOUNDING = {"af", "da", "de", "eo", "is", "nb", "nl", "nn", "no", "sv"}


def find_debris(source: str, reply: Translation, pair: Pair) -> Iterator[Replacement]:
    """What to mend in `reply`. The source's own oddities stay."""
    text, target = reply.text, pair.target.code
    for mark in _MARKS.finditer(text):
        if mark[0] not in source:
            yield Replacement(*mark.span(), "")
    for space in chain(_SPACED_CLOSER.finditer(text), _SPACED_OPENER.finditer(text)):
        is_a_ratio = _RATIO.match(text, space.start() - 1)
        if not is_a_ratio and not _may_be_spaced(space["mark"], source, pair):
            yield Replacement(*space.span(), "")
    if "  " not in source:
        yield from (Replacement(*space.span(), "") for space in _DOUBLE_SPACE.finditer(text))
    if not _UNSPACED_COMMA.search(source):
        yield from (Replacement(*gap.span(), " ") for gap in _UNSPACED_COMMA.finditer(text))
    if target not in _COMPOUNDING:
        yield from _glued_words(reply)
    yield from _shouted_words(source, reply)
    yield from _wrong_capitals(source, reply, target)


def find_choices(source: str, reply: Translation) -> Iterator[tuple[Range, str]]:
    """Where the engine wrote several forms with slashes between them, and the first of those."""
    for choices in _CHOICES.finditer(reply.text):
        slash = reply.text.index("/", choices.start())
        links = [link for link in reply.provenance if link.target[0] < slash < link.target[1]]
        if any("/" in source[slice(*link.source)] for link in links):
            continue
        # A slash that the engine passed on lies between two words, and not inside one.
        if not links and "/" in source:
            continue
        start, end = links[0].target if links else choices.span()
        start, end = min(start, choices.start()), max(end, choices.end())
        yield (start, end), reply.text[start:end].partition("/")[0]


def _may_be_spaced(mark: str, source: str, pair: Pair) -> bool:
    if mark in _SPACED_IN_FRENCH and {pair.source.code, pair.target.code} & _LIKE_FRENCH:
        return pair.target.code in _LIKE_FRENCH
    sign, space = regex.escape(mark), r"\s"
    return bool(regex.search(sign + space if mark in "([«" else space + sign, source))


def _glued_words(reply: Translation) -> Iterator[Replacement]:
    for ((_, end), left), ((start, _), right) in pairwise(reply.parts_of_speech):
        touch = end == start and reply.text[end - 1 : end + 1].isalnum()
        is_phrase = left in _FUNCTION_WORDS and right in _CONTENT_WORDS
        if touch and (is_phrase or (left, right) in (("n", "pr"), ("adj", "pr"))):
            yield Replacement(end, end, " ")


def _shouted_words(source: str, reply: Translation) -> Iterator[Replacement]:
    """The engine takes the one capital of "L'eau" for a word in capitals, and writes "EL agua"."""
    for (start, end), part in reply.parts_of_speech:
        word = reply.text[start:end]
        if part not in _FUNCTION_WORDS | {"prn"} or not _IN_CAPITALS.fullmatch(word):
            continue
        links = (link for link in reply.provenance if link.target == (start, end))
        origin = " ".join(source[slice(*link.source)] for link in links) or source
        if not source.isupper() and not _IN_CAPITALS.search(origin):
            opens = _OPENS_A_SENTENCE.search(reply.text, 0, start)
            yield Replacement(start, end, word.capitalize() if opens else word.lower())


def _wrong_capitals(source: str, reply: Translation, target: str) -> Iterator[Replacement]:
    text, ours, theirs = reply.text, WORD.search(source), WORD.search(reply.text)
    if not ours or not theirs:
        return
    if ours[0][0].isupper() and theirs[0].islower() and theirs[0][0].isalpha():
        yield Replacement(theirs.start(), theirs.start() + 1, theirs[0][0].title())
    lower_case = _FUNCTION_WORDS | _NEVER_CAPITALISED
    lower_case |= set() if target in _FOND_OF_CAPITALS else {"adj", "n"}
    for (start, end), part in reply.parts_of_speech:
        word = text[start:end]
        if part not in lower_case or not word[0].isupper() or word[1:] != word[1:].lower():
            continue
        sources = [link.source for link in reply.provenance if link.target == (start, end)]
        is_earned = any(
            source[first].isupper() and (first != ours.start() or part in _CONTENT_WORDS - {"adj"})
            for first, _ in sources
        )
        if sources and not is_earned and not _OPENS_A_SENTENCE.search(text, 0, start):
            yield Replacement(start, start + 1, word[0].lower())
