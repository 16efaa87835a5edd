"""Has a new version compete with earlier ones and with no model, on people's own recent work."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from rbmt import Pair
from spe_training import Example, measure_editing
from wikipost.models.versions import UNLOADABLE, Models
from wikipost.models.watching import is_clearly_more

if TYPE_CHECKING:
    from spe_training import PostEditor

_ONE_HELD_OUT_IN = 8
_MOST_JUDGES = 250
_FEWEST_OWN_JUDGES = 4
_LATEST_RIVALS = 2


def is_held_out(source: str) -> bool:
    return zlib.crc32(source.encode()) % _ONE_HELD_OUT_IN == 0


def judges(examples: Sequence[Example]) -> list[Example]:
    """The latest that are held out. Imported ones judge only until there is some own work."""
    held_out = [example for example in examples if is_held_out(example.source)]
    own = [example for example in held_out if example.weight == 1]
    return (own if len(own) >= _FEWEST_OWN_JUDGES else held_out)[-_MOST_JUDGES:]


def actions_with(editor: PostEditor | None, examples: Sequence[Example]) -> list[int]:
    """The clicks and keys that each segment takes."""
    texts = raws = [each.raw for each in examples]
    if editor:
        texts = [each.text for each in editor.suggest_many(raws, [e.source for e in examples])]
    return [
        measure_editing([text], [text], [example.post_edit]).actions
        for text, example in zip(texts, examples, strict=True)
    ]


def rivals(models: Models, pair: Pair, examples: Sequence[Example]) -> dict[int, list[int]]:
    """The actions with no model, which is 0, the version in service and the latest others."""
    found = {0: actions_with(None, examples)}
    kept = [each.number for each in models.versions(pair) if models.is_kept(pair, each.number)]
    for number in sorted({*kept[-_LATEST_RIVALS:], models.chosen(pair)} - {0}):
        with suppress(*UNLOADABLE):  # A damaged version is no rival.
            models.load(pair, number)  # This one would serve, and its trial is what competes.
            found[number] = actions_with(models.load(pair, number, trial=True), examples)
    return found


def winner(actions: dict[int, list[int]]) -> int:
    """The latest version that is no worse than raw MT, nor clearly worse than another.

    A later one has learned more, so it does not lose to an earlier one by chance.
    """
    best = min(actions.values(), key=sum)
    return max(
        (
            number
            for number, own in actions.items()
            if sum(own) <= sum(actions[0])
            and not is_clearly_more([a - b for a, b in zip(own, best, strict=True)], 1)
        ),
        default=0,
    )
