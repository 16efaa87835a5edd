"""Finds what a person changed between a raw segment and its post-edit."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

from rapidfuzz.distance import Indel

from spe_training.examples import Example
from spe_training.interactive.sentence import Sentence
from spe_training.text.casing import uncapitalise, without_case_of
from spe_training.text.tokens import is_protected, is_word

LONGEST = 3
_LONGEST_WORDING = 5
_ALIKE = 0.5
# A larger block is a rewrite, and is not worth searching for words that match.
_LARGEST_BLOCK = 100


class Change(NamedTuple):
    """Raw tokens `start:end` became tokens `first:last` of the post-edit."""

    start: int
    end: int
    first: int
    last: int


@dataclass(frozen=True)
class Revision:
    """`blocks` are the stretches between the tokens that were left alone."""

    raw: Sentence
    post_edit: Sentence
    blocks: list[Change]

    @classmethod
    def of(cls, example: Example) -> Self:
        raw = Sentence.of(example.raw)
        if example.post_edit == example.raw:
            return cls(raw, raw, [])
        post_edit = Sentence.of(example.post_edit)
        return cls(raw, post_edit, differences(_compared(raw), _compared(post_edit)))

    def steps(self, block: Change) -> list[Change]:
        """The block cut into the smallest changes that can be told apart."""
        old = self.raw.tokens[block.start : block.end]
        new = self.post_edit.tokens[block.first : block.last]
        if len(old) * len(new) <= 1 or len(old) * len(new) > _LARGEST_BLOCK:
            return [block]
        cuts = [(0, 0)]
        for i, j in _pairs(old, new):
            cuts += [(i, j), (i + 1, j + 1)]
        steps = []
        for (i, j), (k, m) in pairwise([*cuts, (len(old), len(new))]):
            start, first = block.start + i, block.first + j
            if k - i == m - j <= 2:
                steps += [
                    Change(start + n, start + n + 1, first + n, first + n + 1) for n in range(k - i)
                ]
            else:
                steps.append(Change(start, block.start + k, first, block.first + m))
        return steps

    def changes(self) -> Iterator[Change]:
        """Every short run of steps that could be repeated in another segment."""
        for block in self.blocks:
            steps = self.steps(block)
            for index, (start, _, first, _) in enumerate(steps):
                for _, end, _, last in steps[index : index + LONGEST]:
                    change = self._with_opening(Change(start, end, first, last))
                    if self.is_repeatable(change):
                        yield change

    def rewrites(self) -> list[Change]:
        """The blocks, however long, that could be repeated in the very same segment."""
        return [block for block in map(self._with_opening, self.blocks) if self._is_safe(block)]

    def is_repeatable(self, change: Change) -> bool:
        start, end, first, last = change
        return end - start <= LONGEST and last - first <= _LONGEST_WORDING and self._is_safe(change)

    def wording(self, change: Change) -> str:
        """What was written, without any capital that it only took over from the raw words."""
        new = self.post_edit.wording(change.first, change.last)
        if not new:
            return new
        old = self.raw.wording(change.start, change.end)
        first_word = self.post_edit.tokens[change.first]
        return without_case_of(old, new, first_word, opens=change.first == self.post_edit.opening)

    def _is_safe(self, change: Change) -> bool:
        old = self.raw.tokens[change.start : change.end]
        return not any(map(is_protected, old + self.post_edit.tokens[change.first : change.last]))

    def _with_opening(self, change: Change) -> Change:
        """Adding or dropping the first word moves the capital, so the next word is part of it."""
        start, end, first, last = change
        is_one_sided = start == end or first == last
        if start == first == 0 and is_one_sided:
            following = self.raw.tokens[end : end + 1], self.post_edit.tokens[last : last + 1]
            if all(following):
                return Change(start, end + 1, first, last + 1)
        return change


def differences(old: list[str], new: list[str]) -> list[Change]:
    """The stretches that lie between the tokens of a longest common subsequence."""
    blocks, start, first = [], 0, 0
    for match in Indel.editops(old, new).as_matching_blocks():
        if (match.a, match.b) != (start, first):
            blocks.append(Change(start, match.a, first, match.b))
        start, first = match.a + match.size, match.b + match.size
    return blocks


def survivors(old: list[str], new: list[str]) -> list[bool]:
    """Whether each old token was left alone."""
    changed = {index for block in differences(old, new) for index in range(block.start, block.end)}
    return [index not in changed for index in range(len(old))]


def _compared(sentence: Sentence) -> list[str]:
    tokens = sentence.tokens.copy()
    if tokens:
        tokens[sentence.opening] = uncapitalise(tokens[sentence.opening])
    return tokens


def _pairs(old: list[str], new: list[str]) -> list[tuple[int, int]]:
    """Tokens that look alike, most alike first, as long as no two pairs cross."""
    old, new = [token.lower() for token in old], [token.lower() for token in new]
    found = [
        (-likeness, abs(i - j), i, j)
        for i, before in enumerate(old)
        for j, after in enumerate(new)
        if (likeness := _likeness(before, after)) >= _ALIKE
    ]
    pairs: list[tuple[int, int]] = []
    for _, _, i, j in sorted(found):
        if all((i - k) * (j - m) > 0 for k, m in pairs):
            pairs.append((i, j))
    return sorted(pairs)


def _likeness(old: str, new: str) -> float:
    if len(old) == len(new) == 1 and not is_word(old) and not is_word(new):
        return _ALIKE
    return Indel.normalized_similarity(old, new)
