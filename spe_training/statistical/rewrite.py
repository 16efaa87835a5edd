"""What an edit writes, made general enough to fit other numbers, names and capitals."""

from collections.abc import Sequence
from typing import NamedTuple

from spe_training.text.casing import Case, case_of, recase
from spe_training.text.tokens import is_protected


class Rewrite(NamedTuple):
    """Each part is a word to write, or the index of a replaced word to carry over."""

    parts: tuple[str | int, ...]
    follows_case: bool

    def apply(self, old: Sequence[str]) -> tuple[str, ...]:
        new = tuple([old[part] if isinstance(part, int) else part for part in self.parts])
        if self.follows_case and old and (case := case_of(old[0])) is not Case.LOWER:
            cased = zip(self.parts, new, recase(new, case), strict=True)
            return tuple(word if isinstance(part, int) else other for part, word, other in cased)
        return new


def generalise(old: Sequence[str], new: Sequence[str]) -> Rewrite | None:
    """The rewrite that turns `old` into `new`; None if that disturbs a protected token."""
    if list(filter(is_protected, old)) != list(filter(is_protected, new)):
        return None
    unused: list[str | None] = list(old)
    parts: list[str | int] = []
    for word in new:
        if word in unused:
            parts.append(index := unused.index(word))
            unused[index] = None
        else:
            parts.append(word)
    lowered = Rewrite(tuple(p if isinstance(p, int) else p.lower() for p in parts), True)
    return lowered if lowered.apply(old) == tuple(new) else Rewrite(tuple(parts), False)
