"""Replaces stretches of a tagged text, and keeps each tag beside the same words."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from omegat_bridge import Range, Tag, TaggedText


class Replacement(NamedTuple):
    start: int
    end: int
    text: str


def overlaps(one: Sequence[int] | Replacement, other: Sequence[int] | Replacement) -> bool:
    (start, end), (other_start, other_end) = one[:2], other[:2]
    return start < other_end and other_start < end


def without_overlaps(replacements: Iterable[Replacement]) -> list[Replacement]:
    """From left to right. Of two that overlap, the one that was given first stays."""
    kept: list[Replacement] = []
    for each in replacements:
        if not any(overlaps(each, other) or each[:2] == other[:2] for other in kept):
            kept.append(each)
    return sorted(kept)


def rewrite(
    tagged: TaggedText, replacements: Sequence[Replacement]
) -> tuple[TaggedText, list[Range]]:
    """The new text, and where each replacement stands in it. They must be in order."""
    text, position, places = "", 0, []
    for start, end, new in replacements:
        text += tagged.text[position:start]
        places.append((len(text), len(text) + len(new)))
        text, position = text + new, end

    def moved(tag: Tag) -> int:
        shift = 0
        for (start, end, _), (new_start, new_end) in zip(replacements, places, strict=True):
            # What is inserted between two tags goes after a closing one, and before an opening one.
            if tag.offset < start or (tag.offset == start and (end > start or tag.kind != "open")):
                break
            if tag.offset < end:
                return new_start if tag.kind == "open" else new_end
            shift = new_end - end
        return tag.offset + shift

    tags, least = [], 0
    for tag in tagged.tags:
        least = max(least, moved(tag))
        tags.append(replace(tag, offset=least))
    return TaggedText(text + tagged.text[position:], tuple(tags)), places
