"""Sets aside the examples that would teach the wrong thing, and counts them by reason."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress

import numpy as np

from spe_training.examples import Example, is_too_long

# A label of a word or two may rightly share no letters with its correction.
_SHORTEST_JUDGED = 20
_FEWEST_JUDGED = 20
_CHANCE_QUANTILE = 0.9
_FLOOR_BOUNDS = np.array([0.1, 0.4])


def clean(examples: Iterable[Example]) -> tuple[list[Example], dict[str, int]]:
    """The examples fit to learn from, in order, and how many were not."""
    examples = list(examples)
    found = example_faults(examples)
    kept = [example for example, fault in zip(examples, found, strict=True) if not fault]
    return kept, dict(Counter(filter(None, found)))


def example_faults(examples: Sequence[Example]) -> list[str | None]:
    """For each example, the reason to set it aside, if there is one."""
    found = list(map(_fault, examples))
    sound = [index for index, fault in enumerate(found) if not fault]
    for index in compress(sound, _misaligned([examples[index] for index in sound])):
        found[index] = "misaligned"
    return found


def _fault(example: Example) -> str | None:
    raw, post_edit, source = (
        unicodedata.normalize("NFC", text).split()
        for text in (example.raw, example.post_edit, example.source)
    )
    if not raw or not post_edit:
        return "empty"
    if is_too_long(example.raw, example.post_edit, example.source):
        return "too long"
    return "copy of the source" if post_edit == source != raw else None


def _misaligned(examples: Sequence[Example]) -> list[bool]:
    """Which pairs are no more alike than two unrelated segments of this corpus tend to be."""
    if len(examples) < _FEWEST_JUDGED:
        return [False] * len(examples)
    own = np.array([_likeness(example.raw, example.post_edit) for example in examples])
    strangers = [*examples[len(examples) // 2 :], *examples[: len(examples) // 2]]
    pairs = list(zip(examples, strangers, strict=True))[:: len(examples) // 2000 + 1]
    chance = [_likeness(example.raw, stranger.post_edit) for example, stranger in pairs]
    # The bounds serve corpora whose strangers share nothing, and corpora of near repeats.
    floor = np.clip(np.quantile(chance, _CHANCE_QUANTILE), *np.median(own) * _FLOOR_BOUNDS)
    return [
        likeness <= float(floor)
        and max(len(example.raw), len(example.post_edit)) >= _SHORTEST_JUDGED
        for example, likeness in zip(examples, own.tolist(), strict=True)
    ]


def _likeness(first: str, second: str) -> float:
    """The Dice coefficient of two texts' letter trigrams."""
    if first == second:
        return 1.0
    ours, theirs = _trigrams(first), _trigrams(second)
    return 2 * len(ours & theirs) / (len(ours) + len(theirs))


def _trigrams(text: str) -> set[tuple[str, str, str]]:
    padded = f" {unicodedata.normalize('NFC', text).lower()} "
    return set(zip(padded, padded[1:], padded[2:], strict=False))
