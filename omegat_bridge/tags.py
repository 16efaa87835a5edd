"""Text with OmegaT's tag shortcuts: `<g0>` and `</g0>` around words, `<x1/>` alone."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Literal, Self

SHORTCUT = re.compile(r"<(?:/(?P<close>[a-zA-Z]\d{1,4})|(?P<open>[a-zA-Z]\d{1,4})(?P<alone>/)?)>")

TagKind = Literal["open", "close", "alone"]


@dataclass(frozen=True)
class Tag:
    """A tag that stands before the character at `offset` of the plain text."""

    name: str
    kind: TagKind
    offset: int

    def __str__(self) -> str:
        slash_before = "/" if self.kind == "close" else ""
        slash_after = "/" if self.kind == "alone" else ""
        return f"<{slash_before}{self.name}{slash_after}>"


@dataclass(frozen=True)
class TaggedText:
    """Plain text, and its tags in reading order."""

    text: str
    tags: tuple[Tag, ...] = ()

    @classmethod
    def parse(cls, tagged: str) -> Self:
        """Take the shortcuts out of `tagged`. `str()` puts them back."""
        tags = []
        removed = 0
        for match in SHORTCUT.finditer(tagged):
            kind: TagKind = "close" if match["close"] else "alone" if match["alone"] else "open"
            tags.append(Tag(match["close"] or match["open"], kind, match.start() - removed))
            removed += len(match[0])
        return cls(SHORTCUT.sub("", tagged), tuple(tags))

    def __str__(self) -> str:
        return "".join(map(str, self.parts()))

    def parts(self) -> list[str | Tag]:
        """The stretches of text and the tags between them."""
        parts: list[str | Tag] = []
        position = 0
        for tag in self.tags:
            parts += [self.text[position : tag.offset], tag]
            position = tag.offset
        return [part for part in (*parts, self.text[position:]) if part]

    def pairs(self) -> dict[int, int]:
        """For each properly nested opening tag, by index, the index of its closing tag."""
        pairs = {}
        stack: list[int] = []
        for index, tag in enumerate(self.tags):
            if tag.kind == "open":
                stack.append(index)
            elif tag.kind == "close":
                names = [self.tags[opened].name for opened in stack]
                if tag.name in names:
                    depth = names.index(tag.name)
                    pairs[stack[depth]] = index
                    del stack[depth:]
        return pairs


@dataclass(frozen=True)
class TagFaults:
    """How a translation's tags depart from its source's."""

    lost: tuple[Tag, ...]
    """Source tags that are gone: a tag that stands alone, or the opening tag of a whole pair."""
    broken: tuple[Tag, ...]
    """Tags in the translation that are crossed, halved, repeated or not in the source."""
    sound: TaggedText
    """The translation without its broken tags."""


def compare_tags(source: TaggedText, translation: TaggedText) -> TagFaults:
    """Find the tags that a translator lost or broke. Moving a tag is no fault."""
    unused = Counter(map(str, source.tags))
    pairs = translation.pairs()
    sound: set[int] = set()
    for index, tag in enumerate(translation.tags):
        if unused[str(tag)] and (tag.kind == "alone" or index in pairs):
            unused[str(tag)] -= 1
            sound |= {index, pairs.get(index, index)}
    names = {tag.name for tag in translation.tags}
    return TagFaults(
        lost=tuple(tag for tag in source.tags if tag.kind != "close" and tag.name not in names),
        broken=tuple(tag for index, tag in enumerate(translation.tags) if index not in sound),
        sound=TaggedText(translation.text, tuple(translation.tags[i] for i in sorted(sound))),
    )


def strip_tags(text: str) -> str:
    """`text` without OmegaT's tags."""
    return SHORTCUT.sub("", text)
