"""What an article tells about its names and titles, beyond the text of each segment."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Self

import regex

from omegat_bridge import TaggedText

if TYPE_CHECKING:
    from wikipost.wikitext import Segment

_TITLE = regex.compile(r"(?=\p{Lu})\p{Latin}+(?: [\p{Latin}\d'’]+){1,7}")


@dataclass(frozen=True)
class Clues:
    italics: Mapping[TaggedText, frozenset[str]] = field(default_factory=dict)
    """The names of each segment's tags that stand for italics."""
    names: Mapping[str, str] = field(default_factory=dict)
    """What the target wiki calls the pages that the article links to, by the link's label."""
    titles: frozenset[str] = frozenset()
    """What the article has in italics. The page's own title repeats it without them."""

    @classmethod
    def of(cls, segments: Iterable["Segment"], names: Mapping[str, str]) -> Self:
        italics = {
            segment.source: frozenset(
                name for name, markup in segment.markup.items() if markup.hint in ("italics", "i")
            )
            for segment in segments
        }
        titles = frozenset(
            text
            for source, slanted in italics.items()
            for name, start, end in tagged_spans(source)
            if name in slanted and _TITLE.fullmatch(text := source.text[start:end])
        )
        return cls(italics, names, titles)

    @cached_property
    def mention(self) -> regex.Pattern[str]:
        proper = [
            name for name in (*self.names, *self.titles) if name[:1].isupper() and len(name) > 2
        ]
        return regex.compile(r"(?<![\w-])\L<names>(?![\w-])", names=proper or ["\0"])


def tagged_spans(source: TaggedText) -> Iterator[tuple[str, int, int]]:
    for first, last in source.pairs().items():
        yield source.tags[first].name, source.tags[first].offset, source.tags[last].offset
