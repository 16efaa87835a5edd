"""Alternatives that only the application knows of, and the chance that each is wanted."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import exp

from rapidfuzz.distance import Indel, Levenshtein

from spe_training.examples import is_too_long
from spe_training.interactive.online.language_model import OnlineLanguageModel
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.suggestion import Edit, Evidence
from spe_training.text.casing import in_case_of
from spe_training.text.tokens import is_protected

# The chances that are assumed for the first hint of each kind. No data set has such hints.
_SENSE, _FORM, _NAME, _MEMORY = 0.08, 0.03, 0.3, 0.3
_MOST_LIFT = 1.5
_LEAST_LIKENESS = 0.4
_LONGEST_RECALLED = 4


@dataclass(frozen=True)
class Hints:
    """What else might stand in a segment, with the likeliest first in each list.

    Under a word or phrase of the text: other `senses` of its source word, its other `forms`, and
    the `names` that it may have mistranslated. `memory` has post-edits of similar segments.
    """

    senses: Mapping[str, Sequence[str]] = field(default_factory=dict)
    forms: Mapping[str, Sequence[str]] = field(default_factory=dict)
    names: Mapping[str, Sequence[str]] = field(default_factory=dict)
    memory: Sequence[str] = ()


def hinted(
    text: Sentence, hints: Hints, language: OnlineLanguageModel
) -> Iterator[tuple[Edit, float]]:
    for rule, usual, listed in (
        ("other sense", _SENSE, hints.senses),
        ("other form", _FORM, hints.forms),
    ):
        for start, end, rank, wording in _listed(text, listed):
            lift = _fit(text, start, end, Sentence.of(wording).keys[1:-1], language)
            lift -= _fit(text, start, end, text.phrase(start, end), language)
            chance = usual / rank**0.5 * exp(max(min(lift / 2, _MOST_LIFT), -_MOST_LIFT))
            cased = in_case_of(text.wording(start, end), wording)
            yield from _offer(text, start, end, cased, rule, chance)
    for start, end, rank, name in _listed(text, hints.names):
        yield from _offer(text, start, end, name, "name", _NAME / rank)
    for rank, post_edit in enumerate(hints.memory, 1):
        if not is_too_long(post_edit):
            yield from _recalled(text, Sentence.of(post_edit), _MEMORY / rank)


def _listed(
    text: Sentence, listed: Mapping[str, Sequence[str]]
) -> Iterator[tuple[int, int, int, str]]:
    """The tokens of each occurrence of a key, with each of its wordings and that one's rank."""
    for key, wordings in listed.items():
        phrase = Sentence.of(key).keys[1:-1]
        for start in range(len(text.tokens) if phrase else 0):
            if text.phrase(start, end := start + len(phrase)) == phrase:
                ranked = enumerate(filter(None, map(str.strip, wordings)), 1)
                yield from ((start, end, rank, wording) for rank, wording in ranked)


def _fit(text: Sentence, start: int, end: int, new: Phrase, language: OnlineLanguageModel) -> float:
    """The log of how much likelier than anywhere some words are between these neighbours."""
    seams = (text.keys[start], new[0]), (new[-1], text.keys[end + 1])
    return sum(language.after((first,))(second)[1] for first, second in seams)


def _recalled(text: Sentence, other: Sentence, chance: float) -> Iterator[tuple[Edit, float]]:
    """The short stretches in which another segment differs."""
    old, new = text.keys[1:-1], other.keys[1:-1]
    if (likeness := Indel.normalized_similarity(old, new)) < _LEAST_LIKENESS:
        return
    start = first = 0
    for block in Levenshtein.opcodes(old, new).as_matching_blocks():
        end, last = block.a, block.b
        if 0 < end - start <= _LONGEST_RECALLED and 0 < last - first <= _LONGEST_RECALLED:
            wording = other.wording(first, last)
            yield from _offer(text, start, end, wording, "memory", chance * likeness**2)
        start, first = end + block.size, last + block.size


def _offer(
    text: Sentence, start: int, end: int, wording: str, rule: str, chance: float
) -> Iterator[tuple[Edit, float]]:
    old, new = text.tokens[start:end], Sentence.of(wording).tokens
    if [*filter(is_protected, old)] == [*filter(is_protected, new)]:
        low, high = text.ranges[start][0], text.ranges[end - 1][1]
        yield Edit(low, high, wording, Evidence(rule, 0)), chance
