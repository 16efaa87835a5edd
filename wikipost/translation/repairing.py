"""Makes the text that the post-editor starts from: raw MT less the faults that rules can find.

What must stay is hidden behind a made-up word, and the segment is translated again, so that the
words around it are not swayed by it either. The raw MT itself is never changed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import regex

from omegat_bridge import Range, TaggedText
from rbmt import Pair, Translation
from wikipost.translation.alignment import project
from wikipost.translation.clues import Clues
from wikipost.translation.comparing import Compared
from wikipost.translation.debris import find_choices, find_debris
from wikipost.translation.keeping import Keeper
from wikipost.translation.rewriting import Replacement, rewrite, without_overlaps
from wikipost.translation.segments import Change, Repaired
from wikipost.translation.stand_ins import ELIDED, STAND_IN, remove_stand_ins
from wikipost.translation.unknown_words import in_the_wrong_script

_STRESS = regex.compile(r"(?<=[аеёиіїоуыэюяєъ])[\u0300\u0301]", regex.I)
_WORD_LIKE_TAG = regex.compile(rf"(?<![\w-]){STAND_IN}(?![\w-])")
_CYRILLIC = regex.compile(r"\p{Cyrillic}")
_MOST_MASKS = 100


@dataclass(frozen=True)
class _Mask:
    word: str
    text: str
    """What it hides."""
    engine: str | None
    """What the engine made of that, to offer beside it. None for a tag's stand-in."""
    article: str = ""
    """What the engine wrote before that, if it shows a gender that the made-up word cannot."""


@dataclass(frozen=True)
class Masked:
    """A segment as it is to be sent again. `source` may be just what was sent at first."""

    source: TaggedText
    masks: tuple[_Mask, ...] = ()
    lowered: bool = False
    """Whether its first letter was a capital."""

    @classmethod
    def make(
        cls, pair: Pair, sent: TaggedText, reply: Translation, clues: Clues, italics: frozenset[str]
    ) -> Self:
        segment = Compared(pair, sent, reply)
        # To Apertium a stand-in is a blank, so it takes "à <x0/> d'altitude" for "à d'altitude".
        tags = (Replacement(*tag.span(), STAND_IN) for tag in _WORD_LIKE_TAG.finditer(sent.text))
        hidden = without_overlaps([*Keeper(segment, clues, italics).find(), *tags])[:_MOST_MASKS]
        masks = [_mask(segment, each, number) for number, each in enumerate(hidden)]
        words = (each._replace(text=mask.word) for each, mask in zip(hidden, masks, strict=True))
        stresses = (Replacement(*mark.span(), "") for mark in _STRESS.finditer(sent.text))
        lowered = not (hidden and hidden[0].start == 0) and _opens_with_a_false_name(sent, reply)
        first = [Replacement(0, 1, sent.text[0].lower())] if lowered else []
        masked, _ = rewrite(sent, without_overlaps([*words, *stresses, *first]))
        return cls(masked, tuple(masks), lowered)

    def finish(
        self, pair: Pair, reply: Translation, glosses: dict[str, str]
    ) -> tuple[Repaired, tuple[str, ...]] | None:
        """The text and its unknown words. None if the engine lost or repeated a made-up word."""
        offered: dict[Replacement, tuple[str, str]] = {}
        restored = []
        for mask in self.masks:
            found = list(regex.finditer(regex.escape(mask.word), reply.text, flags=regex.I))
            if len(found) != 1:
                return None
            restored.append(Replacement(*found[0].span(), mask.text))
            if mask.engine is not None:
                offered[restored[-1]] = mask.engine, "name"
            restored += _agreeing(reply, found[0].start(), mask.article)
        for (start, end), first in find_choices(self.source.text, reply):
            restored.append(Replacement(start, end, first))
            offered[restored[-1]] = reply.text[start:end].split("/")[1], "choice"
        source = self.source.text
        written = source[0].upper() + source[1:] if self.lowered else source
        debris = find_debris(written, reply, pair)
        respelt = list(in_the_wrong_script(source, reply.text, pair))
        replacements = without_overlaps([*restored, *respelt, *debris])
        links = [(link.source, link.target) for link in reply.provenance]
        text, places = rewrite(project(self.source, reply.text, links, glosses), replacements)

        def changes() -> Iterator[Change]:
            for each, (start, end) in zip(replacements, places, strict=True):
                before, reason = offered.get(each, ("", ""))
                if before and STAND_IN not in before:
                    shift = text.text.count(STAND_IN, 0, start)
                    yield Change(start - shift, end - shift, before, 0, 0, "", reason)

        words = {mask.word.casefold() for mask in self.masks}
        spellings = {each[:2]: each.text for each in respelt if each in replacements}
        unknown = (
            spellings.get(span, reply.text[slice(*span)])
            for span in reply.unknown
            if reply.text[slice(*span)].casefold() not in words
        )
        repaired = Repaired(remove_stand_ins(text), tuple(changes()))
        return repaired, tuple(unknown)


def _mask(segment: Compared, hidden: Replacement, number: int) -> _Mask:
    start, end, text = hidden
    is_elided = bool(ELIDED.search(segment.text, 0, start))
    if text == STAND_IN:
        return _Mask(_made_up_word("Ab" if is_elided else text, segment.text, number), text, None)
    wording = segment.wording(start, end)
    # Otherwise the source's own article is the better guide to a name that stays as it is.
    is_genderless = is_elided or segment.pair.source.code == "en"
    is_same_noun = wording.split()[:1] == text.split()[:1]
    article = ""
    if wording and (is_genderless or is_same_noun):
        place = _article_before(segment.reply, segment.place(start, end)[0])
        article = segment.reply.text[slice(*place)]
    return _Mask(_made_up_word(text, segment.text, number), text, wording, article)


def _article_before(reply: Translation, position: int) -> Range:
    """The article before a word, with any preposition that may merge with it. Empty if none."""
    start, parts = position, set()
    for (first, last), part in reversed(reply.parts_of_speech):
        if first >= position:
            continue
        if part not in ("det", "pr") or reply.text[last:start].strip():
            break
        start = first
        parts.add(part)
    is_whole = "det" in parts and reply.text[position - 1] == " "
    return (start, position - 1) if is_whole else (0, 0)


def _agreeing(reply: Translation, position: int, article: str) -> Iterator[Replacement]:
    start, end = _article_before(reply, position) if article else (0, 0)
    written, wanted = reply.text[start:end], article.lower()
    if written and written.lower() != wanted:
        yield Replacement(start, end, wanted.capitalize() if written[0].isupper() else wanted)


def _opens_with_a_false_name(sent: TaggedText, reply: Translation) -> bool:
    """A label such as "Ríos y lagos" lists things, though its capital also makes a surname."""
    parts = [part for _, part in reply.parts_of_speech]
    is_copied = sent.text.split()[:1] == reply.text.split()[:1]
    is_a_list = is_copied and parts[:3] == ["np", "cnjcoo", "n"]
    has_a_verb = any(part.startswith("vb") for part in parts)
    is_linked = any(tag.offset == 0 for tag in sent.tags)
    return is_a_list and sent.text[0].isupper() and not (has_a_verb or is_linked)


def _made_up_word(text: str, source: str, number: int) -> str:
    """It begins as `text` does, so that an article or a preposition before it is elided alike."""
    letters = "бвгджзклмн" if _CYRILLIC.search(source) else "bcdfgklmnp"
    start = text[:2] if text[:2].isalpha() else letters[0].upper()
    if bool(_CYRILLIC.search(start)) != bool(_CYRILLIC.search(letters)):
        start = letters[0].upper()
    ending = "".join(letters[int(digit)] for digit in f"{number:02}")
    return f"{start[0]}{start[1:].lower()}{letters[4]}{letters[2]}{letters[6]}{ending}{letters[0]}"
