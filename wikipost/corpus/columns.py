"""Tells what a column holds from its heading: a word for its role, or its language."""

import re
import unicodedata
from contextlib import suppress
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError

from rbmt import Pair
from wikipost.corpus.languages import find_sides
from wikipost.corpus.records import DETAILS

_WORDS = {
    "source": "source src sourcetext original term origen fuente font jatorrizkoa",
    "mt": "mt raw rawmt machine machinetranslation hyp hypothesis",
    "target": "target pe postedit postedited tgt trg targettext translation ref reference "
    "traducción traducció itzulpena destino",
    "article": "doc docid document",
    "comment": "comment comments note notes",
}
_ROLES = {name.replace("_", ""): name for name in DETAILS} | {
    word: role for role, words in _WORDS.items() for word in words.split()
}


@lru_cache(maxsize=256)
def roles_of(headings: tuple[str, ...], pair: Pair) -> dict[str, int]:
    """The index of each role that a heading shows. The result is shared: do not change it."""
    roles: dict[str, int] = {}
    words = list(map(_word, headings))
    for index, word in enumerate(words):
        if word in _ROLES:
            roles.setdefault(_ROLES[word], index)
    codes = tuple(
        "" if index in roles.values() else _names(pair).get(word, headings[index])
        for index, word in enumerate(words)
    )
    for side, found in zip(("source", "target"), find_sides(codes, pair), strict=True):
        if found is not None:
            roles.setdefault(side, found)
    if "text" in words and len(lacking := {"source", "target"} - roles.keys()) == 1:
        roles[lacking.pop()] = words.index("text")
    return roles


def _word(heading: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFC", heading).casefold())


@cache
def _names(pair: Pair) -> dict[str, str]:
    """The code of each of the two languages, by its name in either of them or in English."""
    names = {}
    for speaker in ("en", pair.source.code, pair.target.code):
        with suppress(UnknownLocaleError):
            known = Locale(speaker).languages
            for language in (pair.source, pair.target):
                names[_word(known.get(language.code, language.code))] = language.code
    return names
