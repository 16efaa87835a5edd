"""Pairs as people are shown them: by name, in order, and with the words that find each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from rbmt import Language, Pair, with_wikipedia_codes, without_second_names
from wikipost.languages.alphabets import folded
from wikipost.languages.names import language_name, own_name, pair_name

# Names in wide use that Babel does not give.
_OTHER_NAMES = {
    "es": "castellano castellà Castilian",
    "eu": "euskera vasco",
    "id": "bahasa",
    "ms": "bahasa",
    "sl": "Slovene",
    "sr": "srpski",
}
_LINKING_WORDS = {"from", "into", "to"}


@dataclass(frozen=True)
class Listed:
    """`codes` are the ways to write the pair. `source` and `target` hold each side's words."""

    pair: Pair
    name: str
    codes: str
    source: str
    target: str


def pair_list(pairs: Iterable[Pair], locale: str) -> list[Listed]:
    """A pair that is left out as a second name still finds the pair that stands for it."""

    def order(pair: Pair) -> list[str]:
        return [folded(language_name(side, locale)) for side in (pair.source, pair.target)]

    served = list(pairs)
    names = {pair: [pair] for pair in sorted(without_second_names(served), key=order)}
    for second in (pair for pair in served if pair not in names):
        for usual in with_wikipedia_codes({second: None}).keys() & names.keys():
            names[usual].append(second)
    return [
        Listed(
            pair,
            pair_name(pair, locale),
            " ".join(f"{each} {_long_code(each.source)}-{_long_code(each.target)}" for each in its),
            " ".join(dict.fromkeys(_words(each.source, locale) for each in its)),
            " ".join(dict.fromkeys(_words(each.target, locale) for each in its)),
        )
        for pair, its in names.items()
    ]


def find_pairs(listed: Iterable[Listed], query: str) -> list[Listed]:
    """Those that `query` finds, the likeliest first. In a page, static/pairs.js does the same."""
    code = folded(query.strip())
    typed = [word for word in _split(query) if word not in _LINKING_WORDS]
    rows = list(listed)
    if "-" in code and (found := [row for row in rows if _fit(code, row.codes.lower().split())]):
        return sorted(found, key=lambda row: -_fit(code, row.codes.lower().split()))

    def fits(row: Listed) -> list[tuple[int, int]]:
        return [(_fit(word, _split(row.source)), _fit(word, _split(row.target))) for word in typed]

    # People name the source first.
    return sorted(
        (row for row in rows if all(map(any, fits(row)))),
        key=lambda row: -sum(sides[place > 0] for place, sides in enumerate(fits(row))),
    )


def _fit(typed: str, words: list[str]) -> int:
    return 2 if typed in words else any(word.startswith(typed) for word in words)


def _split(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", folded(text))


@lru_cache(maxsize=4096)
def _words(language: Language, locale: str) -> str:
    names = (language_name(language, locale), language_name(language), own_name(language))
    others = (_OTHER_NAMES.get(language.code), str(language), language.alpha3)
    return " ".join(filter(None, dict.fromkeys([*names, *others])))


def _long_code(language: Language) -> str:
    return language.alpha3 + str(language).removeprefix(language.code)
