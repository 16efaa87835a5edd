"""Chooses the reader's language, and says messages in it."""

from functools import cache

from babel import Locale, negotiate_locale
from fastapi import Request

from wikipost.catalogues import LOCALES, catalogue
from wikipost.messages import localise

COOKIE = "wikipost_language"
_SOURCE_LANGUAGE = "en"


@cache
def languages() -> dict[str, str]:
    """Each language's name for itself, by code. Adding a .po file adds a language."""
    codes = [path.name[:-3] for path in LOCALES.iterdir() if path.name.endswith(".po")]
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


def say(request: Request, text: str) -> str:
    """`text` in the language of whoever asked, if it is a `Message`."""
    return localise(text, catalogue(language_of(request)).gettext)
