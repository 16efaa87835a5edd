"""Finds a pair's two sides among texts in several languages."""

from collections.abc import Sequence
from functools import lru_cache

from rbmt import BadLanguageCode, Language, Pair, code_names


@lru_cache(maxsize=1024)
def language_of(code: str) -> Language | None:
    try:
        return Language.parse(code)
    except BadLanguageCode:
        return None


@lru_cache(maxsize=1024)
def pair_of(name: str) -> Pair | None:
    try:
        return Pair.parse(name)
    except BadLanguageCode:
        return None


def are_languages(words: Sequence[str]) -> bool:
    """Whether each names a different language that has a two-letter code."""
    found = {each for each in map(language_of, words) if each and each.alpha3 != each.code}
    return len(found) == len(words)


@lru_cache(maxsize=1024)
def find_sides(codes: tuple[str, ...], pair: Pair) -> tuple[int | None, int | None]:
    """Which of `codes` is the source, and which the target."""
    source = closest(codes, pair.source, pair.target)
    others = [code * (index != source) for index, code in enumerate(codes)]
    return source, closest(others, pair.target, pair.source)


def closest(codes: Sequence[str], wanted: Language, other: Language) -> int | None:
    """The index of `wanted`; failing that of its plain language, or of any variant of it.

    Another script never stands in, nor does another variant if `other` is of the same language.
    """
    ranks = []
    for index, language in enumerate(map(language_of, codes)):
        if language == wanted:
            return index
        if language is None or language.code not in code_names(wanted.code) or language == other:
            continue
        rivals = wanted.code == other.code and language.variant and wanted.variant
        if not rivals and len(_scripts(language) | _scripts(wanted)) < 2:
            ranks.append((bool(language.variant), index))
    return min(ranks)[1] if ranks else None


def _scripts(language: Language) -> set[str]:
    return {tag for tag in language.variant.split("_") if len(tag) == 4 and tag.istitle()}
