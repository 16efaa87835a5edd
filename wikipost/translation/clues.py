"""What an article tells about its names and titles, beyond the text of each segment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Self

import regex

from omegat_bridge import TaggedText
from wikipost.translation.rewriting import overlaps

if TYPE_CHECKING:
    from wikipost.wikitext import Segment

CAPITALISED = r"\p{Lu}(?:\.|[\p{L}\p{M}]*(?:(?:-|['’](?!s\b))\p{L}[\p{L}\p{M}]*)*)"
_FULL_NAME = regex.compile(r"(?<=\p{Ll},? )\p{Lu}\p{Ll}+(?: (\p{Lu}\p{Ll}+)\b)+")
_SMALL_WORD = regex.compile(r"\b\p{Ll}+\b")
_TITLE = regex.compile(r"(?=\p{Lu})\p{Latin}+(?: [\p{Latin}\d'’]+){1,7}")


@dataclass(frozen=True)
class Clues:
    italics: Mapping[TaggedText, frozenset[str]] = field(default_factory=dict)
    """The names of each segment's tags that stand for italics."""
    names: Mapping[str, str] = field(default_factory=dict)
    """What the target wiki calls the pages that the article links to, by the link's label."""
    titles: frozenset[str] = frozenset()
    """What the article has in italics. The page's own title repeats it without them."""
    headings: frozenset[TaggedText] = frozenset()
    surnames: frozenset[str] = frozenset()
    """The later words of its runs of capitalised words, less those that it also has small."""
    sites: Mapping[TaggedText, frozenset[str]] = field(default_factory=dict)
    """For each segment's source, the names of its tags for external links."""

    @classmethod
    def of(cls, segments: Sequence["Segment"], names: Mapping[str, str]) -> Self:
        # Translating plain text does not wait for the wikitext parser to load.
        from wikipost.wikitext.inline import is_italics

        italics = {
            segment.source: frozenset(
                name for name, markup in segment.markup.items() if is_italics(markup)
            )
            for segment in segments
        }
        titles = frozenset(
            text
            for source, slanted in italics.items()
            for name, start, end in tagged_spans(source)
            if name in slanted and _TITLE.fullmatch(text := source.text[start:end])
        )
        headings = frozenset(each.source for each in segments if each.context == "heading")
        sites = {
            segment.source: frozenset(
                name for name, markup in segment.markup.items() if markup.kind == "external"
            )
            for segment in segments
        }
        return cls(italics, names, titles, headings, _surnames(italics), sites)

    @cached_property
    def mention(self) -> regex.Pattern[str]:
        proper = [
            name for name in (*self.names, *self.titles) if name[:1].isupper() and len(name) > 2
        ]
        return regex.compile(r"(?<![\w-])\L<names>(?![\w-])", names=proper or ["\0"])


def _surnames(italics: Mapping[TaggedText, frozenset[str]]) -> frozenset[str]:
    found, small = set(), set()
    for source, slanted in italics.items():
        small.update(_SMALL_WORD.findall(source.text))
        titles = [span[1:] for span in tagged_spans(source) if span[0] in slanted]
        for name in _FULL_NAME.finditer(source.text):
            if not any(overlaps(name.span(), title) for title in titles):
                found.update(name.captures(1))
    return frozenset(word for word in found if word.lower() not in small)


def tagged_spans(source: TaggedText) -> Iterator[tuple[str, int, int]]:
    for first, last in source.pairs().items():
        yield source.tags[first].name, source.tags[first].offset, source.tags[last].offset
