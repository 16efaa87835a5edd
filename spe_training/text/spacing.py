"""Learns what goes between two tokens, for the seams that an edit creates."""

import unicodedata
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Self

from spe_training.text.quotes import STRAIGHT_QUOTES
from spe_training.text.tokens import Kind, Segment, fold, is_unspaced, kind_of

Pair = tuple[str, str]
Usual = tuple[str, float]
"""The commonest gap at some kind of seam, and its share."""

_DECISIVE = 0.9
_ANY = "any"


class Spacer(ABC):
    """The rule that chooses a gap. A trained model and an online one differ in their counts."""

    # The quotes that may either open or close.
    _two_faced = STRAIGHT_QUOTES

    def between(self, pair: Pair, replaced: Iterable[tuple[Pair, str]] = ()) -> str:
        """The gap for `pair`, which stands where the `replaced` pairs stood with their gaps."""
        both, after_left, before_right = _keys(pair)
        usual, share = self._usual(both) or (None, 0.0)
        # Only the quote that such a quote replaces can say whether it opens or closes.
        is_unsure = share < _DECISIVE and not self._two_faced.isdisjoint(pair)
        for old, gap in replaced:
            is_new_quote = usual is None and not STRAIGHT_QUOTES.isdisjoint(old)
            same_kinds = (is_unsure or is_new_quote) and [*map(kind_of, old)] == [
                *map(kind_of, pair)
            ]
            if same_kinds or _keys(old)[0] == both:
                return gap
        if usual is not None:
            return self._for_words(pair, usual)
        sides = ((self._usual(key) or (" ", 0.0))[0] for key in (after_left, before_right))
        return min(sides, key=len)

    @abstractmethod
    def _usual(self, key: str) -> Usual | None: ...

    def _for_words(self, pair: Pair, usual: str) -> str:
        return usual


@dataclass(frozen=True)
class Spacing(Spacer):
    """The usual gap and its share by classes of token, and the pairs of words that differ."""

    usual: dict[str, Usual]
    exceptions: dict[str, str]

    _two_faced = STRAIGHT_QUOTES | frozenset("‘’“”„«»")

    @classmethod
    def learn(cls, segments: Iterable[Segment]) -> Self:
        seen: Counter[tuple[Pair, str]] = Counter()
        for segment in segments:
            seen.update(zip(pairwise(segment.tokens), segment.gaps[1:], strict=False))
        by_class: defaultdict[str, Counter[str]] = defaultdict(Counter)
        by_word: defaultdict[Pair, Counter[str]] = defaultdict(Counter)
        for (pair, gap), count in seen.items():
            gap = gap if gap in ("", "\u00a0", "\u202f") else " "
            for key in _keys(pair):
                by_class[key][gap] += count
            if not all(kind_of(token) is Kind.WORD for token in pair):
                by_word[pair][gap] += count
        usual = {key: _commonest(gaps) for key, gaps in by_class.items()}
        exceptions = {
            _folded(pair): gap
            for pair, gaps in by_word.items()
            if (gap := _commonest(gaps)[0]) != usual[_keys(pair)[0]][0]
        }
        return cls(usual, exceptions)

    def _usual(self, key: str) -> Usual | None:
        return self.usual.get(key)

    def _for_words(self, pair: Pair, usual: str) -> str:
        return self.exceptions.get(_folded(pair), usual)


class OnlineSpacing(Spacer):
    """Counts that can be taken back. They begin at nothing, so custom fills in what they lack."""

    def __init__(self) -> None:
        self._counts: Counter[tuple[str, bool]] = Counter()

    def adjust(self, segment: Segment, step: int) -> None:
        """Count the segment's gaps once more (`step` 1) or once less (-1)."""
        keys = (_class_keys(*pair)[0] for pair in pairwise(map(_spacing_class, segment.tokens)))
        for seam, count in Counter(zip(keys, map(bool, segment.gaps[1:]), strict=False)).items():
            self._counts[seam] += step * count
            if not self._counts[seam]:
                del self._counts[seam]

    def _usual(self, key: str) -> Usual | None:
        spaced, joined = self._counts.get((key, True), 0), self._counts.get((key, False), 0)
        if spaced == joined:
            return ("", 1.0) if _is_joined_by_custom(key) else None
        return " " * (spaced > joined), max(spaced, joined) / (spaced + joined)


def is_spaced_alike(old: str, new: str) -> bool:
    return _spacing_class(old) == _spacing_class(new)


def meets_quote_from_inside(text: str, last: str, word: str) -> bool:
    """Whether a straight quote has just opened as the `last` token of `text`, or `word` closes one.

    No count can say that, but the text before it can.
    """
    has_opened = last in STRAIGHT_QUOTES and not text[-2:-1].strip()
    return has_opened or (word == '"' and text.count(word) % 2 == 1)


def _commonest(gaps: Counter[str]) -> Usual:
    [(gap, count)] = gaps.most_common(1)
    return gap, count / gaps.total()


@lru_cache(maxsize=1 << 10)
def _is_joined_by_custom(key: str) -> bool:
    left, _, right = key.partition(" ")
    if right == _ANY:
        return left in ("elided", "unspaced", *"¿¡-/") or _category(left) in ("Ps", "Pi")
    if left == _ANY:
        return right in ("unspaced", *".,:;!?…-/") or _category(right) in ("Pe", "Pf")
    return False


def _category(token: str) -> str:
    return unicodedata.category(token) if len(token) == 1 else ""


def _folded(pair: Pair) -> str:
    return " ".join(map(fold, pair))


def _keys(pair: Pair) -> tuple[str, str, str]:
    return _class_keys(_spacing_class(pair[0]), _spacing_class(pair[1]))


@lru_cache(maxsize=1 << 10)
def _class_keys(left: str, right: str) -> tuple[str, str, str]:
    # Elision shows at a word's end, so it says nothing of the gap before the word.
    right = Kind.WORD.value if right == "elided" else right
    return f"{left} {right}", f"{left} {_ANY}", f"{_ANY} {right}"


@lru_cache(maxsize=1 << 15)
def _spacing_class(token: str) -> str:
    kind = kind_of(token)
    if kind is Kind.PUNCTUATION:
        return token
    if kind is Kind.WORD and token.endswith(("'", "’")):
        return "elided"
    return "unspaced" if is_unspaced(token) else kind.value
