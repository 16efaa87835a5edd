"""Finds where sentences start."""

import re
from itertools import accumulate

import sentencex

_POSSIBLE_END = re.compile(r"[^\w\s,;:()-].*\w")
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
    }
