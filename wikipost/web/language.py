"""Chooses the reader's language, and loads its gettext catalogue."""

import io
from functools import cache
from importlib.resources import files

from babel import Locale, negotiate_locale
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import NullTranslations, Translations
from fastapi import Request

from wikipost.messages import localise

COOKIE = "wikipost_language"
_SOURCE_LANGUAGE = "en"
_LOCALES = files(__package__) / "locales"


@cache
def languages() -> dict[str, str]:
    """Each language's name for itself, by code. Adding a .po file adds a language."""
    codes = [path.name[:-3] for path in _LOCALES.iterdir() if path.name.endswith(".po")]
    return {
        code: Locale.parse(code).get_display_name() or code
        for code in sorted([_SOURCE_LANGUAGE, *codes])
    }


def language_of(request: Request) -> str:
    accepted = request.headers.get("Accept-Language", "").split(",")
    wishes = [
        request.query_params.get("lang", ""),
        request.cookies.get(COOKIE, ""),
        *(wish.partition(";")[0].strip().replace("-", "_") for wish in accepted),
    ]
    known = {code.lower(): code for code in languages()}
    return known[(negotiate_locale(wishes, known, aliases={}) or _SOURCE_LANGUAGE).lower()]


@cache
def catalogue(language: str) -> NullTranslations:
    """Compiled on first use, so that no generated file has to be kept in step."""
    if language == _SOURCE_LANGUAGE:
        return NullTranslations()
    compiled = io.BytesIO()
    with (_LOCALES / f"{language}.po").open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return Translations(compiled)


def say(request: Request, text: str) -> str:
    """`text` in the language of whoever asked, if it is a `Message`."""
    return localise(text, catalogue(language_of(request)).gettext)
