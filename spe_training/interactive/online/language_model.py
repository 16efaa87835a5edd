"""What post-edited text looks like: its word trigrams, its spacing and its corrected endings."""

from collections.abc import Callable
from itertools import pairwise
from math import log

from rapidfuzz.distance import Prefix

from spe_training.interactive.online.changes import Revision
from spe_training.interactive.online.tallies import Tallies
from spe_training.interactive.sentence import Phrase
from spe_training.text.spacing import OnlineSpacing

SHORTEST_STEM = 3
LONGEST_ENDING = 4
# The chance given to a word that nobody has written yet is one in this many.
_WORDS_IN_A_LANGUAGE = 20_000

# A word's log chance anywhere, the log of how much likelier it is here, and how often it was
# written: at all, after the last word, and after the last two.
Odds = tuple[float, float, int, int, int]
Outlook = Callable[[str], Odds]


class OnlineLanguageModel:
    def __init__(self) -> None:
        self.words: Tallies[str] = Tallies(letters=4)
        self.followers: Tallies[Phrase] = Tallies(letters=1)
        self.endings: Tallies[str] = Tallies(letters=1)
        self.spacing = OnlineSpacing()

    def adjust(self, revision: Revision, step: int) -> None:
        text = revision.post_edit
        keys, words = text.keys, text.keys[1:]
        self.words.adjust([""] * len(words), words, step)
        self.followers.adjust([*zip(keys[:-1]), *pairwise(keys[:-1])], words + words[1:], step)
        self.spacing.adjust(text.segment, step)
        for block in revision.blocks:
            if block.end - block.start == block.last - block.first:
                old = revision.raw.phrase(block.start, block.end)
                for before, after in zip(old, text.phrase(block.first, block.last), strict=True):
                    stem = Prefix.similarity(before, after)
                    if stem >= SHORTEST_STEM and len(before) - stem <= LONGEST_ENDING:
                        self.endings.adjust([before[stem:]], [after[stem:]], step)

    def after(self, history: Phrase) -> Outlook:
        """`history` is the last two words, or just the mark of the start."""
        followers = self.followers
        one, two = followers[history[-1:]], followers[history]
        # With Witten-Bell smoothing, a context leaves one count for each word that has followed it.
        share_one = 1 / (followers.totals.get(history[-1:], 0) + len(one)) if one else 0.0
        share_two = 1 / (followers.totals.get(history, 0) + len(two)) if two else 0.0
        left_one, left_two = share_one * len(one) or 1.0, share_two * len(two) or 1.0
        words = self.words[""]
        share = 1 / (self.size + len(words) + 1)
        unseen = share * (len(words) + 1) / _WORDS_IN_A_LANGUAGE

        def look(word: str) -> Odds:
            anywhere, after_one, after_two = words.get(word, 0), one.get(word, 0), two.get(word, 0)
            chance = anywhere * share + unseen
            here = after_two * share_two + left_two * (after_one * share_one + left_one * chance)
            return log(chance), log(here / chance), anywhere, after_one, after_two

        return look

    @property
    def size(self) -> int:
        return self.words.totals.get("", 0)
