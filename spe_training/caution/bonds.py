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
# By words, by endings, and by the old word whatever it became.
_FEWEST_SEEN = np.array([2, 4, 4])
# The very words were changed so often that only words, and no endings, can vouch for a seam.
_FIRMLY_SEEN = 3
# People avoid a pair of endings if it has less than this share of what chance would give it.
_AVOIDED = 0.25
_FEWEST_EXPECTED = 2
_LARGEST_BLOCK = 64


@dataclass(frozen=True)
class Bonds:
    """Counts by word and by ending, which stands in for a tag in any language.

    `changes` has, for an old and a new word in one changed stretch: how often that was, how often
    both opened the stretch, and how often both closed it. It has the same for their
    endings, and for the old word alone. `written` counts the post-edits'
    endings, pairs of endings and pairs of words, of which there were `size`.
    """

    changes: Table
    written: Table
    size: int

    @classmethod
    def learn(cls, raw: Batch, post_edit: Batch) -> Self:
        old, new, (down, height), (across, width) = _cells(raw, post_edit)
        opens, closes = down + across == 0, (down == height - 1) & (across == width - 1)
        words, endings = post_edit.folded, post_edit.ending
        written = [endings, mix(previous(endings), endings, 0), mix(previous(words), words, 1)]
        keys = _change_keys(old, new)
        # The old word alone counts once in each stretch, and opens or closes it by its own place.
        alone = across == 0
        changes = Table.tally(
            np.concatenate([keys[0], keys[1], keys[2, alone]]),
            np.concatenate([opens, opens, down[alone] == 0]),
            np.concatenate([closes, closes, (down == height - 1)[alone]]),
        )
        return cls(changes, Table.tally(np.concatenate(written)), len(post_edit))

    def bound(self, candidates: Candidates) -> Flags:
        """Which candidates are bound to the word on their left, and which to that on the right.

        For each side, a second row has those that are bound firmly.
        """
        sites, new = candidates.sites, candidates.new
        has_old, has_new = sites.end > sites.start, new.rows.lengths > 0
        edges = ((sites.start, new.rows.starts), (sites.end - 1, new.rows.ends - 1))
        sides = []
        for side, (here, there) in enumerate(edges):
            old_words = _traits(sites.inputs.raw, here, has_old)
            seen, *alone = self.changes[_change_keys(old_words, _traits(new, there, has_new))]
            is_bound = (seen >= _FEWEST_SEEN[:, None]) & (alone[side] <= MOST_ALONE * seen)
            # What is known of the very words overrules what is known of their endings.
            never_alone = alone[side][0] == 0
            shrinks = candidates.growth < 0
            is_firm = is_bound[0] & ((seen[0] >= _FIRMLY_SEEN) | shrinks)
            is_firm |= is_bound[2] & never_alone & shrinks
            sides.append([is_firm | is_bound[0] | (is_bound[1] & never_alone), is_firm])
        return np.array(sides)

    def halves(self, made: Candidates) -> tuple[Flags, Flags]:
        """Of edits made together: which are half made, and which are whole with the one before.

        A bound edit is whole if people write such forms as it now stands between.
        """
        sites, new, raw = made.sites, made.new, made.sites.inputs.raw
        (left, firmly_left), (right, firmly_right) = self.bound(made)
        touches = sites.start == previous(sites.end)
        touches[:1] = False
        is_followed = np.append(touches[1:], False)
        has_new = new.rows.lengths > 0
        before, after = _traits(raw, sites.left), _traits(raw, sites.end)
        first = np.where(has_new, _traits(new, new.rows.starts, has_new), after)
        last = np.where(has_new, _traits(new, new.rows.ends - 1, has_new), before)
        before = np.where(touches, np.roll(last, 1, axis=1), before)
        after = np.where(is_followed, np.roll(first, -1, axis=1), after)
        first, last = np.where(has_new, first, after), np.where(has_new, last, before)
        is_half = left & self._jars(before, first, touches, firmly_left)
        is_half |= right & self._jars(last, after, is_followed, firmly_right)
        # What is left of a shortened phrase may sit well by its neighbour, and still lack a part.
        is_half |= (made.growth < 0) & ((firmly_left & ~touches) | (firmly_right & ~is_followed))
        # The start mark only carries the opening capital, and is written apart from any word.
        follows_word = previous(raw.rows.column[sites.start]) > 0
        return is_half, touches & follows_word & (left | previous(right))

    def _jars(self, one: Keys, other: Keys, both_changed: Flags, is_firm: Flags) -> Flags:
        """Where both words changed, a seam that is merely unseen has the benefit of the doubt."""
        keys = [one[1], other[1], mix(one[1], other[1], 0), mix(one[0], other[0], 1)]
        first, second, endings, words = self.written.count(np.stack(keys))
        expected = first * second / max(self.size, 1)
        is_rare = (endings <= _AVOIDED * expected) | (is_firm & ~both_changed & (words == 0))
        jars: Flags = is_rare & (words < 2) & (~both_changed | (expected >= _FEWEST_EXPECTED))
        return jars


def word_changes(raw: Batch, post_edit: Batch) -> tuple[Keys, Keys]:
    """Each old word with each new word of its changed stretch. An empty side is a zero."""
    old, new, _, _ = _cells(raw, post_edit)
    return old[0], new[0]


def _cells(raw: Batch, post_edit: Batch) -> tuple[Keys, Keys, tuple[Ints, Ints], tuple[Ints, Ints]]:
    """The traits of those pairs, and for each side the word's place and the stretch's length."""
    start, end, first, last = _blocks(raw, post_edit).T
    # An empty side counts as one word, so that insertions and deletions have their place.
    height, width = np.maximum(end - start, 1), np.maximum(last - first, 1)
    cells = Rows(np.where(height * width <= _LARGEST_BLOCK, height * width, 0))
    block = cells.row
    down, across = np.divmod(cells.column, width[block])
    old = _traits(raw, start[block] + down, (end > start)[block])
    new = _traits(post_edit, first[block] + across, (last > first)[block])
    return old, new, (down, height[block]), (across, width[block])


def _traits(text: Batch, at: Ints, is_there: Flags | None = None) -> Keys:
    """A row of words and a row of endings, with zeros where there is no word."""
    traits = np.zeros((2, len(at)), np.uint64)
    present = slice(None) if is_there is None else is_there
    traits[0, present], traits[1, present] = text.folded[at[present]], text.ending[at[present]]
    return traits


def _change_keys(old: Keys, new: Keys) -> Keys:
    return np.stack([mix(old[0], new[0], 0), mix(old[1], new[1], 1), mix(old[0], 2)])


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
