"""Chooses among a segment's options, and so makes its suggestion."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from heapq import nlargest
from typing import Self

from spe_training.examples import is_too_long
from spe_training.interactive.online.memory import Memory, Precedent
from spe_training.interactive.online.options import (
    Option,
    Origin,
    from_static,
    learned,
    repeated,
    ruled,
)
from spe_training.interactive.online.restraint import halves, is_refused
from spe_training.interactive.online.terms import Terms, is_term_change
from spe_training.interactive.online.weighing import Weighed, clash, weigh
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.suggesting import RankedEdits
from spe_training.suggestion import Edit, Suggestion
from spe_training.text.tokens import is_protected, tokenise

# The static model's suggestion, and the other edits that it found plausible.
StaticOptions = tuple[Suggestion, Iterable[Edit]]

# The gain that an online edit must promise. A static model is overruled only by a clear one.
_WORTH_MAKING = 0.08
_CLEAR = 0.22
_RESPELLED = 0.7
# The share of its chances in which a change must have been made, to be suggested or to be offered.
_CONTENDER = 0.2
_POSSIBLE = 0.08


@dataclass(frozen=True)
class EditChoice:
    """`chosen` are those of `options` that are in the suggestion, from left to right."""

    raw: Sentence
    source: str
    static: StaticOptions | None
    options: list[Weighed]
    chosen: list[Weighed]
    suggestion: Suggestion

    @classmethod
    def make(
        cls, text: str, source: str, document: str, static: StaticOptions | None, memory: Memory
    ) -> Self:
        """Weigh only the options that have a hope of being chosen."""
        raw, terms = Sentence.of(text), memory.terms(document)
        found = {_effect(option): option for option in learned(raw, memory, _CONTENDER)}
        firmer: list[Option] = []
        if static:
            wordings = {option.wording.lower() for option in found.values()}
            others = (
                static[1].worded_like(wordings) if isinstance(static[1], RankedEdits) else static[1]
            )
            alike = (edit for edit in others if edit.replacement.strip().lower() in wordings)
            rivals = (from_static(raw, edit, Origin.STATIC_RIVAL) for edit in alike)
            firmer += [option for option in rivals if _effect(option) in found]
            firmer += [from_static(raw, edit, Origin.STATIC) for edit in static[0].edits]
        if precedent := memory.precedent(text, source):
            firmer += repeated(raw, precedent, memory)
        if terms:
            firmer += ruled(raw, terms, memory)
        found |= {_effect(option): option for option in firmer}
        weighed = weigh(raw, source, list(found.values()), [], memory, static is not None)
        has_learned = any(item.option.origin < Origin.STATIC for item in weighed)
        kinship = memory.variety.trust(raw) if has_learned else 1
        wanted = [
            item
            for item in weighed
            if _is_wanted(item, kinship)
            and not is_refused(raw, item.option, memory)
            and not (terms and _is_overruled(raw, item.option, terms, memory))
            and not (precedent and _is_unprecedented(item.option, precedent))
        ]
        chosen = _choose(text, wanted)
        while broken := halves(raw, [item.option for item in chosen], memory):
            wanted = [item for item in wanted if item.option not in broken]
            chosen = _choose(text, wanted)
        return cls(raw, source, static, weighed, chosen, _suggestion(text, chosen))

    @classmethod
    def unedited(cls, text: str, source: str) -> Self:
        return cls(Sentence.of(text), source, None, [], [], Suggestion(text))

    @property
    def is_too_long(self) -> bool:
        return is_too_long(self.raw.text, self.source)

    def widened(self, memory: Memory) -> Self:
        """With the unlikely options too, which completion and confidence have a use for."""
        if self.is_too_long:
            return self
        raw, static = self.raw, self.static
        rivals = static[1] if static else ()
        rivals = tuple(nlargest(2 * len(raw.tokens), rivals, key=lambda edit: edit.evidence.gain))
        found = {_effect(option): option for option in learned(raw, memory, _POSSIBLE)}
        for edit in reversed(rivals):
            option = from_static(raw, edit, Origin.STATIC_RIVAL)
            found[_effect(option)] = option
        known = [item.option for item in self.options]
        for option in known:
            found.pop(_effect(option), None)
        more = weigh(raw, self.source, list(found.values()), known, memory, static is not None)
        return replace(self, options=self.options + more)


def _effect(option: Option) -> tuple[int, int, Phrase]:
    return option.start, option.end, option.words


def _is_wanted(item: Weighed, kinship: float) -> bool:
    """`kinship` is the chance that what was learned online holds for this kind of text."""
    option, features = item.option, item.features
    if option.origin is Origin.STATIC:
        return not features.kept or item.gain > -_CLEAR
    # One person's choice of word is not everybody's, but a word that the engine garbled is.
    is_garbled = features.is_untranslated or features.likeness >= _RESPELLED
    if option.origin is Origin.LEARNED and option.edit.evidence.made < 2 and not is_garbled:
        return False
    gain = item.gain
    if option.origin < Origin.STATIC:
        gain = kinship * gain - (1 - kinship) * max(option.end - option.start, 1)
    return gain >= (_CLEAR if features.has_static_model else _WORTH_MAKING)


def _is_overruled(raw: Sentence, option: Option, terms: Terms, memory: Memory) -> bool:
    """Whether the option replaces terms that were last left alone in this document."""
    if option.origin is Origin.TERM:
        return False
    new = option.keys
    old = [word for word in raw.phrase(option.start, option.end) if word not in new]
    rulings = [terms.ruling((w,), memory.is_common) for w in old if is_term_change((w,), new)]
    return bool(rulings) and all(ruling and ruling.wording is None for ruling in rulings)


def _is_unprecedented(option: Option, precedent: Precedent) -> bool:
    """Whether the option changes a stretch that people left alone in this very segment."""
    blocks = precedent.revision.blocks
    is_in_block = any(block.start <= option.start and option.end <= block.end for block in blocks)
    return option.origin < Origin.REPEAT and not is_in_block


def _priority(item: Weighed) -> tuple[float, ...]:
    """Terms, a repeated segment's changes, online edits, and last those that they may displace."""
    option = item.option
    if option.origin > Origin.STATIC:
        return -option.origin, option.start - option.end
    return option.origin is Origin.STATIC, -item.gain


def _choose(raw: str, wanted: Sequence[Weighed]) -> list[Weighed]:
    chosen = _fitting(wanted)
    # Edits that touch no protected token may still join two, or cut one off its sign.
    static = [item for item in chosen if item.option.origin is Origin.STATIC]
    if len(static) == len(chosen) or _protected(raw, chosen) == _protected(raw, static):
        return chosen
    kept, expected = static, _protected(raw, static)
    for item in chosen:
        if item not in static and _protected(raw, more := _fitting([*kept, item])) == expected:
            kept = more
    return kept


def _fitting(wanted: Sequence[Weighed]) -> list[Weighed]:
    """The best options that fit together, from left to right."""
    chosen: list[Weighed] = []
    for item in sorted(wanted, key=_priority):
        if not any(clash(item.option, other.option) for other in chosen):
            chosen.append(item)
    return sorted(chosen, key=lambda item: (item.option.edit.start, item.option.edit.end))


def _protected(raw: str, chosen: Iterable[Weighed]) -> list[str]:
    text = Suggestion.from_edits(raw, (item.option.edit for item in chosen)).text
    return list(filter(is_protected, tokenise(text).tokens))


def _suggestion(raw: str, chosen: Iterable[Weighed]) -> Suggestion:
    edits = []
    for item in chosen:
        edit = item.option.edit
        if item.option.origin < Origin.STATIC:
            edit = replace(edit, evidence=replace(edit.evidence, gain=round(item.gain, 3)))
        edits.append(edit)
    return Suggestion.from_edits(raw, edits)
