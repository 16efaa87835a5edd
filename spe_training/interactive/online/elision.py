"""Mends an elision that a new term breaks, as when "l'ordinador" becomes "el computador"."""

import unicodedata

from spe_training.interactive.online.language_model import OnlineLanguageModel
from spe_training.interactive.sentence import Sentence

_VOWELS = "aeiou"
_APOSTROPHES = ("'", "’")
_LONGEST_ELIDED = 3


def word_before(raw: Sentence, start: int, new: str, language: OnlineLanguageModel) -> str | None:
    """What should now precede raw token `start`, with its gap, if it is to become `new`.

    It is a word that the post-edits or the segment have, and that differs from the one that
    stands there by an apostrophe for a vowel. So languages that do not elide are left alone.
    """
    last, old = raw.keys[start : start + 2]
    if _opens_with_vowel(old) == _opens_with_vowel(new):
        return None
    if last.endswith(_APOSTROPHES) and _opens_with_vowel(old):
        stem, gap = last[:-1], " "
        forms = [form for vowel in _VOWELS for form in (stem + vowel, vowel + stem)]
    elif 1 < len(last) <= _LONGEST_ELIDED and _opens_with_vowel(new):
        stem, gap = last[:-1] if last[-1] in _VOWELS else last[1:] * (last[0] == "e"), ""
        forms = [stem + mark for mark in _APOSTROPHES if stem]
    else:
        return None

    def support(form: str) -> tuple[int, int]:
        anywhere = language.words[""].get(form, 0) + raw.keys.count(form)
        return language.followers[form,].get(new, 0), anywhere

    best = max(forms, key=support, default=last)
    is_known = any(support(best)) and support(best)[0] >= support(last)[0]
    return best + gap if is_known and best != last else None


def _opens_with_vowel(word: str) -> bool:
    return unicodedata.normalize("NFD", word.removeprefix("h"))[:1] in _VOWELS
