"""Finds half edits: those that people made only together with a change to the next word."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from rapidfuzz.distance import Indel

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.table import Table
from spe_training.text.arrays import Flags, Ints, Keys, Rows, mix, previous
from spe_training.text.batch import Batch

# An edit is bound to a side if it left the word on that side alone no more often than this.
MOST_ALONE = 0.15
_FEWEST_SEEN = np.array([2, 4])
# People avoid a pair of endings if it has less than this share of what chance would give it.
_AVOIDED = 0.25
_FEWEST_EXPECTED = 2
_LARGEST_BLOCK = 64


@dataclass(frozen=True)
class Bonds:
    """Counts by word and by ending, which stands in for a tag in any language.

    `changes` has, for an old and a new word in one changed stretch: how often that was, how often
    both opened the stretch, and how often both closed it. `written` counts the post-edits'
    endings, pairs of endings and pairs of words, of which there were `size`.
    """

    changes: Table
    written: Table
    size: int

    @classmethod
    def learn(cls, raw: Batch, post_edit: Batch) -> Self:
        start, end, first, last = _blocks(raw, post_edit).T
        # An empty side counts as one word, so that insertions and deletions have their place.
        height, width = np.maximum(end - start, 1), np.maximum(last - first, 1)
        cells = Rows(np.where(height * width <= _LARGEST_BLOCK, height * width, 0))
        block = cells.row
        down, across = np.divmod(cells.column, width[block])
        old = _traits(raw, start[block] + down, (end > start)[block])
        new = _traits(post_edit, first[block] + across, (last > first)[block])
        opens, closes = cells.column == 0, cells.column == cells.lengths[block] - 1
        words, endings = post_edit.folded, post_edit.ending
        written = [endings, mix(previous(endings), endings, 0), mix(previous(words), words, 1)]
        changes = Table.tally(_change_keys(old, new), opens, closes)
        return cls(changes, Table.tally(np.concatenate(written)), len(post_edit))

    def bound(self, candidates: Candidates) -> Flags:
        """Which candidates are bound to the word on their left, and which to that on the right."""
        sites, new = candidates.sites, candidates.new
        has_old, has_new = sites.end > sites.start, new.rows.lengths > 0
        edges = ((sites.start, new.rows.starts), (sites.end - 1, new.rows.ends - 1))
        sides = []
        for side, (here, there) in enumerate(edges):
            old_words = _traits(sites.inputs.raw, here, has_old)
            seen, *alone = self.changes[_change_keys(old_words, _traits(new, there, has_new))]
            is_bound = (seen >= _FEWEST_SEEN[:, None]) & (alone[side] <= MOST_ALONE * seen)
            # What is known of the very words overrules what is known of their endings.
            sides.append(is_bound[0] | (is_bound[1] & (alone[side][0] == 0)))
        return np.stack(sides)

    def halves(self, made: Candidates) -> tuple[Flags, Flags]:
        """Of edits made together: which are half made, and which are whole with the one before.

        A bound edit is whole if people write such forms as it now stands between.
        """
        sites, new, raw = made.sites, made.new, made.sites.inputs.raw
        left, right = self.bound(made)
        touches = sites.start == previous(sites.end)
        touches[:1] = False
        is_followed = np.append(touches[1:], False)
        has_new = new.rows.lengths > 0
        before, after = _traits(raw, sites.left), _traits(raw, sites.end)
        first = np.where(has_new, _traits(new, new.rows.starts, has_new), after)
        last = np.where(has_new, _traits(new, new.rows.ends - 1, has_new), before)
        before = np.where(touches, np.roll(last, 1, axis=1), before)
        after = np.where(is_followed, np.roll(first, -1, axis=1), after)
        is_half = left & self._jars(before, np.where(has_new, first, after), touches)
        is_half |= right & self._jars(np.where(has_new, last, before), after, is_followed)
        # The start mark only carries the opening capital, and is written apart from any word.
        follows_word = previous(raw.rows.column[sites.start]) > 0
        return is_half, touches & follows_word & (left | previous(right))

    def _jars(self, one: Keys, other: Keys, both_changed: Flags) -> Flags:
        """Where both words changed, a seam that is merely unseen has the benefit of the doubt."""
        keys = [one[1], other[1], mix(one[1], other[1], 0), mix(one[0], other[0], 1)]
        first, second, endings, words = self.written.count(np.stack(keys))
        expected = first * second / max(self.size, 1)
        is_rare = endings <= _AVOIDED * expected
        jars: Flags = is_rare & (words < 2) & (~both_changed | (expected >= _FEWEST_EXPECTED))
        return jars


def _traits(text: Batch, at: Ints, is_there: Flags | None = None) -> Keys:
    """A row of words and a row of endings, with zeros where there is no word."""
    traits = np.zeros((2, len(at)), np.uint64)
    present = slice(None) if is_there is None else is_there
    traits[0, present], traits[1, present] = text.folded[at[present]], text.ending[at[present]]
    return traits


def _change_keys(old: Keys, new: Keys) -> Keys:
    return mix(old, new, np.arange(2)[:, None])


def _blocks(raw: Batch, post_edit: Batch) -> Ints:
    """A row for each changed stretch: its range of positions in the one text and in the other."""
    blocks = []
    olds, news = raw.folded.tolist(), post_edit.folded.tolist()
    bounds = (raw.rows.starts + 1, raw.rows.ends, post_edit.rows.starts + 1, post_edit.rows.ends)
    for low, high, top, bottom in zip(*(each.tolist() for each in bounds), strict=True):
        start, first = low, top
        for match in Indel.editops(olds[low:high], news[top:bottom]).as_matching_blocks():
            end, last = low + match.a, top + match.b
            if (end, last) != (start, first):
                blocks.append((start, end, first, last))
            start, first = end + match.size, last + match.size
    return np.array(blocks, np.int64).reshape(-1, 4)
