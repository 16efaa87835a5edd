"""Wikipedia's codes for the languages that Apertium names otherwise."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import TypeVar

from rbmt.languages import Language, Pair

T = TypeVar("T")

WIKIPEDIA_CODES = {"nb": "no", "zlm": "ms"}
"""Two codes for one written language: Apertium's, and Wikipedia's."""

_SERBIAN = ("sr", "sr_Cyrl", "sr_Latn")
# Apertium reads every standard of Serbo-Croatian as one language, and writes each apart.
_SOURCES = {"sh": ("bs", "hr", "sr")}
_TARGETS = {
    "sh_BS": ("bs",),
    "sh_HR": ("hr",),
    "sh_SR": _SERBIAN,
    "sh": ("bs", "hr", *_SERBIAN),
    "sr_Cyrl": ("sr",),
}


def usual_code(code: str) -> str:
    """One code for those that name the same language, so that `nb` and `no` compare equal."""
    return WIKIPEDIA_CODES.get(code, code)


def code_names(code: str) -> list[str]:
    """`code`, and then any other code under which data for that language may be filed."""
    others = (name for names in WIKIPEDIA_CODES.items() if code in names for name in names)
    return list(dict.fromkeys([code, *others]))


def with_wikipedia_codes(served: Mapping[Pair, T]) -> dict[Pair, T]:
    """The same pairs, under every name that they answer to. A pair's own name comes first."""
    named = dict(served)
    # A mode for one standard goes before the mode for all of them.
    for pair in sorted(served, key=lambda pair: not pair.target.variant):
        for source, target in product(_names(pair.source, _SOURCES), _names(pair.target, _TARGETS)):
            named.setdefault(Pair(source, target), served[pair])
    return named


def is_second_name(pair: Pair) -> bool:
    """Whether people would know this pair by another of its names."""
    is_renamed = any(str(side) in WIKIPEDIA_CODES for side in (pair.source, pair.target))
    return is_renamed or (bool(pair.target.variant) and str(pair.target) in _TARGETS)


def without_second_names(pairs: Iterable[Pair]) -> list[Pair]:
    """The pairs to show to people: each under the name that they know, where it has that name."""
    listed = dict.fromkeys(pairs)

    def is_listed_otherwise(pair: Pair) -> bool:
        names = with_wikipedia_codes({pair: None})
        return any(name in listed and not is_second_name(name) for name in names)

    return [pair for pair in listed if not (is_second_name(pair) and is_listed_otherwise(pair))]


def _names(language: Language, narrower: Mapping[str, tuple[str, ...]]) -> list[Language]:
    others = map(Language.parse, narrower.get(str(language), ()))
    return [language, Language(usual_code(language.code), language.variant), *others]
