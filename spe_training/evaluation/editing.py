"""What a volunteer feels of suggestions: words lost, changes kept or spoiled, and the typing."""

import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from difflib import SequenceMatcher

from spe_training.errors import InputError
from spe_training.text.keystrokes import actions

_TOKEN = re.compile(r"\w+'?|[^\w\s]")
_SHORTEST_LOST = 5
_SHORTEST_STAND_IN = 3


@dataclass(frozen=True)
class Editing:
    """Counts over some segments, which `+` adds up.

    A change is a stretch where the suggestion differs from the raw MT. It is `kept` if the
    post-edit has it as made, and `spoiled` if the post-edit has the raw words. `losing` segments
    lack a word of five letters or more, with nothing in its place, that the person did not drop.
    `raw_actions` and `actions` are the clicks and keys of editing each text in place.
    """

    segments: int = 0
    changes: int = 0
    kept: int = 0
    spoiled: int = 0
    losing: int = 0
    raw_actions: int = 0
    actions: int = 0
    characters: int = 0

    def __add__(self, other: "Editing") -> "Editing":
        return Editing(*map(sum, zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def spared(self) -> float:
        """The share of the raw MT's actions. It is negative if the suggestions lose to raw MT."""
        return 1 - self.actions / self.raw_actions if self.raw_actions else 0.0

    def as_dict(self) -> dict[str, float]:
        return asdict(self) | {"spared": round(self.spared, 4)}

    def describe(self) -> str:
        changes, characters = max(self.changes, 1), max(self.characters, 1)
        return (
            f"{self.changes:,} changes: {self.kept / changes:.0%} kept, "
            f"{self.spoiled / changes:.0%} spoiled. "
            f"{self.losing / max(self.segments, 1):.1%} of segments lose a word.\n"
            f"Editing actions for 100 characters: {100 * self.raw_actions / characters:.1f} raw, "
            f"{100 * self.actions / characters:.1f} after, {abs(self.spared):.1%} "
            f"{'more' if self.spared < 0 else 'fewer'}."
        )


def measure_editing(
    raws: Iterable[str], suggestions: Iterable[str], post_edits: Iterable[str]
) -> Editing:
    """Compare what was suggested for each segment with its raw MT, by the post-edit."""
    sides = list(raws), list(suggestions), list(post_edits)
    if len(sizes := {len(side) for side in sides}) > 1:
        raise InputError(f"the three lists differ in length, from {min(sizes)} to {max(sizes)}")
    return sum(map(_measure, *sides), Editing())


def _measure(raw: str, suggestion: str, post_edit: str) -> Editing:
    cost = actions(raw, post_edit)
    if suggestion == raw:
        return Editing(1, raw_actions=cost, actions=cost, characters=len(post_edit))
    old, new, wanted = (
        ["<", *_TOKEN.findall(text.replace("’", "'")), ">"] for text in (raw, suggestion, post_edit)
    )
    from_old, from_new = _places(old, wanted), _places(new, wanted)
    changes = kept = spoiled = losing = 0
    for tag, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if tag == "equal":
            continue
        is_kept = _stands(first, last, from_new)
        changes, kept = changes + 1, kept + is_kept
        spoiled += not is_kept and _stands(start, end, from_old)
        is_agreed = is_kept and all(_stands(at, at, from_new) for at in (first, last))
        losing |= not is_agreed and _is_loss(old[start:end], new[first:last], new)
    after = actions(suggestion, post_edit)
    return Editing(1, changes, kept, spoiled, losing, cost, after, len(post_edit))


def _is_loss(old: list[str], new: list[str], segment: list[str]) -> bool:
    is_gone = any(len(w) >= _SHORTEST_LOST and w.isalpha() and w not in segment for w in old)
    return is_gone and len(new) < len(old) and all(len(w) < _SHORTEST_STAND_IN for w in new)


def _places(tokens: list[str], wanted: list[str]) -> dict[int, int]:
    blocks = SequenceMatcher(None, tokens, wanted, False).get_matching_blocks()
    return {here + step: there + step for here, there, size in blocks for step in range(size)}


def _stands(start: int, end: int, places: dict[int, int]) -> bool:
    """Whether a stretch is in the post-edit. An empty one is if its neighbours meet there."""
    if start == end:
        return start - 1 in places and places.get(start) == places[start - 1] + 1
    return all(at in places for at in range(start, end))
