"""Finds the words that the post-editor removed, which a reader of its suggestion cannot see."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from spe_training import Edit, Evidence, Suggestion
from wikipost.translation.segments import Change


@dataclass(frozen=True)
class Deletion:
    """`words` went from before the character at `place`, with nothing in their stead."""

    place: int
    words: str
    change: int
    """Its index among the changes. Reverting that change puts the words back."""


def find_deletions(text: str, changes: Sequence[Change]) -> Iterator[Deletion]:
    """It reads the changes, since not every edit of the post-editor's is made."""
    for index, change in enumerate(changes):
        if not change.reason:
            edit = Edit(0, len(change.before), text[change.start : change.end], Evidence("", 0))
            for place, words in Suggestion(edit.replacement, (edit,)).deletions(change.before):
                yield Deletion(change.start + place, words, index)
