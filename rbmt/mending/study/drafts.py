"""Translates sources while watching each word pass through the stages of the mode."""

import re
from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from rbmt.apertium import phases, stream
from rbmt.apertium.fallback import FallbackPipeline
from rbmt.apertium.realign import realign
from rbmt.apertium.stream import TOKEN, fields
from rbmt.apertium.trace import GENERATED, SOURCE_LABEL, Trace, spell
from rbmt.engine import DEFAULT_TIMEOUT
from rbmt.mending.installed import InstalledPair
from rbmt.mending.readings import parse
from rbmt.mending.study.records import RawWord, SourceWord, TracedTranslation
from rbmt.processes import Command, program_name
from rbmt.translation import Range

_UNIT_LABEL = re.compile(r"t:u:(\d+)", re.IGNORECASE)
_FAILED = re.compile(r"\\?[#@][^\W\d_]")
_SELECTORS = {"lrx-proc", "cg-proc"}


def draft_all(installed: InstalledPair, sources: Sequence[str]) -> list[TracedTranslation | None]:
    """None for a source on which the engine fails. Sources must be clean, as pieces are."""
    mode = installed.phases()
    lookup, selection, transfer = divide_transfer(mode.transfer)
    traces = [Trace(source) for source in sources]
    streams = {n: stream.encode(source) for n, source in enumerate(sources)}
    streams = exchange(mode.analysis, streams)
    streams = {n: traces[n].label_sources(each) for n, each in streams.items()}
    streams = exchange(mode.tagging, streams, phases.NEW_AMBIGUITY_CLASS)
    looked_up = exchange(lookup, streams)
    selected = exchange(selection, looked_up)
    numbered = {n: _number_units(each) for n, each in selected.items()}
    transferred = exchange(transfer, numbered, keep_words=True)
    streams = {n: traces[n].label_targets(each) for n, each in transferred.items()}
    generated = exchange(mode.generation, streams)
    marking = [tuple("-g" if word == "-n" else word for word in mode.generation[0])]
    marked = exchange(marking, streams)
    streams = {n: traces[n].unlabel(each) for n, each in generated.items()}
    drafts: list[TracedTranslation | None] = [None] * len(sources)
    for n, reply in exchange(mode.postgeneration, streams).items():
        chosen = [unit for _, unit in _units(selected[n])]
        words = _source_words(traces[n], looked_up[n], chosen)
        translation = traces[n].finish(reply)
        written = _written(generated[n], marked.get(n, ""), translation.text)
        raw = _raw_words(transferred[n], written, words)
        drafts[n] = TracedTranslation(translation, words, raw, tuple(chosen))
    return drafts


def divide_transfer(commands: Sequence[Command]) -> tuple[Sequence[Command], ...]:
    """The commands up to the bilingual dictionary, those of lexical selection, and the rest."""
    start = 1 + next(
        n for n, each in enumerate(commands) if program_name(each) == "lt-proc" and "-b" in each
    )
    end = start
    while end < len(commands) and program_name(commands[end]) in _SELECTORS:
        end += 1
    return commands[:start], commands[start:end], commands[end:]


def exchange(
    commands: Sequence[Command],
    requests: dict[int, str],
    spoilt_by: bytes = b"",
    *,
    keep_words: bool = False,
) -> dict[int, str]:
    """The replies, less those that failed."""
    if not requests:
        return {}
    pipeline = FallbackPipeline(commands, DEFAULT_TIMEOUT, spoilt_by, keep_words=keep_words)
    with closing(pipeline):
        replies = zip(requests, pipeline.exchange(list(requests.values())), strict=True)
    return {n: reply for n, reply in replies if isinstance(reply, str)}


def _units(text: str) -> list[tuple[str, str]]:
    """Each lexical unit, after the word-bound blanks that go with it."""
    units, bound = [], ""
    for token in TOKEN.finditer(text):
        if token["unit"] is not None:
            units.append((bound, token["unit"]))
            bound = ""
        elif token["bound"]:
            bound += token["bound"]
    return units


def _number_units(selected: str) -> str:
    """The trace numbers words as they were written, which does not tell "de" from "el" in "del"."""
    count = -1

    def number(token: re.Match[str]) -> str:
        nonlocal count
        if token["unit"] is not None:
            count += 1
        return f"[[{token['bound']}; t:u:{count + 1}]]" if token["bound"] else token[0]

    return TOKEN.sub(number, selected)


def _source_words(trace: Trace, looked_up: str, selected: Sequence[str]) -> tuple[SourceWord, ...]:
    words: list[SourceWord] = []
    for (bound, unit), choice in zip(_units(looked_up), selected, strict=False):
        reading, *options = (parse(field)[0] for field in fields(unit))
        end = words[-1].place[1] if words else 0
        label = SOURCE_LABEL.search(bound)
        place = trace.sources[int(label[1])] if label else (end, end)
        chosen = parse(fields(choice)[:2][-1])[0]
        words.append(SourceWord(place, reading, tuple(options), chosen))
    if words and words[-1].reading.lemma == "." and words[-1].place[0] == words[-1].place[1]:
        words.pop()  # The full stop that was added.
    return tuple(words)


class _Written(NamedTuple):
    surface: str
    place: Range
    failed: bool


def _written(generated: str, marked: str, text: str) -> dict[int, _Written]:
    """By its number, each generated word of which something is left in the engine's text."""
    failed = {int(n) for n, form in GENERATED.findall(marked) if _FAILED.match(form)}
    first, *rest = GENERATED.split(generated)
    draft, spans = spell(first), {}
    for number, form, gap in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        spelt = spell(form)
        spans[int(number)] = len(draft), len(draft) + len(spelt)
        draft += spelt + spell(gap)
    places = realign(draft.rstrip().removesuffix("."), text, list(spans.values()))
    return {
        n: _Written(draft[slice(*span)], place, n in failed)
        for (n, span), place in zip(spans.items(), places, strict=True)
        if place
    }


def _raw_words(
    transferred: str, written: dict[int, _Written], sources: Sequence[SourceWord]
) -> tuple[RawWord, ...]:
    units = [
        (written.get(n), parse(unit)[0], [int(each) for each in _UNIT_LABEL.findall(bound)])
        for n, (bound, unit) in enumerate(_units(transferred))
    ]
    unclaimed = set(range(len(sources))).difference(*(numbers for _, _, numbers in units))
    words = []
    for form, reading, numbers in units:
        numbers = [n for n in numbers if n < len(sources)]
        # A rule that writes a word afresh drops its label.
        fitting = [n for n in numbers or sorted(unclaimed) if sources[n].chosen.key == reading.key]
        source = next(iter(fitting + numbers), None)
        unclaimed -= {source}
        if form:
            words.append(RawWord(form.surface, reading, source, form.place, form.failed))
    return tuple(words)
