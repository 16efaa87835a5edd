"""Aligns the words that an engine's provenance leaves out: for some engines, all of them."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

import regex
from rapidfuzz.distance import Indel

from omegat_bridge import Link, Range, TaggedText, project_tags
from wikipost.languages.alphabets import folded

WORD = regex.compile(r"[\p{L}\p{M}\p{N}]+")
_TOKEN = regex.compile(rf"{WORD.pattern}|\S")
_ALIKE = 0.6
_SHORTEST_COGNATE = 3
_DISTANCE_PENALTY = 0.4
_REACH = 40
"""How many tokens from its expected place a word is sought, so that long texts cost no more."""


def project(
    source: TaggedText, text: str, links: list[Link], glosses: dict[str, str] | None = None
) -> TaggedText:
    """`text` with the tags of its source."""
    if not source.tags:
        return TaggedText(text)
    return project_tags(source, text, complete_links(source.text, text, links, glosses))


def complete_links(
    source: str, target: str, known: Iterable[Link], glosses: Mapping[str, str] | None = None
) -> list[Link]:
    """Add links by likeness, and then by position between linked neighbours.

    `glosses` are translations of single source words, for languages that share few cognates.
    """
    links = list(known)
    links += list(_by_likeness(source, target, links, glosses or {}))
    return links + list(_by_position(source, target, links))


def _unlinked(text: str, ranges: Iterable[Range]) -> list[Range]:
    covered = {index for start, end in ranges for index in range(start, end)}
    tokens = (match.span() for match in _TOKEN.finditer(text))
    return [token for token in tokens if covered.isdisjoint(range(*token))]


def _likeness(ours: str, theirs: str) -> float:
    if min(len(ours), len(theirs)) < _SHORTEST_COGNATE:
        return float(ours == theirs)
    return Indel.normalized_similarity(ours, theirs)


def _by_likeness(
    source: str, target: str, known: Sequence[Link], glosses: Mapping[str, str]
) -> Iterator[Link]:
    ours = _unlinked(source, (link[0] for link in known))
    theirs = _unlinked(target, (link[1] for link in known))
    their_words = [folded(target[start:end]) for start, end in theirs]
    anchors = sorted((link[0][1], link[1][1]) for link in known)
    scored = []
    for index, (start, end) in enumerate(ours):
        word = source[start:end]
        forms = [folded(form) for form in (word, *WORD.findall(glosses.get(word, "")))]
        # A word is expected as far past the last linked word as it is in the source.
        place = bisect(anchors, (start, len(target)))
        ours_from, theirs_from = anchors[place - 1] if place else (0, 0)
        expected = theirs_from + (start - ours_from) * len(target) // len(source)
        nearest = bisect(theirs, (expected, 0))
        for other in range(max(0, nearest - _REACH), min(len(theirs), nearest + _REACH)):
            likeness = max(_likeness(form, their_words[other]) for form in forms)
            if likeness >= _ALIKE:
                distance = abs(expected - theirs[other][0]) / len(target)
                scored.append((_DISTANCE_PENALTY * distance - likeness, index, other))
    taken_ours, taken_theirs = set(), set()
    repeats = defaultdict(list)
    for _, index, other in sorted(scored):
        if index not in taken_ours and other not in taken_theirs:
            taken_ours.add(index)
            taken_theirs.add(other)
            repeats[source[slice(*ours[index])]].append((ours[index], theirs[other]))
    # The repeats of one word keep their order.
    for links in repeats.values():
        yield from zip(sorted(a for a, _ in links), sorted(b for _, b in links), strict=True)


def _by_position(source: str, target: str, links: Sequence[Link]) -> Iterator[Link]:
    """Link runs of leftover words that follow, or else precede, the same linked word."""
    ours = _leftover_runs(source, [link[0] for link in links])
    theirs = _leftover_runs(target, [link[1] for link in links])
    for side in (0, 1):
        by_neighbour = {neighbours[side]: neighbours for neighbours in theirs}
        for neighbours in list(ours):
            if match := by_neighbour.pop(neighbours[side], None):
                words, other_words = ours.pop(neighbours), theirs.pop(match)
                if len(words) == len(other_words):
                    yield from zip(words, other_words, strict=True)
                else:
                    yield (words[0][0], words[-1][1]), (other_words[0][0], other_words[-1][1])


def _leftover_runs(text: str, linked: Sequence[Range]) -> dict[tuple[int, int], list[Range]]:
    """Runs of unlinked words, by the indexes of the links before and after (-1 at an edge)."""
    words = [(token, -1) for token in _unlinked(text, linked) if text[token[0]].isalnum()]
    row = sorted(words + [(span, index) for index, span in enumerate(linked)])
    groups = [(index, [span for span, _ in run]) for index, run in groupby(row, lambda x: x[1])]
    padded = [-1, *(index for index, _ in groups), -1]
    return {
        (padded[place], padded[place + 2]): spans
        for place, (index, spans) in enumerate(groups)
        if index < 0
    }
