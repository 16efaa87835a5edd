"""Learns what goes between two tokens, for the seams that an edit creates."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Self

from spe_training.text.tokens import Kind, Segment, fold, is_unspaced, kind_of

Pair = tuple[str, str]
_DECISIVE = 0.9
_ANY = "any"


@dataclass(frozen=True)
class Spacing:
    """The usual gap and its share by classes of token, and the pairs of words that differ."""

    usual: dict[str, tuple[str, float]]
    exceptions: dict[str, str]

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

    def between(self, pair: Pair, replaced: Iterable[tuple[Pair, str]] = ()) -> str:
        """The gap for `pair`, which stands where the `replaced` pairs stood with their gaps."""
        both, after_left, before_right = _keys(pair)
        usual, share = self.usual.get(both, (None, 0.0))
        # A straight quote opens or closes, and only the quote that it replaces can say which.
        for old, gap in replaced:
            same_kinds = [*map(kind_of, old)] == [*map(kind_of, pair)]
            if _keys(old)[0] == both or (same_kinds and share < _DECISIVE and _is_quoted(pair)):
                return gap
        if usual is not None:
            return self.exceptions.get(_folded(pair), usual)
        sides = (self.usual.get(key, (" ", 0.0))[0] for key in (after_left, before_right))
        return min(sides, key=len)


def _commonest(gaps: Counter[str]) -> tuple[str, float]:
    [(gap, count)] = gaps.most_common(1)
    return gap, count / gaps.total()


def _is_quoted(pair: Pair) -> bool:
    return any(token in "'\"`‘’“”„«»" for token in pair)


def _folded(pair: Pair) -> str:
    return " ".join(map(fold, pair))


def _keys(pair: Pair) -> tuple[str, str, str]:
    left, right = map(spacing_class, pair)
    # Elision shows at a word's end, so it says nothing of the gap before the word.
    right = Kind.WORD.value if right == "elided" else right
    return f"{left} {right}", f"{left} {_ANY}", f"{_ANY} {right}"


@lru_cache(maxsize=1 << 15)
def spacing_class(token: str) -> str:
    kind = kind_of(token)
    if kind is Kind.PUNCTUATION:
        return token
    if kind is Kind.WORD and token.endswith(("'", "’")):
        return "elided"
    return "unspaced" if is_unspaced(token) else kind.value
