"""Puts each correction down to a dictionary entry or a transfer rule."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from rbmt.mending.refinement.actions import Action, ErrorClass, Step, steps
from rbmt.mending.refinement.rules import TransferRule, rules_applied
from rbmt.mending.study.records import Segment, Study, is_same_word
from rbmt.mending.workbench import Workbench


@dataclass(frozen=True)
class DictionaryEntry:
    """In the stream's notation. A word that has no entry has no `target`."""

    source: str
    target: str | None


@dataclass(frozen=True)
class Correction:
    """One word that a person changed, added, deleted or moved."""

    segment: Segment
    action: Action
    error: ErrorClass
    before: str
    after: str
    """One of the two is empty for a word that was added or deleted."""
    clue: str
    """The word that it should have agreed with, if any."""
    blamed: DictionaryEntry | TransferRule | None
    """None if transfer is at fault but no rule took the word."""


@dataclass(frozen=True)
class BlamedRule:
    """A transfer rule, and how often its output was corrected."""

    rule: TransferRule
    blamed: int
    applied: int
    """A rule that runs everywhere is blamed often, so read `blamed` against this."""
    errors: tuple[tuple[ErrorClass, int], ...]


@dataclass(frozen=True)
class Diagnosis:
    """What people corrected, and which transfer rules wrote it."""

    corrections: tuple[Correction, ...]
    rules: tuple[BlamedRule, ...]
    """The most often blamed first."""


def diagnose(bench: Workbench, studies: Sequence[Study]) -> Diagnosis:
    """Class every correction in the studies, and find the transfer rules most at fault."""
    corrections = []
    applied: Counter[TransferRule] = Counter()
    errors: defaultdict[TransferRule, Counter[ErrorClass]] = defaultdict(Counter)
    for study, rules in zip(studies, rules_applied(bench.mended, studies), strict=True):
        applied.update(rule for rule, _ in groupby(rules[n] for n in sorted(rules)))
        corrections += [_correction(study, step, rules) for step in steps(study)]
    for correction in corrections:
        if isinstance(correction.blamed, TransferRule):
            errors[correction.blamed][correction.error] += 1
    blamed = [
        BlamedRule(rule, counts.total(), applied[rule], tuple(counts.most_common()))
        for rule, counts in errors.items()
    ]
    return Diagnosis(tuple(corrections), tuple(sorted(blamed, key=lambda each: -each.blamed)))


def _correction(study: Study, step: Step, rules: dict[int, TransferRule]) -> Correction:
    before, clue = ("" if n is None else study.draft.raw[n].surface for n in (step.raw, step.clue))
    after = "" if step.final is None else study.final[step.final].surface
    blamed = _blame(study, step, rules)
    return Correction(study.segment, step.action, step.error, before, after, clue, blamed)


def _blame(
    study: Study, step: Step, rules: dict[int, TransferRule]
) -> DictionaryEntry | TransferRule | None:
    raw = study.draft.raw
    lexical = step.raw if step.error in (ErrorClass.SENSE, ErrorClass.UNKNOWN_WORD) else None
    if step.clue is not None and not is_same_word(
        raw[step.clue], study.final[study.links[step.clue]]
    ):
        lexical = step.clue  # It did agree, but with the wrong word.
    for source, n in study.translated().items():
        if n == lexical:
            word = study.draft.source[source]
            return DictionaryEntry(
                str(word.reading), str(word.chosen) if word.chosen.tags else None
            )
    if step.raw is None:
        # A missing word is the fault of the rule that wrote the word after it, or else before it.
        added = step.final or 0
        order = sorted(
            study.links, key=lambda n: (study.links[n] < added, abs(study.links[n] - added))
        )
    else:
        order = sorted(range(len(raw)), key=lambda n: abs(n - (step.raw or 0) - 0.1))
    sources = (raw[n].source for n in order)
    return next((rules.get(source) for source in sources if source is not None), None)
