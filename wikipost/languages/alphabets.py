"""Tells which script a text is in, and carries a name from one script into another."""

import unicodedata
from collections import Counter
from functools import cache

import langcodes
import regex

from rbmt import Language

_OTHER_LETTER = regex.compile(r"(?!\p{Latin})\p{L}")
# cyrtranslit's names for the alphabets.
_CYRILLIC = {"be": "by", "bg": "bg", "mk": "mk", "ru": "ru", "uk": "ua"}
_MACEDONIAN = str.maketrans("ЂђЋћ", "ЃѓЌќ")
# These are written as they sound, so Cyrillic can follow them letter for letter.
_PHONETIC = ("bs", "hr", "sh", "sl", "sr")
# A name or a formula in another script is ordinary, so the test needs a sentence's worth.
_FEWEST_LETTERS = 15
_MOST_IN_OWN_SCRIPT = 0.1
# Languages that are written in more than one script, whatever their likeliest is.
_SEVERAL = {
    "Latn Cyrl": ("bs", "crh", "sh", "sr", "tt", "uz"),
    "Latn Cyrl Arab": ("az", "kk", "ku"),
    "Guru Arab": ("pa",),
}
# ISO 15924 codes that stand for a mixture or a style, and so are not Unicode scripts.
_MIXTURES = {"Hans": "Hani", "Hant": "Hani", "Jpan": "Hani Hira Kana", "Kore": "Hang Hani"}


def script_mismatch(text: str, language: Language) -> str:
    """Such as "is in Latin script, but Russian is written in Cyrillic". Empty if all is well."""
    letters = "".join(filter(str.isalpha, text))
    if len(letters) < _FEWEST_LETTERS or not (own := _own_letters(language)):
        return ""
    if len(own.findall(letters)) > _MOST_IN_OWN_SCRIPT * len(letters):
        return ""
    from babel import Locale

    from wikipost.languages.names import language_name

    names = Counter(unicodedata.name(letter, "another").split()[0] for letter in letters)
    found = names.most_common(1)[0][0].title().replace("Cjk", "Han")
    expected = " or ".join(Locale("en").scripts.get(code, code) for code in _scripts(language))
    return f"is in {found} script, but {language_name(language)} is written in {expected}"


def folded(text: str) -> str:
    """Without capitals or accents, for comparing."""
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_latin(text: str) -> bool:
    return not _OTHER_LETTER.search(text)


def transliterate(name: str, source: Language, target: Language) -> str:
    """A name as the target language would spell it. Empty where no rule is known."""
    import cyrtranslit

    is_serbian_cyrillic = target.code == "sr" and target.variant != "Latn"
    script = "Cyrl" if is_serbian_cyrillic else next(iter(_scripts(target)), "")
    if is_latin(name):
        if script == "Cyrl" and source.code in _PHONETIC:
            if target.code == "mk":
                return str(cyrtranslit.to_cyrillic(name, "sr")).translate(_MACEDONIAN)
            return str(cyrtranslit.to_cyrillic(name, _CYRILLIC.get(target.code, "sr")))
        return name
    if not regex.search(r"\p{Cyrillic}", name):
        return ""
    if script == "Latn":
        return str(cyrtranslit.to_latin(name, _CYRILLIC.get(source.code, "sr")))
    return name if script == "Cyrl" else ""


@cache
def _own_letters(language: Language) -> regex.Pattern[str] | None:
    try:
        classes = "".join(rf"\p{{Script={code}}}" for code in _scripts(language))
        return regex.compile(f"[{classes}]") if classes else None
    except regex.error:
        return None


def _scripts(language: Language) -> list[str]:
    """Empty if the language's script is not known."""
    for scripts, codes in _SEVERAL.items():
        if language.code in codes:
            return scripts.split()
    known = langcodes.Language.get(language.tag).maximize()
    # For a language that it has no data on, the guess is made from English.
    if not known.script or (known.territory == "US" and language.code != "en"):
        return []
    return _MIXTURES.get(known.script, known.script).split()
