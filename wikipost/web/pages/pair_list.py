"""Pairs as a page lists them: by name, in order, and with the words that find each."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from rbmt import Language, Pair
from wikipost.pair_names import language_name, own_name, pair_name

# Names in wide use that Babel does not give.
_OTHER_NAMES = {"es": "castellano castellà Castilian", "eu": "euskera vasco"}


@dataclass(frozen=True)
class Listed:
    """`codes` are the ways to write the pair. `source` and `target` hold each side's words."""

    pair: Pair
    name: str
    codes: str
    source: str
    target: str


def pair_list(pairs: Iterable[Pair], locale: str) -> list[Listed]:
    def order(pair: Pair) -> list[str]:
        return [_folded(language_name(side, locale)) for side in (pair.source, pair.target)]

    return [
        Listed(
            pair,
            pair_name(pair, locale),
            f"{pair} {_long_code(pair.source)}-{_long_code(pair.target)}",
            _words(pair.source, locale),
            _words(pair.target, locale),
        )
        for pair in sorted(pairs, key=order)
    ]


@lru_cache(maxsize=4096)
def _words(language: Language, locale: str) -> str:
    names = (language_name(language, locale), language_name(language), own_name(language))
    others = (_OTHER_NAMES.get(language.code), str(language), language.alpha3)
    return " ".join(filter(None, dict.fromkeys([*names, *others])))


def _long_code(language: Language) -> str:
    return language.alpha3 + str(language).removeprefix(language.code)


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
