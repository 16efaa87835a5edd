"""Derives from a post-edit the actions that its author took, and the class of each error."""

from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from rbmt.mending.study.records import FinalWord, RawWord, Study, is_same_word
from rbmt.mending.tags import (
    ADJECTIVE,
    DETERMINER,
    FEATURES,
    MODIFIERS,
    NAME,
    NOUN,
    VERB,
    VERBS,
    FeatureName,
)

_LOCAL = 3
_CLUE_REACH = 4
_PASSED = MODIFIERS | VERBS | {DETERMINER, "num", "preadv", "rel", "prn"}


class Action(StrEnum):
    ADD = "add"
    DELETE = "delete"
    EDIT = "edit"
    MOVE = "move"


class ErrorClass(StrEnum):
    MISSING_WORD = "missing word"
    EXTRA_WORD = "extra word"
    LOCAL_ORDER = "word order, local"
    DISTANT_ORDER = "word order, long-distance"
    UNKNOWN_WORD = "incorrect word, not in the dictionary"
    SENSE = "incorrect word, sense"
    FORM = "incorrect word, form"
    AGREEMENT = "wrong agreement"


class Step(NamedTuple):
    """One action, on the words of a study by their numbers."""

    action: Action
    error: ErrorClass
    raw: int | None
    final: int | None
    clue: int | None = None
    """The raw word that it should have agreed with."""
    features: tuple[FeatureName, ...] = ()


def steps(study: Study) -> Iterator[Step]:
    """Punctuation and letter case are left out, as no entry or rule is to blame for them."""
    raw, links = study.draft.raw, study.links
    in_order = _in_order(study)
    for n, word in enumerate(raw):
        if not _is_word(word):
            continue
        if n not in links:
            yield Step(Action.DELETE, ErrorClass.EXTRA_WORD, n, None)
            continue
        if edit := _edit(study, n):
            yield edit
        if n not in in_order:
            crossed = sum((other < n) != (links[other] < links[n]) for other in in_order)
            error = ErrorClass.LOCAL_ORDER if crossed <= _LOCAL else ErrorClass.DISTANT_ORDER
            yield Step(Action.MOVE, error, n, links[n])
    linked = set(links.values())
    for n, added in enumerate(study.final):
        if n not in linked and _is_word(added):
            yield Step(Action.ADD, ErrorClass.MISSING_WORD, None, n)


def _is_word(word: RawWord | FinalWord) -> bool:
    return any(map(str.isalnum, word.surface))


def _in_order(study: Study) -> set[int]:
    """The raw words that stayed put. Of two that changed places, the modifier is said to move."""
    chains: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    for n, final in sorted(study.links.items()):
        weight, chain = max(
            each for each in chains if not each[1] or study.links[each[1][-1]] < final
        )
        is_head = study.draft.raw[n].reading.pos in (NOUN, NAME, VERB)
        chains.append((weight + 2 + is_head, (*chain, n)))
    return set(max(chains)[1])


def _edit(study: Study, n: int) -> Step | None:
    word, at = study.draft.raw[n], study.links[n]
    final = study.final[at]
    if not is_same_word(word, final):
        error = ErrorClass.SENSE if word.reading.tags else ErrorClass.UNKNOWN_WORD
        return Step(Action.EDIT, error, n, at)
    if study.is_unchanged(n):
        return None
    old, new = word.reading.tags, final.closest(word.reading.tags).tags
    wanted = {
        name: value
        for name, feature in FEATURES.items()
        if (value := feature.of(new) or "") in feature.values
        and feature.of(old) in feature.values
        and feature.of(old) != value
    }
    agrees = word.reading.pos in (ADJECTIVE, DETERMINER) or "pp" in old
    if wanted and agrees and (clue := _clue(study, n, wanted)) is not None:
        return Step(Action.EDIT, ErrorClass.AGREEMENT, n, at, clue, tuple(wanted))
    either = {tag for feature in FEATURES.values() for tag in feature.either}
    # With no tag of its own, the difference is an elision or a contraction.
    return Step(Action.EDIT, ErrorClass.FORM, n, at) if set(new) - set(old) - either else None


def _clue(study: Study, n: int, wanted: Mapping[FeatureName, str]) -> int | None:
    """The noun that this word goes with, if in the final text it has what the word was given."""
    raw = study.draft.raw
    for direction in (1, -1) if raw[n].reading.pos == DETERMINER else (-1, 1):
        near = range(n + direction, n + direction * (_CLUE_REACH + 1), direction)
        other = next(
            (at for at in near if 0 <= at < len(raw) and raw[at].reading.pos not in _PASSED), None
        )
        if other is not None and other in study.links and raw[other].reading.pos in (NOUN, NAME):
            tags = study.final[study.links[other]].closest(raw[other].reading.tags).tags
            if all(FEATURES[name].of(tags) == value for name, value in wanted.items()):
                return other
    return None
