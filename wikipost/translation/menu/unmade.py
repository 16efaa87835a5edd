"""Offers the post-editor's edits where the text lacks them, as it does while they are held back."""

from collections.abc import Iterator
from dataclasses import replace

import regex
from rapidfuzz.distance import Indel

from spe_training import Edit, Suggestion

_PIECE = regex.compile(r"\s*(?:\w+|\S)")


def is_made_from(suggestion: Suggestion, raw: str) -> bool:
    return Suggestion.from_edits(raw, suggestion.edits).text == suggestion.text


def unmade(suggestion: Suggestion, raw: str, text: str) -> Iterator[Edit]:
    """The suggestion's edits of `raw` as edits of `text`, where that still has the raw words.

    Their neighbours must stand too, or an edit that only adds a word could be made twice.
    """
    # A mark at each end gives every edit two neighbours.
    old, new = (_PIECE.findall(f"\0{each}\0") for each in (raw, text))
    for block in Indel.opcodes(old, new).as_matching_blocks():
        start, end = (len("".join(old[:at])) - 1 for at in (block.a, block.a + block.size))
        shift = len("".join(new[: block.b])) - 1 - start
        for edit in suggestion.edits:
            if (start < 0 or raw[start : edit.start].strip()) and edit.end < end:
                yield replace(edit, start=edit.start + shift, end=edit.end + shift)
