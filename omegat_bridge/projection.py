"""Carries tags from a text to its translation, so that they stay on the same words."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from omegat_bridge.tags import Tag, TaggedText

Range = tuple[int, int]
Link = tuple[Range, Range]
"""A range of the source text, and the range of the translation that it became."""

_MOST_THREADED = 2
"""How many times its own length a span takes in of other words, between two of its own."""


@dataclass(frozen=True)
class _Span:
    """A pair of tags with all that it holds, or one tag alone."""

    first: Tag
    last: Tag | None = None
    inside: tuple["_Span", ...] = ()


def project_tags(source: TaggedText, translation: str, links: Sequence[Link]) -> TaggedText:
    """Put every tag of `source` into `translation`, once each and nested as they were."""
    if translation == source.text:
        return source
    spans = tuple(_nest(source.tags, source.pairs(), 0, len(source.tags)))
    tags = _Projector(source.text, translation, links).place(spans, (0, len(translation)))
    return TaggedText(translation, tuple(tags))


def _nest(tags: Sequence[Tag], pairs: dict[int, int], index: int, stop: int) -> Iterator[_Span]:
    while index < stop:
        last = pairs.get(index)
        if last is None:
            yield _Span(tags[index])
        else:
            yield _Span(tags[index], tags[last], tuple(_nest(tags, pairs, index + 1, last)))
        index = (last or index) + 1


def _overlap(one: Range, other: Range) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _is_word(character: str) -> bool:
    return unicodedata.category(character)[0] in "LMN"


class _Projector:
    def __init__(self, source: str, target: str, links: Sequence[Link]) -> None:
        self.source = source
        self.target = target
        self.links = sorted(links, key=lambda link: link[1])

    def place(self, spans: Sequence[_Span], room: Range) -> list[Tag]:
        """Lay sibling spans side by side within `room`."""
        taken: dict[int, Range] = {}
        pairs = {
            index: (span.first.offset, span.last.offset)
            for index, span in enumerate(spans)
            if span.last
        }
        # Pairs choose first, since a lone tag can step aside without losing its meaning.
        for index in sorted(range(len(spans)), key=lambda index: spans[index].last is None):
            span = spans[index]
            if span.last is None:
                point = self._point(span.first.offset, room)
                wanted = (point, point)
            else:
                rivals = [other for key, other in pairs.items() if key != index]
                wanted = self._range(*pairs[index], rivals, room)
            start, end = sorted(min(max(edge, room[0]), room[1]) for edge in wanted)
            taken[index] = self._give_way((start, end), list(taken.values()))

        tags = []
        for index in sorted(taken, key=lambda index: (taken[index], index)):
            span, (start, end) = spans[index], taken[index]
            tags.append(replace(span.first, offset=start))
            if span.last is not None:
                tags += self.place(span.inside, (start, end))
                tags.append(replace(span.last, offset=end))
        return tags

    def _give_way(self, wanted: Range, taken: list[Range]) -> Range:
        """The longest part of `wanted` that no sibling has taken."""
        start, end = wanted
        free = []
        for other_start, other_end in sorted(taken):
            if other_start < end and start < other_end:
                if start < other_start:
                    free.append(self._trim(start, other_start))
                start, end = other_end, max(end, other_end)
        free.append(self._trim(start, end))
        return max(free, key=lambda part: part[1] - part[0])

    def _trim(self, start: int, end: int) -> Range:
        text = self.target[start:end]
        if not text.strip():
            return start, start
        return end - len(text.lstrip()), start + len(text.rstrip())

    def _range(self, start: int, end: int, rivals: list[Range], room: Range) -> Range:
        """Where the source's characters `start:end` went. `rivals` are their sibling spans."""
        if not self.source[start:end].strip():
            point = self._point(start, room)
            return point, point
        # Reordering may thread other words through the span. It takes them in, but not a rival's,
        # and not so many that they outweigh it. Then it keeps its longest stretch.
        stretches: list[list[Range]] = [[]]
        for link in self._within(room):
            source, target = self._narrow(link, start, end)
            stretch = stretches[-1]
            if _overlap(source, (start, end)):
                if stretch and target[0] - stretch[-1][1] > _MOST_THREADED * (end - start):
                    stretches.append([])
                stretches[-1].append(target)
            elif stretch and any(_overlap(source, rival) for rival in rivals):
                stretches.append([])
        best = max(stretches, key=lambda stretch: sum(high - low for low, high in stretch))
        if not best:
            return self._gap(start, end, room)
        low, high = best[0][0], max(high for _, high in best)
        return self._with_punctuation(start, end, low, high, room)

    def _within(self, room: Range) -> list[Link]:
        return [link for link in self.links if _overlap(link[1], room)]

    def _narrow(self, link: Link, start: int, end: int) -> Link:
        """Split a link that the span cuts, if both sides have as many words or characters."""
        (first, last), (low, high) = link
        if not (first < start < last or first < end < last):
            return link
        start, end = max(start, first), min(end, last)
        ours, theirs = self.source[first:last], self.target[low:high]
        if ours == theirs:
            return (start, end), (low + start - first, low + end - first)
        # An ending or an index: XIX<sup>e</sup>, CO<sub>2</sub>. It follows the same stem.
        if stem := self.source[first:start].rpartition(" ")[2]:
            ending = re.compile(rf"(?<!\w){re.escape(stem)}([^\s.,;:]*)")
            for source, target in self.links:
                if source == link[0] and (found := ending.search(self.target, *target)):
                    return ((start, end), found.span(1)) if target == link[1] else ((0, 0), link[1])
        words = theirs.split(" ")
        if ours.count(" ") != len(words) - 1:
            return link
        skipped = self.source[first:start].count(" ")
        dropped = self.source[end:last].count(" ")
        low += sum(len(word) + 1 for word in words[:skipped])
        high -= sum(len(word) + 1 for word in words[len(words) - dropped :])
        return (start, end), (low, max(low, high))

    def _with_punctuation(self, start: int, end: int, low: int, high: int, room: Range) -> Range:
        """Widen `low:high` over the quotes and brackets that the source span begins or ends in."""
        text = self.source[start:end].strip()
        words = [index for index, character in enumerate(text) if _is_word(character)]
        if not words:
            return low, high
        # An engine may take the stop after a number for part of it.
        stop = self.source[end : end + 1]
        high -= (
            high - low > 1 and stop in tuple(".,;:") and self.target[high - 1] == stop != text[-1]
        )
        for character in reversed(text[: words[0]]):
            low -= self.target.endswith(character, room[0], low)
        for character in text[words[-1] + 1 :]:
            high += self.target.startswith(character, high, room[1])
        return low, high

    def _gap(self, start: int, end: int, room: Range) -> Range:
        """For words of unknown fate: the unclaimed text beside their neighbours' translations."""
        links = self._within(room)
        before = max((link for link in links if link[0][1] <= start), default=None)
        after = min((link for link in links if link[0][0] >= end), default=None)
        low = min(before[1][1], room[1]) if before else room[0]
        high = min((link[1][0] for link in links if link[1][0] >= low), default=room[1])
        if after and not any(map(_is_word, self.target[low:high])):
            high = max(after[1][0], room[0])
            low = max((link[1][1] for link in links if link[1][1] <= high), default=room[0])
        words = [index for index in range(low, high) if _is_word(self.target[index])]
        if not words:
            return self._trim(low, high)
        return self._with_punctuation(start, end, words[0], words[-1] + 1, room)

    def _point(self, offset: int, room: Range) -> int:
        """Where a lone tag goes: with the text that it touches, by preference the text before."""
        if offset == 0:
            return room[0]
        if offset == len(self.source):
            return room[1]
        links = self._within(room)
        before = max((link for link in links if link[0][0] < offset), default=None)
        after = min((link for link in links if link[0][0] >= offset), default=None)
        if after and after[0][0] == offset and self.source[offset - 1].isspace():
            point = after[1][0]
        elif before is None:
            point = room[0]
        else:
            (first, last), (low, point) = before
            if offset < last and self.source[first:last] == self.target[low:point]:
                point = low + offset - first
            for character in self.source[last:offset]:
                point += self.target.startswith(character, point)
        return point
