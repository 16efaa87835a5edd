"""Reads a typed prefix as whole words and the beginning of one more."""

from collections.abc import Iterable
from typing import NamedTuple

from spe_training.text.tokens import tokenise


class TypedPrefix(NamedTuple):
    """`gap` lies between `words` and `partial`. It is None if nothing follows the words yet."""

    words: list[str]
    gap: str | None
    partial: str


def read_prefix(prefix: str, protected: Iterable[str]) -> TypedPrefix:
    """`protected` are the segment's URLs and the like, which only read as one token when whole."""
    # One more letter shows whether the last token could go on, as "ordina" can and "l'" cannot.
    segment = tokenise(prefix + "a")
    tokens, gaps = segment.tokens, segment.gaps
    tokens[-1] = tokens[-1][:-1]
    first = len(tokens) - 1
    while first and not gaps[first]:
        first -= 1
    for index in range(first, len(tokens) - 1):
        partial = "".join(tokens[index:])
        if any(token.startswith(partial) and token != partial for token in protected):
            return TypedPrefix(tokens[:index], gaps[index], partial)
    return TypedPrefix(tokens[:-1], gaps[-2] if gaps[-2] or tokens[-1] else None, tokens[-1])
