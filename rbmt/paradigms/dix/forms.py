"""A surface form with its analysis, or the part of one that a paradigm adds."""

import re
from enum import StrEnum
from typing import NamedTuple

_RESERVED = re.compile(r"[\\<>+#]")
_ESCAPED = re.compile(r"\\(.)")
_HEAD = re.compile(r"((?:\\.|[^\\<+])*)((?:<[^>]*>)*)")
_NO_JOIN = re.compile(r"\\.|<[^>]*>")


class Direction(StrEnum):
    """Where a form is used. The values are those of an entry's `r` attribute."""

    BOTH = ""
    ANALYSIS = "LR"
    GENERATION = "RL"

    def within(self, other: "Direction") -> "Direction | None":
        """What is left under both restrictions, if anything."""
        return None if self and other and self is not other else self or other


class Form(NamedTuple):
    """One line of `lt-expand`. It is a tuple because a dictionary has millions."""

    surface: str
    analysis: str
    r"""As in `dar<vblex><inf>+lo<prn>`. A literal `\`, `<`, `>`, `+` or `#` is escaped."""
    direction: Direction = Direction.BOTH

    @property
    def lemma(self) -> str:
        return _ESCAPED.sub(r"\1", _HEAD.findall(self.analysis)[0][0])

    @property
    def tags(self) -> tuple[str, ...]:
        """The tags of the word itself, without those of its clitics."""
        tags: str = _HEAD.findall(self.analysis)[0][1]
        return tuple(tags[1:-1].split("><")) if tags else ()

    @property
    def has_clitics(self) -> bool:
        """Whether other words are joined to it, which only `analysis` shows."""
        text = self.analysis
        return ">+" in text or ("+" in text and "+" in _NO_JOIN.sub("", text))


def escape(text: str) -> str:
    """Make text fit to stand in an analysis."""
    return _RESERVED.sub(r"\\\g<0>", text)


def concatenate(heads: tuple[Form, ...], tails: tuple[Form, ...]) -> tuple[Form, ...]:
    """Each head followed by each tail that shares a direction with it."""
    return tuple(
        Form(head.surface + surface, head.analysis + analysis, head.direction or direction)
        for head in heads
        for surface, analysis, direction in tails
        if not (head.direction and direction) or head.direction is direction
    )
