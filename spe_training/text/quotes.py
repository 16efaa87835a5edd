"""Tells a straight quote that opens from one that closes, and sees that quotes stay in pairs."""

from collections.abc import Iterable

from spe_training.text.tokens import Segment

STRAIGHT_QUOTES = frozenset("'\"`")
_DOUBLE = frozenset('"«»“”„')


def opening_quotes(segment: Segment) -> set[int]:
    """Those tokens. Where the spaces around one do not tell, quotes open and close in turn."""
    tokens, opening, is_open = segment.tokens, set[int](), dict[str, bool]()
    for at, token in enumerate(tokens):
        if token in STRAIGHT_QUOTES:
            follows = at > 0 and not segment.gaps[at]
            precedes = at + 1 < len(tokens) and not segment.gaps[at + 1]
            is_open[token] = precedes if follows != precedes else not is_open.get(token)
            if is_open[token]:
                opening.add(at)
    return opening


def has_quote(tokens: Iterable[str]) -> bool:
    return not _DOUBLE.isdisjoint(tokens)


def is_unpaired(tokens: Iterable[str]) -> bool:
    """Whether some double quote lacks its partner. Languages differ in which mark opens."""
    marks = [token for token in tokens if token in _DOUBLE]
    angled = marks.count("«") != marks.count("»")
    return angled or marks.count('"') % 2 == 1 or len(marks) % 2 == 1
