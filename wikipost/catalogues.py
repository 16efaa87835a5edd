"""Loads the interface's gettext catalogues."""

import io
from functools import cache
from importlib.resources import files

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from babel.support import NullTranslations, Translations

LOCALES = files("wikipost") / "web" / "locales"


@cache
def catalogue(language: str) -> NullTranslations:
    """Compiled on first use, so that no generated file has to be kept in step.

    A language with no .po file leaves every message in English.
    """
    path = LOCALES / f"{language}.po"
    if not path.is_file():
        return NullTranslations()
    compiled = io.BytesIO()
    with path.open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return Translations(compiled)
