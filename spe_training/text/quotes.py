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


def unpairs(before: Iterable[str], after: Iterable[str]) -> bool:
    """Whether a change of quotes leaves one without its partner, which may lie elsewhere."""
    old, new = ([token for token in tokens if token in _DOUBLE] for tokens in (before, after))
    return old != new and _is_unpaired(new)


def _is_unpaired(marks: list[str]) -> bool:
    """Languages differ in which mark opens, so only their numbers are compared."""
    angled = marks.count("«") != marks.count("»")
    return angled or marks.count('"') % 2 == 1 or len(marks) % 2 == 1
