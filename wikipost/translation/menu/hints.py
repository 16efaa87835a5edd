"""Finds the alternatives that need no post-edits: in the engine's dictionaries, and for names."""

from collections.abc import Iterable, Iterator
from itertools import starmap
from typing import NamedTuple

import regex

from rbmt import ApertiumEngine, Engine
from wikipost.messages import Message
from wikipost.translation import TranslatedSegment
from wikipost.translation.alignment import WORD
from wikipost.translation.clues import CAPITALISED, Clues, tagged_spans
from wikipost.translation.comparing import Compared
from wikipost.translation.people import PARTICLES
from wikipost.translation.unknown_words import cased_like

Wordings = dict[str, list[str]]
"""For some words of a translation, what else might stand there, the likeliest first."""

_NAME = regex.compile(rf"(?<!\w){CAPITALISED}(?: {CAPITALISED})*")
_LONG_NAME = regex.compile(rf"(?<!\w){CAPITALISED}(?: (?:(?:{PARTICLES}) )?{CAPITALISED})*")
_CAPITAL = regex.compile(r"\b\p{Lu}")


class Naming(NamedTuple):
    old: str
    new: str
    reason: str


def by_wording(pairs: Iterable[tuple[str, str]]) -> Wordings:
    found: Wordings = {}
    for old, new in dict.fromkeys(pairs):
        found.setdefault(old, []).append(new)
    return found


def from_dictionaries(engine: Engine, source: str, text: str) -> tuple[Wordings, Wordings]:
    """Other senses, and other forms. Only local Apertium has dictionaries that can be asked."""
    found = engine.rewordings(source) if isinstance(engine, ApertiumEngine) else []
    senses = (_standing(each.old, each.new, text) for each in found if each.kind == "sense")
    forms = ((each.old, each.new) for each in found if each.kind == "form")
    return by_wording(starmap(_uncased, senses)), by_wording(starmap(_uncased, forms))


def _uncased(old: str, new: str) -> tuple[str, str]:
    """A hint holds wherever its words stand, and takes its capital from them there."""
    is_shared = old[:1].isupper() and not new[1:2].isupper()
    return old.lower(), new[:1].lower() + new[1:] if is_shared else new


def _standing(old: str, new: str, text: str) -> tuple[str, str]:
    """A sense comes with the neighbours that agree with it, unless those were changed since."""
    if old.casefold() in text.casefold():
        return old, new
    ours, theirs = WORD.findall(old), WORD.findall(new)
    if len(ours) != len(theirs):
        return old, new
    changed = [words for words in zip(ours, theirs, strict=True) if words[0] != words[1]]
    return max(changed, key=lambda words: len(words[0]), default=(old, new))


def names(segment: Compared, draft: TranslatedSegment, clues: Clues) -> Iterator[Naming]:
    """Each way to write a name, in the place of each other way."""
    for change in draft.repaired.changes if draft.repaired else ():
        kept = draft.start.text[change.start : change.end]
        yield Naming(kept, change.before, Message("The engine's own wording"))
    linked = [(start, end) for _, start, end in tagged_spans(segment.source)]
    for start, end in dict.fromkeys([*linked, *_capitalised(segment)]):
        label = segment.text[start:end]
        ways = {}
        if title := clues.names.get(label):
            ways[cased_like(label, title)] = Message("The title of the linked page")
        looks_named = label[:1].isupper() and (title or _LONG_NAME.fullmatch(label))
        if looks_named and _is_name(segment, start, end):
            ways.setdefault(label, Message("As in the source"))
        if ways and (wording := _name_in(segment.wording(start, end), label)):
            ways.setdefault(wording, Message("The engine's own wording"))
        yield from (Naming(old, new, ways[new]) for old in ways for new in ways if old != new)


def _name_in(wording: str, label: str) -> str:
    """The engine may have translated a name as one with its preposition, or with another name."""
    capitals = list(_CAPITAL.finditer(wording))
    if not capitals or not label[:1].isupper():
        return wording if len(WORD.findall(wording)) <= len(WORD.findall(label)) else ""
    return wording[capitals[0].start() :] if len(capitals) <= len(_CAPITAL.findall(label)) else ""


def _capitalised(segment: Compared) -> Iterator[tuple[int, int]]:
    """Whole names, runs of capitalised words, and then their single words."""
    yield from (name.span() for name in _LONG_NAME.finditer(segment.text))
    for run in _NAME.finditer(segment.text):
        yield run.span()
        yield from (word.span() for word in WORD.finditer(segment.text, *run.span()))


def _is_name(segment: Compared, start: int, end: int) -> bool:
    """A word may have its capital from opening a sentence."""
    before = segment.text[:start].rstrip(" \"'«“„(¿¡—–-")
    opens = not any(map(str.isalpha, before)) or before[-1] in ".!?:"
    first = WORD.match(segment.text, start)
    is_plain = opens and first and segment.parts_of_speech(*first.span()) != ["np"]
    return not is_plain and end - start > 1
