"""Tells which legacy code page some text is in, where the text itself shows it."""

import re
from collections import Counter
from contextlib import suppress

from charset_normalizer import from_bytes

from spe_training.errors import InputError

# The letters beyond ASCII of some languages, or groups of them, that each code page served.
_WESTERN = ("áéíóúüñ", "àèéíòóúïüçá", "àâæçéèêëîïôœùûü", "äöüßé", "áàâãçéêíóôõú", "àèéìòù")
_NORDIC = ("åäöéš", "åæøé", "áðéíóúýþæöø", "äöüõšž")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľôŕ", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_LATIN = {
    "cp1252": _WESTERN + _NORDIC,
    "cp1250": _CENTRAL,
    "cp1254": ("çğıİöşüâî",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHERS = ["cp1251", "cp1253", "cp1255", "cp1256", "koi8_r", "cp866"]
_OTHERS += ["cp932", "gb18030", "big5", "cp949"]

_INSIDE_WORDS = "’´·–—…\xa0\xad"
_BESIDE_WORDS = _INSIDE_WORDS + "«»“”„‘¿¡ºª°€£§©®±²³½×•µ"
_LEAST_EXPLAINED = 0.6
_SAMPLE = 20_000

_HIGH_BYTE_IN_CONTEXT = re.compile(rb"(?=(.[\x80-\xff].))", re.DOTALL)


def code_page(data: bytes, name: str) -> str:
    """Raises InputError, citing `name`, if none makes sense of `data`."""
    found = _HIGH_BYTE_IN_CONTEXT.finditer(b" " + data + b" ")
    contexts = Counter(match[1] for match, _ in zip(found, range(_SAMPLE), strict=False))
    among_others = sum(n for context, n in contexts.items() if min(context) >= 0x80)
    # In the Latin alphabet accented letters are scattered; in any other they make whole words.
    if 4 * among_others < contexts.total():
        if latin := _latin_code_page(data, contexts):
            return latin
    elif best := from_bytes(data, cp_isolation=_OTHERS).best():
        return best.encoding
    raise InputError(f"{name} is not UTF-8, and its encoding is unclear; save it as UTF-8")


def _latin_code_page(data: bytes, contexts: Counter[bytes]) -> str | None:
    """The one where one alphabet explains most. Of equals, the commoner comes first.

    charset-normalizer weighs whole texts, and so takes a short Spanish one for Polish.
    """
    best, chosen = _LEAST_EXPLAINED * contexts.total(), None
    for page, alphabets in _LATIN.items():
        with suppress(UnicodeDecodeError):
            seen = [(context.decode(page), n) for context, n in contexts.items()]
            score = max(sum(n for three, n in seen if _fits(three, each)) for each in alphabets)
            if score > best and data.decode(page):
                best, chosen = score, page
    return chosen


def _fits(context: str, alphabet: str) -> bool:
    before, character, after = tuple(context)
    if character in alphabet or (character.lower() in alphabet and not before.islower()):
        return True
    return character in (_INSIDE_WORDS if before.isalpha() and after.isalpha() else _BESIDE_WORDS)
