"""A simulated volunteer who edits in place, and may use completion or the menu.

They know the post-edit, and take help only where it pays. Reading is free, so these are upper
bounds on what is spared.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from functools import cache
from operator import add

from rapidfuzz.distance import Postfix, Prefix

from spe_training.interactive.session import Session
from spe_training.suggestion import Edit, Suggestion
from spe_training.text.keystrokes import PICK, Typist, actions, retyping

# What one Tab takes in the browser: the rest of a word, or at the segment's end the next one.
_WORD_ENDING = re.compile(r"[\w·]*")
_NEXT_WORD = re.compile(r"\s*(?:[\w·-]+['’]?|\S)")
_FEWEST_READ = 5


@dataclass(frozen=True)
class InPlace:
    """Clicks and keys: with `typing` alone, and with each kind of help."""

    typing: int = 0
    completion: int = 0
    menu: int = 0
    both: int = 0

    def __add__(self, other: "InPlace") -> "InPlace":
        return InPlace(*map(add, astuple(self), astuple(other)))


def unhelped(shown: str, post_edit: str) -> InPlace:
    return InPlace(*[actions(shown, post_edit)] * 4)


def edit_in_place(session: Session, post_edit: str) -> InPlace:
    """Of the menu, they read the best entries, and no more than the segment has words."""
    shown = session.suggestion.text
    if shown.split() == post_edit.split():
        return unhelped(shown, post_edit)
    typist = completing(post_edit, lambda prefix: session.complete(prefix, limit=1)[0])
    menu = session.alternatives()[: max(len(shown.split()), _FEWEST_READ)]
    picked, picks = pick(shown, menu, post_edit)
    completed = actions(shown, post_edit, typist)
    return InPlace(
        typing=actions(shown, post_edit),
        completion=completed,
        menu=picks * PICK + actions(picked, post_edit),
        both=min(completed, picks * PICK + actions(picked, post_edit, typist)),
    )


def pick(shown: str, menu: Sequence[Edit], post_edit: str) -> tuple[str, int]:
    """The text after each pick that spares more than it costs, and how many those were."""
    made, text, cost = list[Edit](), shown, actions(shown, post_edit)
    while menu:
        trials = [sorted([*made, edit], key=lambda e: (e.start, e.end)) for edit in menu]
        texts = [Suggestion.from_edits(shown, edits).text for edits in trials]
        costs = [actions(each, post_edit) for each in texts]
        best = costs.index(min(costs))
        if costs[best] + PICK >= cost:
            break
        taken = menu[best]
        useful = (edit for edit, own in zip(menu, costs, strict=True) if own < cost)
        menu = [edit for edit in useful if edit.end < taken.start or edit.start > taken.end]
        made, text, cost = trials[best], texts[best], costs[best]
    return text, len(made)


def completing(post_edit: str, complete: Callable[[str], str]) -> Typist:
    """A typist who presses Tab whenever the grey text is right.

    As in the browser, it shows only after a key, and only with the caret at the end of a word. So
    the typist either mends the middle of a word with no help, or replaces the word to its end.
    """
    words = post_edit.split()
    completion = cache(complete)

    def keys(before: str, wanted: str, done: int, is_last: bool) -> int:
        count = 0
        while done < len(wanted):
            grey = ""
            if count and (is_last or wanted[done - 1].isalnum()):
                rest = completion(before + wanted[:done])
                grey = (
                    found[0]
                    if (found := (_NEXT_WORD if is_last else _WORD_ENDING).match(rest))
                    else ""
                )
            done += len(grey) if grey and wanted.startswith(grey, done) else 1
            count += 1
        return count

    @cache
    def typist(old: str, new: str, finished: int) -> int:
        plain = retyping(old, new)
        # A click, a key and a Tab are the least that completion takes.
        if plain <= 3:
            return plain
        head = Prefix.similarity(old, new)
        end = len(new) - Postfix.similarity(old[head:], new[head:])
        ending = _WORD_ENDING.match(new, end)
        end = ending.end() if ending else end
        before = "".join(f"{word} " for word in words[:finished])
        is_last = end == len(new) and finished + len(new.split()) == len(words)
        return min(plain, 1 + keys(before, new[:end], head, is_last))

    return typist
