"""Analyses text in the target language."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from rbmt.apertium import stream
from rbmt.apertium.stream import TOKEN, fields
from rbmt.mending import tools
from rbmt.mending.changes import is_writable
from rbmt.mending.readings import Reading, parse, unescape
from rbmt.mending.study.drafts import exchange
from rbmt.mending.study.records import FinalWord

_WORD_OR_SIGN = re.compile(r"\w+(?:[·'-]\w+)*|[.,;:?!]")

_Analysed = tuple[str, list[str]]
"""A surface form, and its analyses if it has any."""


def analyse_finals(
    texts: Sequence[str], analyser: Path | None, generator: Path
) -> list[tuple[FinalWord, ...]]:
    """By the analyser of the opposite direction, if there is one, and then by the generator.

    The generator often has more words, but knows no contraction and cannot cut up a text.
    """
    # Dictionaries list only the straight apostrophe. It has the same length, so places hold.
    texts = [text.replace("’", "'") for text in texts]
    analysed: list[list[_Analysed]] = [
        [(word, []) for word in _WORD_OR_SIGN.findall(text)] for text in texts
    ]
    if analyser is not None:
        requests = {
            n: stream.encode(text).removesuffix(".[]") + " " for n, text in enumerate(texts)
        }
        for n, reply in exchange([("lt-proc", "-z", "-w", str(analyser))], requests).items():
            analysed[n] = list(_read_analyses(reply))
    unknown = {surface for words in analysed for surface, analyses in words if not analyses}
    spellings = sorted(filter(is_writable, unknown | {each.lower() for each in unknown}))
    replies = tools.ask("lt-paradigm", "-z", "-a", generator, requests=spellings)
    generated = {
        spelling: sorted({line.removeprefix(f"{spelling}:") for line in reply.splitlines()})
        for spelling, reply in zip(spellings, replies, strict=True)
    }
    return [tuple(_place(*each, generated)) for each in zip(texts, analysed, strict=True)]


def _read_analyses(reply: str) -> Iterator[_Analysed]:
    for token in TOKEN.finditer(reply):
        if token["unit"]:
            surface, *analyses = fields(token["unit"])
            yield unescape(surface), [each for each in analyses if not each.startswith("*")]


def _place(
    text: str, words: Sequence[_Analysed], generated: dict[str, list[str]]
) -> Iterator[FinalWord]:
    cursor = 0
    for surface, analyses in words:
        spaced = r"\s+".join(map(re.escape, surface.split()))
        if not spaced or not (found := re.compile(spaced).search(text, cursor)):
            continue
        cursor = found.end()
        analyses = analyses or generated.get(surface) or generated.get(surface.lower()) or []
        parsed = [parse(each) for each in analyses] or [(Reading(surface, ()),)]
        # A contraction is several words. A form that only may have a clitic is left as one.
        for part in range(min(map(len, parsed))):
            readings = tuple(dict.fromkeys(each[part] for each in parsed))
            yield FinalWord(found.span(), surface, readings)
