"""Tells whether an edit takes a word away and puts nothing in its place."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from spe_training.text.tokens import is_unspaced

# Shorter words are mostly articles, particles and prepositions, which grammar adds and drops.
_SHORTEST_MISSED = 3
_SHORTEST_STAND_IN = 3


def loses_word(old: Sequence[str], new: Sequence[str]) -> bool:
    """A reader cannot see what is missing, so such an edit is only ever offered."""
    if len(old) <= 1 and len(new) >= len(old):
        return False
    return _loses_word(tuple(map(str.lower, old)), tuple(map(str.lower, new)))


@lru_cache(maxsize=1 << 14)
def _loses_word(old: tuple[str, ...], new: tuple[str, ...]) -> bool:
    for _, start, end, first, last in SequenceMatcher(None, old, new, False).get_opcodes():
        if last - first < end - start:
            is_gone = any(_is_missed(word) and word not in new for word in old[start:end])
            if is_gone and not any(map(_may_stand_in, new[first:last])):
                return True
    return False


def _is_missed(word: str) -> bool:
    return word[0].isalpha() and (len(word) >= _SHORTEST_MISSED or is_unspaced(word))


def _may_stand_in(word: str) -> bool:
    return len(word) >= _SHORTEST_STAND_IN or is_unspaced(word)
