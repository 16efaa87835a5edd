"""The terms that were corrected in one document, and how each was last written there."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rapidfuzz.distance import Indel, Prefix

from spe_training.examples import Example
from spe_training.interactive.online.changes import LONGEST, Change, Revision
from spe_training.interactive.online.tallies import adjust
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.text.tokens import is_unspaced, is_word

# A word that changes only in so many last letters was inflected, which its next use may not need.
_ENDING = 3
_SHORTEST_CONTENT_WORD = 4
_LONGEST_FUNCTION_WORD = 5
_SHORTEST_REWRITE = 5
_LEAST_KEPT = 0.4


class Use(NamedTuple):
    """One use of a term. `wording` is None where it was left alone."""

    time: float
    wording: str | None
    example: Example


@dataclass(frozen=True)
class Ruling:
    """How a term is written in the document, as `made` of its `chances` uses have it."""

    wording: str | None
    example: Example
    made: int
    chances: int


class Terms:
    def __init__(self) -> None:
        self._uses: dict[Phrase, dict[tuple[str, int], Use]] = {}
        self.changed: Counter[Phrase] = Counter()

    def adjust(
        self, key: str, example: Example, time: float, revision: Revision, step: int
    ) -> None:
        for (start, end), wording in _uses(revision).items():
            phrase = revision.raw.phrase(start, end)
            if wording is not None:
                adjust(self.changed, [phrase], step)
            uses = self._uses.setdefault(phrase, {})
            if step > 0:
                uses[key, start] = Use(time, wording, example)
            else:
                del uses[key, start]
                if not uses:
                    del self._uses[phrase]

    def ruling(self, phrase: Phrase, is_common: Callable[[str], bool]) -> Ruling | None:
        """The latest use decides; among uses of one time, the commoner, and then caution.

        There is no ruling on what may be function words until two uses agree.
        """
        uses = [use for _, use in sorted(self._uses.get(phrase, {}).items())]
        if not uses:
            return None
        counts = Counter(use.wording for use in uses)
        last = max(uses, key=lambda use: (use.time, counts[use.wording], use.wording is None))
        if counts[last.wording] < 2 and _may_be_function_words(phrase, last.wording, is_common):
            return None
        # "l'ordinador" only adds an article to "ordinador", and falls with it.
        content = tuple(filter(is_content, phrase))
        if last.wording and len(content) == 1 < len(phrase):
            inner = self.ruling(content, is_common)
            if inner and not (inner.wording and inner.wording.lower() in last.wording.lower()):
                return None
        return Ruling(last.wording, last.example, counts[last.wording], len(uses))


def is_term_change(old: Phrase, new: Phrase) -> bool:
    """Whether content words gave way to other ones, and not just to another inflection."""
    before, after = list(filter(is_content, old)), list(filter(is_content, new))
    if not before or not after:
        return False
    if len(before) != len(after):
        return True
    return any(not _is_inflection(*pair) for pair in zip(before, after, strict=True))


def _may_be_function_words(
    phrase: Phrase, wording: str | None, is_common: Callable[[str], bool]
) -> bool:
    """Short words are if they are common, or if they give way to one as short as can be."""
    is_slight = wording and len(wording) <= _SHORTEST_CONTENT_WORD and not wording.isupper()
    return all(
        len(word) <= _LONGEST_FUNCTION_WORD and (is_slight or is_common(word)) for word in phrase
    )


def _is_inflection(old: str, new: str) -> bool:
    stem = Prefix.similarity(old, new)
    return stem >= _ENDING and max(len(old), len(new)) - stem <= _ENDING


def is_content(token: str) -> bool:
    if not is_word(token) or token.endswith(("'", "’")):
        return False
    is_acronym = len(token) > 1 and token.isupper()
    return len(token) >= _SHORTEST_CONTENT_WORD or is_acronym or is_unspaced(token)


def _uses(revision: Revision) -> dict[tuple[int, int], str | None]:
    """The wording of each term that was changed, and None for each phrase that was left alone."""
    raw = revision.raw
    uses: dict[tuple[int, int], str | None] = {}
    # A word that is still there, if only elsewhere or inflected, was not given up.
    written = revision.post_edit.keys
    surviving = set(written) | {key[:-1] for key in written} | {key[:-2] for key in written}
    changed = {index for block in revision.blocks for index in range(block.start, block.end)}
    is_term = list(map(is_content, raw.tokens))
    for start, key in enumerate(raw.keys[1:-1]):
        if is_term[start] and start in changed and key in surviving:
            uses[start, start + 1] = None
        for end in range(start + 1, min(start + LONGEST, len(raw.tokens)) + 1):
            if end - 1 in changed:
                break
            if any(is_term[start:end]):
                uses[start, end] = None
    if len(raw.tokens) < _SHORTEST_REWRITE or len(changed) <= (1 - _LEAST_KEPT) * len(raw.tokens):
        for block in revision.blocks:
            for change in _term_changes(revision, block):
                uses[change.start, change.end] = revision.wording(change)
    return uses


def _term_changes(revision: Revision, block: Change) -> Iterator[Change]:
    """The block and its parts, with the function words at their edges and then without."""
    raw, post_edit = revision.raw, revision.post_edit
    core = _core(revision, block)
    if max(core.end - core.start, core.last - core.first) > LONGEST + 1:
        return
    steps = [_core(revision, step) for step in revision.steps(core)]
    # Two words that change together may have swapped places, so only a like word is split off.
    parts = [step for step in steps if _is_respelling(revision, step)]
    others = [step for step in steps if step not in parts]
    for change in (*parts, *(others if len(others) == 1 else []), block, core):
        old = raw.tokens[change.start : change.end]
        new = post_edit.tokens[change.first : change.last]
        is_moved = _has_any(post_edit, change.first, change.last, old) and _has_any(
            raw, change.start, change.end, new
        )
        is_plain = all(is_word(token) or token in "-·" for token in old + new)
        is_recased = old != new and raw.phrase(*change[:2]) == post_edit.phrase(*change[2:])
        is_term = is_term_change(tuple(old), tuple(new)) or (is_recased and is_content(old[0]))
        if is_term and is_plain and not is_moved and revision.is_repeatable(change):
            yield change


def _core(revision: Revision, change: Change) -> Change:
    old = [i for i in range(*change[:2]) if is_content(revision.raw.tokens[i])]
    new = [j for j in range(*change[2:]) if is_content(revision.post_edit.tokens[j])]
    if not old or not new:
        return change
    # A short last word that stands for no raw one is part of the term, as in "memòria cau".
    last = change.last if old[-1] + 1 == change.end else new[-1] + 1
    return Change(old[0], old[-1] + 1, new[0], last)


def _is_respelling(revision: Revision, step: Change) -> bool:
    old, new = revision.raw.phrase(*step[:2]), revision.post_edit.phrase(*step[2:])
    return len(old) == len(new) == 1 and Indel.normalized_similarity(old[0], new[0]) >= 0.5


def _has_any(sentence: Sentence, start: int, end: int, tokens: list[str]) -> bool:
    """Whether a content word among `tokens` is in the sentence, outside `start:end`."""
    elsewhere = {*sentence.keys[: start + 1], *sentence.keys[end + 1 :]}
    return any(is_content(token) and token.lower() in elsewhere for token in tokens)
