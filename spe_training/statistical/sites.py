"""A site is a span of raw words, or a gap between two; a context is one view of what is around."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from spe_training.statistical.inputs import Inputs
from spe_training.text.arrays import Ints, Keys, Rows, key_of, mix, runs


@dataclass(frozen=True)
class Sites:
    inputs: Inputs
    start: Ints
    end: Ints

    @classmethod
    def everywhere(cls, inputs: Inputs, longest: int) -> Self:
        """Every gap, and every span of up to `longest` words."""
        rows = inputs.raw.rows
        room = np.where(rows.column > 0, rows.lengths[rows.row] - rows.column, 0)
        sites = Rows(np.minimum(room, longest + 1))
        return cls(inputs, sites.row, sites.row + sites.column)

    def select(self, at: Ints) -> "Sites":
        chosen = Sites(self.inputs, self.start[at], self.end[at])
        # Picking from hashes that are already there is quicker than hashing again.
        if "pattern" in vars(self):
            vars(chosen)["pattern"] = self.pattern[at]
        if "contexts" in vars(self):
            vars(chosen)["contexts"] = {name: keys[at] for name, keys in self.contexts.items()}
        return chosen

    @cached_property
    def row(self) -> Ints:
        return self.inputs.raw.rows.row[self.start]

    @cached_property
    def left(self) -> Ints:
        """The position before each site; `end` is the one after."""
        return self.inputs.raw.step(self.start, -1)

    @cached_property
    def slots(self) -> tuple[Ints, Ints]:
        """The first and last slot of each. Gaps and words take turns; sharing one is a clash."""
        is_span = self.start < self.end
        return 2 * self.start + is_span, 2 * self.end - is_span

    @cached_property
    def rows(self) -> Rows:
        """Divides `positions` by site."""
        return Rows(self.end - self.start)

    @cached_property
    def positions(self) -> Ints:
        return runs(self.start, self.rows.lengths)

    @cached_property
    def pattern(self) -> Keys:
        """A hash of the words at each site."""
        return self.rows.hash(self.inputs.raw.folded[self.positions])

    @cached_property
    def contexts(self) -> dict[str, Keys]:
        raw, inputs = self.inputs.raw, self.inputs
        first, last = self.start, np.maximum(self.end - 1, 0)
        left, right = self.left, self.end
        far_left, far_right = raw.step(first, -2), raw.step(right, 1)
        word, ending = raw.folded, raw.ending
        opening = raw.rows.starts[self.row]
        views = {
            "anywhere": (np.zeros(len(first), np.uint64),),
            "left": (word[left],),
            "right": (word[right],),
            "both": (word[left], word[right]),
            "two left": (word[far_left], word[left]),
            "two right": (word[right], word[far_right]),
            "left ending": (ending[left],),
            "right ending": (ending[right],),
            "right initial": (raw.initial[right],),
            "shapes": (raw.shape[left], raw.shape[first], raw.shape[right]),
            "source": (inputs.origin_word[first], inputs.origin_word[last]),
            "source ending": (inputs.origin_ending[first],),
            "first word": (word[first],),
            "last word": (word[last],),
            "own endings": (ending[first], ending[last], raw.shape[first]),
            "style": (word[opening], word[raw.rows.ends[self.row] - 2] == key_of(".")),
        }
        return {name: mix(*columns, view) for view, (name, columns) in enumerate(views.items())}

    def keys(self, subject: Keys, contexts: tuple[str, ...]) -> Keys:
        """`subject` in each of the named contexts, one context a row."""
        return mix(subject, np.array([self.contexts[name] for name in contexts]))
