"""A session's menu: the trained model's offers and the learner's, as edits of the text in hand."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import nlargest

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from spe_training.interactive.hints import Hints, hinted
from spe_training.interactive.online.edit_choice import EditChoice
from spe_training.interactive.online.language_model import (
    LONGEST_ENDING,
    SHORTEST_STEM,
    OnlineLanguageModel,
)
from spe_training.interactive.online.options import Origin
from spe_training.interactive.sentence import Sentence
from spe_training.menu.ranking import EACH_PLACE, worth
from spe_training.suggesting import RAW_MT, RankedEdits
from spe_training.suggestion import Edit, Evidence, Suggestion
from spe_training.text.casing import in_case_of
from spe_training.text.keystrokes import retyping
from spe_training.text.tokens import is_protected, is_word

AGREEMENT = "agreement"
_SUGGESTED = "suggestion"
# The chances that are assumed where nothing estimates one.
_UNDONE = 0.15
_AGREEING = 0.3
_FORMS_OFFERED = 2


def static_menu(choice: EditChoice) -> list[Edit]:
    others = choice.static[1] if choice.static else ()
    return list(others.menu() if isinstance(others, RankedEdits) else others)


def offers_for(choice: EditChoice, menu: Iterable[Edit]) -> list[Edit]:
    """Edits of the suggestion. `menu` has the trained model's, which are edits of the raw text."""
    raw, shown = choice.raw.text, choice.suggestion
    # A chance of None says that the edit's gain is already the typing that it should spare.
    found: list[tuple[Edit, float | None]] = [(edit, None) for edit in menu]
    for item in choice.options:
        if item.option.origin is not Origin.STATIC_RIVAL:
            found.append((item.option.edit, item.is_exact))
    for edit in shown.edits:
        undoing = Edit(edit.start, edit.end, raw[edit.start : edit.end], Evidence(RAW_MT, 0))
        found.append((undoing, _UNDONE))
    words, offers = Sentence.of(shown.text), []
    for edit, chance in found:
        edits = [*(made for made in shown.edits if not _overlap(made, edit)), edit]
        text = Suggestion.from_edits(raw, sorted(edits, key=lambda e: (e.start, e.end))).text
        if text != shown.text:
            offer = _difference(words, text, edit.evidence)
            offers.append(offer if chance is None else _valued(shown.text, offer, chance))
    return offers


def alternatives(
    shown: str, offers: list[Edit], text: str, language: OnlineLanguageModel, hints: Hints | None
) -> list[Edit]:
    """The `offers`, which are edits of `shown`, for a `text` that somebody may have changed."""
    if text != shown:
        old, new = Sentence.of(shown), Sentence.of(text)
        places = _places(old, new)
        offers = [*_moved(old, new, places, offers), *_after_changes(old, new, places, language)]
    if hints:
        given = hinted(Sentence.of(text), hints, language)
        offers = [*offers, *(_valued(text, edit, chance) for edit, chance in given)]
    best: dict[tuple[int, int, str], Edit] = {}
    at_place = Counter[int]()
    # The way back to the raw MT is never crowded out.
    for edit in sorted(offers, key=lambda e: (e.evidence.rule != RAW_MT, -e.evidence.gain)):
        effect = edit.start, edit.end, edit.replacement
        is_new = effect not in best and text[edit.start : edit.end] != edit.replacement
        if is_new and at_place[edit.start] < EACH_PLACE:
            best[effect] = edit
            at_place[edit.start] += 1
    return sorted(best.values(), key=lambda edit: -edit.evidence.gain)


def _overlap(one: Edit, other: Edit) -> bool:
    is_same_place = (one.start, one.end) == (other.start, other.end)
    return is_same_place or (one.start < other.end and other.start < one.end)


def _difference(shown: Sentence, text: str, evidence: Evidence) -> Edit:
    """The one edit that gives `text`. It cuts no word, in the one text or in the other."""
    old, new = _pieces(shown), _pieces(Sentence.of(text))
    head = Prefix.similarity(old, new)
    tail = Postfix.similarity(old[head:], new[head:])
    start, end = len("".join(old[:head])), len("".join(old[: len(old) - tail]))
    return Edit(start, end, "".join(new[head : len(new) - tail]), evidence)


def _pieces(text: Sentence) -> list[str]:
    pairs = zip(text.gaps, [*text.tokens, ""], strict=True)
    return [piece for pair in pairs for piece in pair if piece]


def _valued(text: str, edit: Edit, chance: float) -> Edit:
    typing = retyping(text[edit.start : edit.end].strip(), edit.replacement.strip())
    gain = round(float(worth(chance, typing)), 4)
    return replace(edit, evidence=replace(edit.evidence, gain=gain))


def _places(old: Sentence, new: Sentence) -> dict[int, int]:
    """Where each token is now, if it was kept or another was written over it."""
    return {
        step.src_start + at: step.dest_start + at
        for step in Levenshtein.opcodes(old.tokens, new.tokens)
        if step.tag in ("equal", "replace")
        for at in range(step.src_end - step.src_start)
    }


def _moved(
    old: Sentence, new: Sentence, places: dict[int, int], offers: Iterable[Edit]
) -> Iterator[Edit]:
    """An offer of one word for another outlasts a change to that word. No other offer does."""
    starts, ends = [start for start, _ in old.ranges], [end for _, end in old.ranges]
    for edit in offers:
        # The tokens that the edit covers or touches.
        first, last = bisect_left(ends, edit.start), bisect_right(starts, edit.end) - 1
        own = [at for at in range(first, last + 1) if old.ranges[at] == (edit.start, edit.end)]
        if own and own[0] in places and is_word(edit.replacement):
            if is_word(new.tokens[places[own[0]]]):
                yield Edit(*new.ranges[places[own[0]]], edit.replacement, edit.evidence)
        elif first <= last and first in places:
            shift = new.ranges[places[first]][0] - starts[first]
            low, high = min(starts[first], edit.start), max(ends[last], edit.end)
            is_intact = low + shift >= 0 and new.text.startswith(old.text[low:high], low + shift)
            kept = range(first, last + 1)
            if is_intact and all(
                at in places and new.tokens[places[at]] == old.tokens[at] for at in kept
            ):
                yield replace(edit, start=edit.start + shift, end=edit.end + shift)


def _after_changes(
    old: Sentence, new: Sentence, places: dict[int, int], language: OnlineLanguageModel
) -> Iterator[Edit]:
    """The word that was suggested where another was written, and forms to go with that other."""
    kept = {there for here, there in places.items() if old.tokens[here] == new.tokens[there]}
    for here, there in places.items():
        word, span = new.tokens[there], new.ranges[there]
        if not is_word(word) or is_protected(word):
            continue
        if there not in kept:
            if is_word(old.tokens[here]):
                edit = Edit(*span, old.tokens[here], Evidence(_SUGGESTED, 0))
                yield _valued(new.text, edit, _UNDONE)
            continue
        for side in (-1, 1):
            if 0 <= there + side < len(new.tokens) and there + side not in kept:
                for form, share in _forms_beside(new, there, side, language):
                    edit = Edit(*span, in_case_of(word, form), Evidence(AGREEMENT, 0))
                    yield _valued(new.text, edit, _AGREEING * share)


def _forms_beside(
    text: Sentence, at: int, side: int, language: OnlineLanguageModel
) -> list[tuple[str, float]]:
    """Forms of a word that people wrote next to its neighbour on one side, with their shares."""
    word, neighbour = text.keys[at + 1], text.keys[at + 1 + side]
    stem = word[: max(len(word) - LONGEST_ENDING + 1, min(SHORTEST_STEM, len(word) - 1), 1)]
    counts = {}
    for form in language.words.commonest("", stem):
        if abs(len(form) - len(word)) < LONGEST_ENDING and is_word(form):
            first, second = (neighbour, form) if side < 0 else (form, neighbour)
            if count := language.followers[first,].get(second, 0):
                counts[form] = count
    total = sum(counts.values())
    counts.pop(word, None)
    return [
        (form, counts[form] / total)
        for form in nlargest(_FORMS_OFFERED, counts, key=counts.__getitem__)
    ]
