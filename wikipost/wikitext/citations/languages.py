"""Reads the languages of a source, as codes or names, and writes them for another edition."""

import re
from functools import cache

from babel import Locale, UnknownLocaleError

from rbmt import code_names
from wikipost.wikitext.citations.descriptions import edition, fold
from wikipost.wikitext.citations.markup import unlinked

_CODE = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8})*", re.I)
_SEPARATOR = re.compile(r"\s*[,;/+&]\s*|\s+(?:and|y|e|i|et|и|і|og|und|eta)\s+")
_PREPOSITION = re.compile(r"\A(?:en|in|em|на|på|auf)\s+", re.I)


@cache
def locale(code: str) -> Locale | None:
    for name in (*code_names(code), re.split("[-_]", code)[0]):
        try:
            return Locale.parse(name.replace("-", "_"))
        except (UnknownLocaleError, ValueError):
            continue
    return None


def localise_languages(text: str, source_code: str, target_code: str, as_codes: bool) -> str:
    """`text` as codes, or as the target's names. What is not understood stays."""
    bare = _PREPOSITION.sub("", unlinked(text).strip("() "))
    parts = [bare] if _read(bare, source_code) else _SEPARATOR.split(bare)
    codes = [_read(part, source_code) for part in parts]
    if not any(codes) or "{{" in text:
        return text
    own = locale(target_code)
    names = {} if as_codes or own is None else own.languages
    written = (
        names.get(code, code) if code else part for code, part in zip(codes, parts, strict=True)
    )
    return ", ".join(dict.fromkeys(filter(None, written)))


def _read(text: str, source_code: str) -> str | None:
    code = _CODE.fullmatch(text)
    if code and code[1].lower() in _names("en").values():
        return code[1].lower()
    key = fold(text)
    for language in (source_code, "en"):
        if key in _names(language):
            return _names(language)[key]
    if len(key) < 3:
        return None
    # An abbreviation, such as "англ.". Dialects' names are longer than their language's.
    longer = sorted((name for name in _names(source_code) if name.startswith(key)), key=len)
    return _names(source_code)[longer[0]] if longer and text.endswith(".") else None


@cache
def _names(code: str) -> dict[str, str]:
    own = locale(code)
    names = {name: key for key, name in (own.languages.items() if own else ())}
    names.update(edition(code).languages)
    return {fold(name): key.partition("_")[0] for name, key in names.items()}
