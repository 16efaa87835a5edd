"""Holds the place of tags that read as words, while their sentence is in the engine.

Without one, `de <x0/> altura` would reach the engine as `de altura`, and come back elided.
"""

import re
from dataclasses import replace

from omegat_bridge import Tag, TaggedText

STAND_IN = "\ufffc"
ELIDED = re.compile(r"(?<![\w'’])([cdjlmnst]|un|\w*qu|(a|da|de|ne|su|que)ll)['’]\Z", re.I)
"""A word that has lost its vowel to the next one. Any other apostrophe may close a quotation."""


def reads_as_word(tag: Tag, text: str) -> bool:
    """Whether a tag stands apart, as a formula does, and does not trail a word as a reference."""
    before, after = text[max(tag.offset - 1, 0) : tag.offset], text[tag.offset : tag.offset + 1]
    is_apart = before in " \xa0([«“¿¡" or (before in "'’" and ELIDED.search(text, 0, tag.offset))
    return tag.kind == "alone" and bool(is_apart or after.isalnum())


def add_stand_ins(source: TaggedText) -> TaggedText:
    """Put a stand-in before each tag that reads as a word."""
    if STAND_IN in source.text or not source.text.strip():
        return source
    text, tags = "", []
    for part in source.parts():
        if isinstance(part, Tag):
            if reads_as_word(part, source.text) and not text.endswith(STAND_IN):
                text += STAND_IN
            tags.append(replace(part, offset=len(text)))
        else:
            text += part
    return TaggedText(text, tuple(tags))


def remove_stand_ins(translation: TaggedText) -> TaggedText:
    text = translation.text
    tags = (
        replace(tag, offset=tag.offset - text.count(STAND_IN, 0, tag.offset))
        for tag in translation.tags
    )
    return TaggedText(text.replace(STAND_IN, ""), tuple(tags))
