"""Carries Serbian between its two alphabets, since Apertium reads and writes only the Latin one."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from rbmt.languages import Pair
from rbmt.translation import Range, Translation, WordLink

_CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š"
_TO_LATIN = dict(zip(_CYRILLIC, _LATIN.split(), strict=True))
_TO_CYRILLIC = {latin: cyrillic for cyrillic, latin in _TO_LATIN.items()}

_WORD = re.compile(r"[^\W\d_]+")
_LATIN_LETTER = re.compile(r"dž|lj|nj|.", re.IGNORECASE)
# Where a prefix ends, two letters meet that elsewhere spell one: injekcija, nadživeti.
_PREFIX = re.compile(
    r"in(?=jek)|kon(?=ju[gn])|(?:iz)?van(?=jezi)|tan(?=jug)|(?:na|o|po|pre)d(?=ž(?:iv|anr|up|al))",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"(?<!\S)\S*?(?:://|@|\w\.[a-z]{2,3}\b)\S*")


@dataclass(frozen=True)
class Alphabets:
    """What has to be transliterated on the way into an Apertium pair, and on the way out."""

    source_to_latin: bool
    target_to_cyrillic: bool
    """The target is Serbian in Cyrillic."""
    names_to_cyrillic: bool
    """The target is another language in Cyrillic, so unknown words get their spelling back."""

    @classmethod
    def between(cls, wanted: Pair, mode: Pair) -> "Alphabets | None":
        """None if `mode` serves `wanted` as it is. Serbian is Cyrillic unless `Latn` is said."""
        source = mode.source.code == "sh" and wanted.source.code in ("bs", "sh", "sr")
        target = (mode.target.code, wanted.target.code) == ("sh", "sr")
        target = target and wanted.target.variant != "Latn"
        names = source and mode.target.code in ("be", "bg", "mk", "ru", "uk")
        return cls(source, target, names) if source or target else None

    def send(self, source: str) -> str:
        return to_latin(source) if self.source_to_latin else source

    def receive(self, source: str, translation: Translation) -> Translation:
        """Turn the translation of `send(source)` into that of `source`."""
        sent = _Respelt(source, _latin_letters(source) if self.source_to_latin else ())
        changes: Iterable[_Change] = ()
        if self.target_to_cyrillic:
            changes = _cyrillic_letters(translation, sent.text)
        elif self.names_to_cyrillic:
            changes = _original_spellings(translation, source)
        out = _Respelt(translation.text, changes)
        return Translation(
            out.text,
            tuple(map(out.forward, translation.unknown)),
            tuple(
                WordLink(sent.back(link.source), out.forward(link.target))
                for link in translation.provenance
            ),
            tuple((out.forward(place), part) for place, part in translation.parts_of_speech),
            tuple(map(sent.back, translation.given_names)),
        )


def to_latin(text: str) -> str:
    return _Respelt(text, _latin_letters(text)).text


_Change = tuple[int, int, str]
"""The start and end of some letters, and what is written in their place."""


class _Respelt:
    """A text with some letters replaced, and the way between places in the old and the new."""

    def __init__(self, old: str, changes: Iterable[_Change]) -> None:
        self._old, self._new = [0], [0]
        parts: list[str] = []
        for start, end, letters in (*changes, (len(old), len(old), "")):
            kept = old[self._old[-1] : start]
            self._old += [*range(self._old[-1] + 1, start + 1), end]
            self._new += range(self._new[-1] + 1, self._new[-1] + len(kept) + 1)
            self._new.append(self._new[-1] + len(letters))
            parts += kept, letters
        self.text = "".join(parts)

    def forward(self, place: Range) -> Range:
        return _carry(place, self._old, self._new)

    def back(self, place: Range) -> Range:
        return _carry(place, self._new, self._old)


def _carry(place: Range, ours: list[int], theirs: list[int]) -> Range:
    return theirs[bisect_right(ours, place[0]) - 1], theirs[bisect_left(ours, place[1])]


def _words(text: str, is_wanted: Callable[[str], bool]) -> Iterator[re.Match[str]]:
    return (word for word in _WORD.finditer(text) if all(map(is_wanted, word[0].lower())))


def _latin_letters(text: str) -> Iterator[_Change]:
    """A word with a letter that Serbian lacks, such as a Russian name, stays as it is."""
    for word in _words(text, lambda letter: letter in _TO_LATIN or letter.isascii()):
        capital = str.upper if len(word[0]) > 1 and word[0].isupper() else str.title
        for at, letter in enumerate(word[0], word.start()):
            if latin := _TO_LATIN.get(letter.lower()):
                yield at, at + 1, capital(latin) if letter.isupper() else latin


def _cyrillic_letters(translation: Translation, source: str) -> Iterator[_Change]:
    """Unknown words, addresses, foreign spellings and copied capitals (XIX, DNA) stay Latin."""
    text = translation.text
    spans = [*translation.unknown, *(found.span() for found in _ADDRESS.finditer(text))]
    kept = {at for span in spans for at in range(*span)}
    copied = {word for word in _WORD.findall(source) if len(word) > 1 and word.isupper()}
    for word in _words(text, _TO_CYRILLIC.__contains__):
        if word.start() in kept or word[0] in copied:
            continue
        prefix = _PREFIX.match(text, *word.span())
        cut = prefix.end() if prefix else word.start()
        yield from _as_cyrillic(text, word.start(), cut)
        yield from _as_cyrillic(text, cut, word.end())


def _original_spellings(translation: Translation, source: str) -> Iterator[_Change]:
    originals = {to_latin(word): word for word in _WORD.findall(source)}
    for word in _WORD.finditer(translation.text):
        if (original := originals.get(word[0], word[0])) != word[0]:
            yield *word.span(), original
        elif not _TO_LATIN.keys().isdisjoint(word[0].lower()):
            # The pair translated the start of a word that it does not know.
            yield from _as_cyrillic(translation.text, *word.span())


def _as_cyrillic(text: str, start: int, end: int) -> Iterator[_Change]:
    for letter in _LATIN_LETTER.finditer(text, start, end):
        if cyrillic := _TO_CYRILLIC.get(letter[0].lower()):
            yield *letter.span(), cyrillic.upper() if letter[0][0].isupper() else cyrillic
