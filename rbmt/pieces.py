"""Cuts a segment into pieces that are safe to send to an engine, and joins their translations.

What an engine would choke on or swallow is never sent: it stays between the pieces.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rbmt.translation import Range, Translation, WordLink

# Control characters but tab, CR and LF; lone surrogates; U+FFFF, which Apertium reads as the end
# of its input, and its neighbour; Unicode's own line and paragraph separators.
_UNSAFE = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028\u2029]+"
# No word is this long, and an analyser's patterns for URLs can take minutes over it.
_BLOB = r"[!-~]{300,}"
PARAGRAPH_BREAKS = re.compile(rf"{_UNSAFE}|{_BLOB}|\n\r?\n")
LINE_BREAKS = re.compile(rf"{_UNSAFE}|{_BLOB}|[\r\n]")

_SOFT_HYPHEN = "\xad"
_TRIMMED = re.compile(r"[^\s\xad](?:.*[^\s\xad])?", re.DOTALL)
_PLACES_TO_CUT = (
    re.compile(r".*[.!?…](?=\s)", re.DOTALL),
    re.compile(r".*\S(?=\s)", re.DOTALL),
)


@dataclass(frozen=True)
class Piece:
    """A stretch of a segment, in the form that dictionaries list: NFC, with no soft hyphens."""

    text: str
    extent: Range
    origins: Sequence[Range] | None
    """Where each character of `text` stood in the segment; None if none was altered."""

    def locate(self, start: int, end: int) -> Range:
        """Turn a range of `text` into a range of the segment."""
        if self.origins is None:
            return self.extent[0] + start, self.extent[0] + end
        return self.origins[start][0], self.origins[end - 1][1]


def cut(segment: str, breaks: re.Pattern[str], max_length: int) -> list[Piece]:
    """The pieces between `breaks`, trimmed of white space and at most `max_length` long."""
    edges = [
        0,
        *(edge for found in breaks.finditer(segment) for edge in found.span()),
        len(segment),
    ]
    return [
        _normalise(segment, *extent)
        for start, end in zip(edges[::2], edges[1::2], strict=True)
        for extent in _extents(segment, start, end, max_length)
    ]


def join(segment: str, translated: Sequence[tuple[Piece, Translation]]) -> Translation:
    """The translation of `segment`: those of its pieces, amid whatever lay between them."""
    text = ""
    unknown: list[Range] = []
    links: list[WordLink] = []
    parts: list[tuple[Range, str]] = []
    names: list[Range] = []
    done = 0
    for piece, translation in translated:
        text += segment[done : piece.extent[0]]
        shift = len(text)
        unknown += ((start + shift, end + shift) for start, end in translation.unknown)
        links += (
            WordLink(piece.locate(*link.source), (link.target[0] + shift, link.target[1] + shift))
            for link in translation.provenance
        )
        parts += (((a + shift, b + shift), part) for (a, b), part in translation.parts_of_speech)
        names += (piece.locate(*name) for name in translation.given_names)
        text += translation.text
        done = piece.extent[1]
    return Translation(
        text + segment[done:], tuple(unknown), tuple(links), tuple(parts), tuple(names)
    )


def _extents(segment: str, start: int, end: int, max_length: int) -> Iterator[Range]:
    while start < end:
        stop = end if end - start <= max_length else _last_cut(segment, start, start + max_length)
        if trimmed := _TRIMMED.search(segment, start, stop):
            yield trimmed.span()
        start = stop


def _last_cut(segment: str, start: int, limit: int) -> int:
    """The last end of a sentence before `limit`, or else of a word, or else `limit` itself."""
    for place in _PLACES_TO_CUT:
        if found := place.match(segment, start, limit):
            return found.end()
    return limit


def _normalise(segment: str, start: int, end: int) -> Piece:
    written = segment[start:end]
    if _SOFT_HYPHEN not in written and unicodedata.is_normalized("NFC", written):
        return Piece(written, (start, end), None)

    import regex

    text = ""
    origins: list[Range] = []
    # Composition never crosses the edge of a grapheme cluster, so each can be traced alone.
    for cluster in regex.finditer(r"\X", written):
        composed = unicodedata.normalize("NFC", cluster[0].replace(_SOFT_HYPHEN, ""))
        text += composed
        origins += [(start + cluster.start(), start + cluster.end())] * len(composed)
    return Piece(text, (start, end), origins)
