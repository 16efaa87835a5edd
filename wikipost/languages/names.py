"""Names languages and pairs for people, in the reader's language."""

from functools import lru_cache

from babel import Locale, UnknownLocaleError

from rbmt import Language, Pair
from wikipost.catalogues import catalogue
from wikipost.messages import Message, localise

# Babel lacks these in most languages, or would give them the name of another code.
_LANGUAGES = {
    "frp": Message("Arpitan"),
    "no": Message("Norwegian (Bokmål)"),
    "zlm": Message("Malay (individual language)"),
}
_OWN_NAMES = {"frp": "arpetan", "sh": "srpskohrvatski", "zlm": "Melayu"}
_VARIANTS = {
    ("ca", "iec2017"): Message("2017 spelling"),
    ("ca", "pre2017"): Message("spelling before 2017"),
    ("ca", "uni"): Message("university norm"),
    ("ca", "valencia"): Message("Valencian"),
    ("nn", "e"): Message("infinitives in -e"),
    ("oc", "aranes"): Message("Aranese"),
    ("oc", "gascon"): Message("Gascon"),
    ("pt", "ptpre1990"): Message("Portugal, spelling before 1990"),
    # Apertium's names for the standards. As regions, BS and SR are the Bahamas and Suriname.
    ("sh", "BS"): Message("Bosnian"),
    ("sh", "HR"): Message("Croatian"),
    ("sh", "SR"): Message("Serbian"),
}


def pair_name(pair: Pair, locale: str = "en") -> str:
    """Such as "Spanish → Catalan (Valencian)"."""
    return f"{language_name(pair.source, locale)} → {language_name(pair.target, locale)}"


@lru_cache(maxsize=4096)
def language_name(language: Language, locale: str = "en") -> str:
    """The name as a label, with a capital. Failing one in `locale`: in English, or the code."""
    name = _plain_name(language.code, locale)
    name = name[0].upper() + name[1:] if name else language.code
    if not language.variant:
        return name
    details = ", ".join(
        _subtag_name(language.code, subtag, locale) for subtag in language.variant.split("_")
    )
    return f"{name[:-1]}, {details})" if name.endswith(")") else f"{name} ({details})"


def own_name(language: Language) -> str:
    """What its speakers call the language, whatever the variant. Empty if that is not known."""
    code = language.code
    try:
        return _OWN_NAMES.get(code) or Locale(code).languages.get(code) or ""
    except UnknownLocaleError:
        return ""


def _plain_name(code: str, locale: str) -> str:
    if code in _LANGUAGES:
        return localise(_LANGUAGES[code], catalogue(locale).gettext)
    return Locale.parse(locale).languages.get(code) or Locale("en").languages.get(code) or ""


def _subtag_name(code: str, subtag: str, locale: str) -> str:
    if (code, subtag) in _VARIANTS:
        return localise(_VARIANTS[code, subtag], catalogue(locale).gettext)
    names = (
        known.scripts.get(subtag)
        or known.territories.get(subtag)
        or known.variants.get(subtag.upper())
        for known in (Locale.parse(locale), Locale("en"))
    )
    return next(filter(None, names), subtag)
