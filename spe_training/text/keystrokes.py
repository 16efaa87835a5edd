"""What it costs to edit text in place: a click for each stretch, and a key for each new letter."""

from collections.abc import Callable, Iterator
from difflib import SequenceMatcher

from rapidfuzz.distance import Postfix, Prefix

# Opening a word's menu, and choosing from it.
PICK = 2


def retyping(old: str, new: str) -> int:
    """The actions that turn one stretch into another. Deleting alone takes one key."""
    if old == new:
        return 0
    head = Prefix.similarity(old, new)
    return 1 + max(1, len(new) - head - Postfix.similarity(old[head:], new[head:]))


# The cost of changing one stretch into another, which follows so many finished words.
Typist = Callable[[str, str, int], int]


def actions(
    shown: str, post_edit: str, typist: Typist = lambda old, new, _: retyping(old, new)
) -> int:
    """The actions that turn one text into the other, with one more to confirm it."""
    return 1 + sum(_costs(shown.split(), post_edit.split(), typist))


def _costs(old: list[str], new: list[str], typist: Typist) -> Iterator[int]:
    for tag, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if tag != "equal":
            cost = typist(" ".join(old[start:end]), " ".join(new[first:last]), first)
            if end - start == last - first > 1:
                cost = min(
                    cost, sum(map(typist, old[start:end], new[first:last], range(first, last)))
                )
            yield cost
