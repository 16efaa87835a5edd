"""What the post-editor returns: a text, the edits that made it, and the evidence for each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Self

from spe_training.examples import Example

_PIECE = re.compile(r"\w+['’]?|\S")


@dataclass(frozen=True)
class Evidence:
    """Why an edit was made.

    People made this very edit `made` times in `chances`, as in `examples`. An edit that
    generalises to new words may have no such count; others of its kind were then tried
    `similar_tried` times on held-out post-edits, and helped `similar_helped` times.
    """

    rule: str
    gain: float
    made: int = 0
    chances: int = 0
    similar_tried: int = 0
    similar_helped: int = 0
    examples: tuple[Example, ...] = ()

    def describe(self) -> str:
        parts = [self.rule, f"expected gain {self.gain:.2f}"]
        if self.made:
            parts.append(f"made {self.made} of {self.chances} times")
        elif self.similar_tried:
            parts.append(
                f"edits like it helped {self.similar_helped} of {self.similar_tried} times"
            )
        return "; ".join(parts)


@dataclass(frozen=True)
class Edit:
    """Replace `raw[start:end]` with `replacement`."""

    start: int
    end: int
    replacement: str
    evidence: Evidence


@dataclass(frozen=True)
class Suggestion:
    """The edits are in order and do not overlap; made in the raw text, they give `text`."""

    text: str
    edits: tuple[Edit, ...] = ()

    @classmethod
    def from_edits(cls, raw: str, edits: Iterable[Edit]) -> Self:
        edits = tuple(edits)
        pieces, done = [], 0
        for edit in edits:
            pieces += [raw[done : edit.start], edit.replacement]
            done = edit.end
        return cls("".join([*pieces, raw[done:]]), edits)

    def deletions(self, raw: str) -> list[tuple[int, str]]:
        """Each place in `text` where some of `raw` went with no replacement, and what went."""
        found, shift = [], 0
        for edit in self.edits:
            old = [*_PIECE.finditer(raw, edit.start, edit.end)]
            new = [*_PIECE.finditer(edit.replacement)]
            before, after = ([piece[0].lower() for piece in side] for side in (old, new))
            for tag, start, end, at, _ in SequenceMatcher(None, before, after, False).get_opcodes():
                if tag == "delete" and not set(before[start:end]) <= set(after):
                    place = new[at].start() if at < len(new) else len(edit.replacement)
                    gone = raw[old[start].start() : old[end - 1].end()]
                    found.append((edit.start + shift + place, gone))
            shift += len(edit.replacement) - (edit.end - edit.start)
        return found

    def explain(self, raw: str) -> str:
        """The edits made in `raw`, each with its evidence, for a person to read."""
        lines = [f"  raw:        {raw}", f"  suggestion: {self.text}"]
        for edit in self.edits:
            old, new = raw[edit.start : edit.end].strip(), edit.replacement.strip()
            lines.append(f"  [{old}] -> [{new}]  {edit.evidence.describe()}")
            for example in edit.evidence.examples:
                lines += [f"      as in: {example.raw}", f"          -> {example.post_edit}"]
        return "\n".join(lines)
