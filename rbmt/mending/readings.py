"""Reads the lexical units of a stream: `surface/lemma<tag>+clitic<tag># queue`."""

import re
from functools import lru_cache
from typing import NamedTuple

from rbmt.mending.tags import OPEN_CLASSES, Tags, spell_tags

_JOIN = re.compile(r"(?<=>)\+")
_PARTS = re.compile(r"((?:\\.|[^\\<])*)((?:<[^>]*>)*)(.*)", re.DOTALL)
# Less those that Constraint Grammar adds, such as <@obj>, which no dictionary has.
_TAG = re.compile(r"<(?![@#])([^>]*)>")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
QUEUE = "#"
"""Parts the inflected head of a multiword from its fixed tail: `echar# de menos`."""


class Reading(NamedTuple):
    """One analysis of a word. An unknown word has its own spelling and no tags."""

    lemma: str
    tags: Tags

    @property
    def pos(self) -> str:
        return self.tags[0] if self.tags else ""

    @property
    def is_open(self) -> bool:
        """Whether it is a content word, as an unknown word is taken to be."""
        return not self.tags or self.pos in OPEN_CLASSES

    @property
    def key(self) -> tuple[str, str]:
        """What all forms of the word share."""
        return self.lemma.lower(), self.pos

    def __str__(self) -> str:
        return self.lemma + spell_tags(self.tags)


def unescape(text: str) -> str:
    return _ESCAPE.sub(r"\1", text)


@lru_cache(maxsize=1 << 16)
def parse(analysis: str) -> tuple[Reading, ...]:
    """The words that an analysis joins, with any queue moved to the lemma of the first."""
    if analysis.startswith(("*", "@")):
        return (Reading(unescape(analysis[1:].partition("<")[0]), ()),)
    parts = [found.groups() for part in _JOIN.split(analysis) if (found := _PARTS.match(part))]
    queue = "".join(tail for _, _, tail in parts)
    return tuple(
        Reading(unescape(lemma + ("" if n else queue)), tuple(_TAG.findall(tags)))
        for n, (lemma, tags, _) in enumerate(parts)
    )


def plain(lemma: str) -> str:
    """A lemma as people write it."""
    return lemma.replace(QUEUE, "")
