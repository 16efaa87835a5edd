"""Applies a reviewer's own words, or answers about a new word, to a proposal."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, Protocol

from rbmt.mending.changes import (
    Change,
    Entry,
    Form,
    SelectionRule,
    Slot,
    Word,
    WordOrder,
    is_writable,
)
from rbmt.mending.errors import BadChange
from rbmt.mending.lexicon import Listing
from rbmt.mending.mining.entries import describe
from rbmt.mending.mining.wording import Passage, with_gender
from rbmt.mending.proposals import Proposal
from rbmt.mending.readings import QUEUE, Reading, parse, plain
from rbmt.mending.tags import VERBS
from rbmt.mending.workbench import Workbench

Side = Literal["source", "target"]

_DIRECTIONS: dict[str, Literal["LR", "RL"] | None] = {"": None, "LR": "LR", "RL": "RL"}


class Expansion(Protocol):
    """A line of `lt-expand`, such as a form that `rbmt.paradigms` gives."""

    @property
    def surface(self) -> str: ...
    @property
    def analysis(self) -> str: ...
    @property
    def direction(self) -> str: ...


class Inflected(Protocol):
    """A word with its paradigm, such as the result of the questions of `rbmt.paradigms`."""

    @property
    def lemma(self) -> str: ...
    @property
    def stem(self) -> str: ...
    @property
    def paradigm(self) -> str: ...
    @property
    def forms(self) -> Iterable[Expansion]: ...


def entry_of(proposal: Proposal) -> Entry | None:
    """Only a proposal with an entry can be edited or completed."""
    return next((change for change in proposal.changes if isinstance(change, Entry)), None)


def retarget(bench: Workbench, proposal: Proposal, words: str) -> Proposal:
    """The proposal with another translation, typed as a dictionary would list it."""
    entry = _require_entry(proposal)
    words = " ".join(unicodedata.normalize("NFC", words).replace("’", "'").split())
    if words == proposal.target:
        return proposal
    if not is_writable(words) or not (analysed := bench.analyse_targets([words])[0]):
        raise BadChange(f"{words!r} cannot be written in a dictionary: use plain words")
    # It is not at the start of a sentence, so a capital is meant.
    text = f"- {words}"
    moved = [replace(each, place=(each.place[0] + 2, each.place[1] + 2)) for each in analysed]
    passage = Passage(text, moved, (0, len(moved) - 1))
    if passage.spelling() != words:
        raise BadChange(f"{words!r} cannot be written in a dictionary: start and end with a word")
    lexicon, pos = bench.lexicon, entry.target.tags[0]
    citation = (pos, "inf" if pos in VERBS else "sg")
    target = (
        lexicon.target.word(Reading(words, (pos,)))
        or (_verb_phrase(lexicon.target, words, pos) if pos in VERBS else None)
        or describe(lexicon.target, [passage], pos, [citation], generated=True)
    )
    if target is None:
        raise BadChange(f"{words!r} cannot be written in a dictionary")
    source_forms = entry.source.forms or lexicon.source.forms(entry.source)
    return _with_word(
        proposal, "target", with_gender(target, passage, source_forms, lexicon.target)
    )


def complete(proposal: Proposal, side: Side, word: Inflected) -> Proposal:
    """The proposal with all the forms of its new word, in place of those that were seen."""
    _require_entry(proposal)
    forms = []
    for expansion in word.forms:
        own, *clitics = parse(expansion.analysis)
        # A generator's forms may hold the mark that wakes the post-generator.
        surface = expansion.surface.replace("~", "").replace("#", "")
        if is_writable(surface) and own.tags:
            direction = _DIRECTIONS[expansion.direction]
            joined = tuple((clitic.lemma, clitic.tags) for clitic in clitics)
            forms.append((own.lemma, Form(surface, own.tags, direction, joined)))
    if not forms:
        raise BadChange(f"{word.lemma!r} has no forms")
    lemma, first = forms[0]
    own_forms = tuple(
        form for each, form in forms if (each, form.tags[0]) == (lemma, first.tags[0])
    )
    return _with_word(
        proposal, side, Word(lemma, first.tags[:1], own_forms, word.stem, word.paradigm)
    )


def _verb_phrase(listing: Listing, words: str, pos: str) -> Word | None:
    """A listed verb and the fixed words after it, in all the verb's forms."""
    head, _, tail = words.partition(" ")
    if not tail or (verb := listing.word(Reading(head, (pos,)))) is None:
        return None
    lemma = f"{verb.lemma}{QUEUE} {tail}"
    forms = tuple(Form(f"{form.surface} {tail}", form.tags) for form in listing.forms(verb))
    return listing.word(Reading(lemma, (pos,))) or Word(lemma, (pos,), forms)


def _require_entry(proposal: Proposal) -> Entry:
    if (entry := entry_of(proposal)) is None:
        raise BadChange(f"a proposal of type '{proposal.type}' has no words to edit")
    return entry


def _with_word(proposal: Proposal, side: Side, word: Word) -> Proposal:
    def update(change: Change) -> Change:
        if isinstance(change, Entry | SelectionRule):
            new = word if isinstance(change, Entry) else Word(word.lemma, word.tags)
            return replace(change, source=new) if side == "source" else replace(change, target=new)
        if isinstance(change, WordOrder) and side == "target":
            one, other = (Slot(word.tags[0], word.lemma) if s.lemma else s for s in change.pattern)
            return WordOrder((one, other))
        return change

    proposal = replace(proposal, changes=tuple(map(update, proposal.changes)))
    name = plain(word.lemma)
    return replace(proposal, source=name) if side == "source" else replace(proposal, target=name)
