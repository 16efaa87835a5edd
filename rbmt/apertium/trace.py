"""Follows the words of one piece of text through the phases of a mode.

Words are labelled only once they are analysed, and the labels are gone before post-generation:
in those two phases a label would come between words that have to be matched together.
"""

import re
from typing import NamedTuple

from rbmt.apertium import stream
from rbmt.apertium.linking import Sources, fill_gaps
from rbmt.apertium.realign import realign
from rbmt.apertium.stream import TOKEN
from rbmt.marks import APERTIUM_MARKS
from rbmt.translation import Range, Translation, WordLink

_SURFACE = re.compile(r"[^\\/]*(?:\\.[^\\/]*)*", re.DOTALL)
# A rule that capitalises a word may capitalise its label too.
SOURCE_LABEL = re.compile(r"t:w:(\d+)", re.IGNORECASE)
GENERATED = re.compile(r"\[\[(\d+)\]\](.*?)\[\[/\]\]", re.DOTALL)
# The lemmas under which pairs file their personal pronouns.
_PLACEHOLDER = re.compile(r"@?(prpers|(?:clitic|free)(?=<prn>))<", re.IGNORECASE)
_MARK = re.compile(rf"\\?([{APERTIUM_MARKS}])")


class _TargetWord(NamedTuple):
    sources: Sources
    unknown: bool
    part_of_speech: str
    placeholder: str = ""
    """Its lemma, if that is no word and must not be shown."""


class Trace:
    """Each method takes the output of a phase, in turn, and returns the input of the next."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.sources: list[Range] = []
        """Where each labelled word stands in the text, by its number."""
        self._given_names: list[Range] = []
        self._targets: list[_TargetWord] = []
        self._draft = ""
        self._drafted: list[tuple[_TargetWord, Range]] = []

    def label_sources(self, analysed: str) -> str:
        """Find each analysed word in the text, and bind its number to it."""
        cursor = 0

        def label(token: re.Match[str]) -> str:
            nonlocal cursor
            if token["unit"] is None:
                return token[0]
            if (found := self._find_surface(token["unit"], cursor)) is None:
                return token[0]
            cursor = found[1]
            self.sources.append(found)
            if "<np><ant>" in token["unit"]:
                self._given_names.append(found)
            return f"[[t:w:{len(self.sources) - 1}]]{token[0]}"

        return TOKEN.sub(label, analysed)

    def label_targets(self, transferred: str) -> str:
        """Note the sources of each word to be generated, and wrap it in a number of its own."""
        labels: list[str] = []

        def label(token: re.Match[str]) -> str:
            if token["bound"] is not None:
                labels.extend(SOURCE_LABEL.findall(token["bound"]))
                return ""
            if token["unit"] is None:
                return token[0]
            sources = frozenset(map(int, labels))
            labels.clear()
            unknown = token["unit"].startswith(("*", "@"))
            placeholder = _PLACEHOLDER.match(token["unit"])
            part = token["unit"].partition("<")[2].partition(">")[0]
            self._targets.append(
                _TargetWord(sources, unknown, part, placeholder[1] if placeholder else "")
            )
            return f"[[{len(self._targets) - 1}]]{token[0]}[[/]]"

        return TOKEN.sub(label, transferred)

    def unlabel(self, generated: str) -> str:
        """Note where each generated word stands, and leave the stream as plain Apertium has it."""
        first, *rest = GENERATED.split(generated)
        plain = first
        self._draft = spell(first)
        for number, form, gap in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            word = self._targets[int(number)]
            form = self._without_marks(form, word)
            if word.placeholder and word.sources and spell(form) == word.placeholder:
                # It could not be generated. The source word at least says what was meant.
                form = stream.escape(self._text[slice(*self.sources[min(word.sources)])])
                word = word._replace(unknown=True)
            start = len(self._draft)
            self._draft += spell(form)
            self._drafted.append((word, (start, len(self._draft))))
            self._draft += spell(gap)
            plain += form + gap
        return plain

    def finish(self, postgenerated: str) -> Translation:
        text = stream.decode_reply(postgenerated)
        draft = self._draft.rstrip().removesuffix(".")
        places = realign(draft, text, [place for _, place in self._drafted])
        words = [
            (word, place) for (word, _), place in zip(self._drafted, places, strict=True) if place
        ]
        unknown = tuple(place for word, place in words if word.unknown)
        sources = fill_gaps([word.sources for word, _ in words], len(self.sources))
        links = {
            (self.sources[number], place)
            for numbers, (_, place) in zip(sources, words, strict=True)
            for number in numbers
        }
        provenance = tuple(WordLink(*link) for link in sorted(links))
        parts = tuple((place, word.part_of_speech) for word, place in words)
        return Translation(text, unknown, provenance, parts, tuple(self._given_names))

    def _find_surface(self, unit: str, cursor: int) -> Range | None:
        """Multiwords are found part by part, since the analyser evens out their spaces."""
        surface = _SURFACE.match(unit)
        start = None
        for part in stream.decode(surface[0] if surface else "").split():
            if (at := self._text.find(part, cursor)) < 0:
                break  # It holds the added full stop.
            start = at if start is None else start
            cursor = at + len(part)
        return None if start is None else (start, cursor)

    def _without_marks(self, form: str, word: _TargetWord) -> str:
        """Even under -n, a multiword that was not generated keeps its mark: "tener# que"."""
        if not _MARK.search(form):
            return form
        literal = "".join(self._text[slice(*self.sources[n])] for n in word.sources) or self._text
        return _MARK.sub(lambda mark: mark[0] if mark[1] in literal else "", form)


def spell(generated: str) -> str:
    """Generated text as it would read if the post-generator changed nothing."""
    return stream.decode(stream.without_wake_ups(generated))
