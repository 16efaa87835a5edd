"""Turns changes to a segment's words into edits of its characters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from spe_training.suggestion import Edit, Evidence
from spe_training.text.casing import Case, capitalise, case_of
from spe_training.text.spacing import Pair, Spacer, is_spaced_alike
from spe_training.text.tokens import START_CAPITAL, Kind, Segment, kind_of


@dataclass(frozen=True)
class Change:
    """Write `words` over `Segment.words()[start:end]`, in which the start mark is word 0.

    `wording` is the same words with the gaps that a person put between them, if that is known.
    """

    start: int
    end: int
    words: tuple[str, ...]
    evidence: Evidence
    wording: str | None = None


def render(
    segment: Segment, changes: Sequence[Change], spacing: Spacer, *, opens_with_name: bool
) -> Iterator[Edit]:
    """Each change rewrites the gap before it, and the one after unless the next change does."""
    changes = _settle_capitals(segment, list(changes), opens_with_name)
    text = segment.text()
    previous: str | None = None
    for index, change in enumerate(changes):
        if not (index and changes[index - 1].end == change.start):
            previous = _token_before(segment, change)
        touches_next = index + 1 < len(changes) and changes[index + 1].start == change.end
        if edit := _trimmed(text, _write(segment, change, spacing, previous, touches_next)):
            yield edit
        previous = change.words[-1] if change.words else previous


def render_alone(segment: Segment, change: Change, spacing: Spacer) -> Edit:
    """One change whose capitals are settled, as an edit that may be made beside others.

    It covers each gap that depends on it, so that it touches any edit that would unsettle that gap.
    """
    edit = _write(segment, change, spacing, _token_before(segment, change), touches_next=False)
    first, last, words = change.start - 1, change.end - 2, change.words
    if last < first or not words:
        return edit
    start, end, text = edit.start, edit.end, edit.replacement
    if is_spaced_alike(segment.tokens[first], words[0]):
        start, text = segment.ranges[first][0], text.lstrip()
    if is_spaced_alike(segment.tokens[last], words[-1]):
        end, text = segment.ranges[last][1], text.rstrip()
    return Edit(start, end, text, edit.evidence)


def _token_before(segment: Segment, change: Change) -> str | None:
    return segment.tokens[change.start - 2] if change.start > 1 else None


def _write(
    segment: Segment, change: Change, spacing: Spacer, previous: str | None, touches_next: bool
) -> Edit:
    tokens, ranges, words = segment.tokens, segment.ranges, change.words
    start, end = change.start - 1, change.end - 1
    closes = end < len(tokens) and not touches_next

    def gap(left: str | None, right: str, *seams: int) -> str:
        if left is None:
            return ""
        return _gap(segment, (left, right), list(seams), range(start, end + 1), spacing)

    if not words:
        written = gap(previous, tokens[end], start, end) if closes else ""
    else:
        wording = change.wording or words[0] + "".join(gap(a, b) + b for a, b in pairwise(words))
        after = gap(words[-1], tokens[end], end) if closes else ""
        written = gap(previous, words[0], start) + wording + after
    low = ranges[start - 1][1] if start else len(segment.gaps[0])
    high = ranges[end][0] if closes else max(ranges[end - 1][1] if end else low, low)
    return Edit(low, high, written, change.evidence)


def _gap(segment: Segment, pair: Pair, seams: list[int], reach: range, spacing: Spacer) -> str:
    """`seams` are the old gaps at this very place; `reach`, all that the change covers."""
    tokens = segment.tokens
    old = {i: (tokens[i - 1], tokens[i]) for i in reach if 0 < i < len(tokens)}
    places = [i for i in old if old[i] == pair] + [i for i in seams if i in old]
    # Engines leave a double space where they drop a word, and an insertion must not copy it.
    is_insertion = len(reach) == 1
    gaps = [(old[i], segment.gaps[i][:1] if is_insertion else segment.gaps[i]) for i in places]
    return spacing.between(pair, gaps)


def _trimmed(text: str, edit: Edit) -> Edit | None:
    """The edit without the spaces that it would only write again; None if nothing is left."""
    start, end, new = edit.start, edit.end, edit.replacement
    while start < end and new[:1].isspace() and text[start] == new[0]:
        start, new = start + 1, new[1:]
    while start < end and new[-1:].isspace() and text[end - 1] == new[-1]:
        end, new = end - 1, new[:-1]
    return None if text[start:end] == new else Edit(start, end, new, edit.evidence)


def _settle_capitals(segment: Segment, changes: list[Change], is_name: bool) -> list[Change]:
    """Move the opening capital from the start mark to whichever word now comes first."""
    if not changes or changes[0].start > 1:
        return changes
    words, evidence = segment.words(), changes[0].evidence
    mark = changes.pop(0).words[0] if changes[0].start == 0 else words[0]
    # Take in the words up to the first one left standing, since its case may have to change.
    count, reach = 0, 1
    while count < len(changes) and changes[count].start == reach:
        count, reach = count + 1, changes[count].end
    opening, rest = changes[:count], changes[count:]
    if reach < len(words) - 1 and (reach == 1 or not any(change.words for change in opening)):
        opening.append(Change(reach, reach + 1, (words[reach],), evidence))
    is_first = True
    for index, change in enumerate(opening):
        settled = []
        for word in change.words:
            if is_first and mark == START_CAPITAL and case_of(word) is Case.LOWER:
                word = capitalise(word) if kind_of(word) is Kind.WORD else word
            elif not is_first and is_name and word == words[1]:
                word = segment.tokens[0]
            is_first = is_first and kind_of(word) is Kind.PUNCTUATION
            settled.append(word)
        opening[index] = replace(change, words=tuple(settled))
    return opening + rest
