"""Finds where sentences start."""

import re
from itertools import accumulate

import sentencex

_POSSIBLE_END = re.compile(r"[^\w\s,;:()-].*\w")
_LAST_WORD = re.compile(r"(?<![\w.])([^\W\d_]+(?:\.[^\W\d_]+)*)\.\s*\Z")
# Those that come before a name or a number and end no sentence, and that the splitter lacks.
_SLAVIC = "св ул пр просп пл пер наб им акад проф ген кн свт прп оз о ср напр стр рис"
_NORDIC = "f.eks bl.a t.d m.a jf jfr ca kl nr st mht iflg ifm pga dvs d.v.s inkl t.ex s.k jr sr"
_ABBREVIATIONS = {
    "be bg mk ru sr uk": f"{_SLAVIC} ім вул свв зв т.зв т.н т.е англ нем ням нім лат фр греч",
    "da is nb nn no sv": _NORDIC,
    "bs hr pl sh sl szl": "sv św ul im npr np tj tzv tzw dr prof gen gl ok br št",
    "an ast ca es gl oc pt": "sr sra srta dr dra sto sta mn av avda ej p.ej ex p.ex pág pàg núm cf",
    "fr frp": "mme mlle mgr dr st ste av bd cf env",
}
_UNSPACED_ENDS = "。！？"


def sentence_starts(text: str, language: str) -> set[int]:
    """The offsets in `text` at which a sentence follows another."""
    if not _POSSIBLE_END.search(text):
        return set()
    sentences = sentencex.segment(language, text)
    if "".join(sentences) != text:
        return set()
    # The splitter also cuts inside `.NET` and `n.º`, and after ordinals (`XX. mendean`).
    return {
        start
        for start in accumulate(map(len, sentences[:-1]))
        if (text[start - 1].isspace() or text[start - 1] in _UNSPACED_ENDS)
        and text[start - 1] != "\xa0"
        and not text[start : start + 1].islower()
        and not _follows_an_abbreviation(text, start, language)
    }


def _follows_an_abbreviation(text: str, start: int, language: str) -> bool:
    word = _LAST_WORD.search(text[max(start - 20, 0) : start])
    known = (words.split() for codes, words in _ABBREVIATIONS.items() if language in codes.split())
    return word is not None and word[1].lower() in next(known, ())
