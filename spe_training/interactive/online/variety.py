"""How much of a segment is new, against how much is usually new in the text learned online."""

from collections import Counter
from itertools import pairwise

from spe_training.caution.familiarity import chance_of_kinship, strangeness, usual_share
from spe_training.interactive.online.tallies import adjust
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.text.tokens import is_word


class Variety:
    """Counts words and pairs of words. What was seen just once tells how much is still unseen."""

    def __init__(self) -> None:
        self._seen: Counter[Phrase] = Counter()
        self._once = [0, 0]
        self._all = [0, 0]

    def adjust(self, raw: Sentence, step: int) -> None:
        for kind, phrases in enumerate(_plain_phrases(raw)):
            distinct = set(phrases)
            before = [*map(self._seen.get, distinct)].count(1)
            adjust(self._seen, phrases, step)
            self._once[kind] += [*map(self._seen.get, distinct)].count(1) - before
            self._all[kind] += step * len(phrases)

    def trust(self, raw: Sentence) -> float:
        """The chance that the segment is of the kind that was counted."""
        against = 0.0
        for phrases, once, count in zip(_plain_phrases(raw), self._once, self._all, strict=True):
            unseen = sum(phrase not in self._seen for phrase in phrases)
            against += strangeness(unseen, len(phrases), usual_share(once, count))
        return chance_of_kinship(against)


def _plain_phrases(raw: Sentence) -> tuple[list[Phrase], list[Phrase]]:
    """Names are new in text of any kind, so only words in lower case count."""
    plain = [at for at, token in enumerate(raw.tokens, 1) if token.islower() and is_word(token)]
    pairs = [raw.keys[one : other + 1] for one, other in pairwise(plain) if other == one + 1]
    return [(raw.keys[at],) for at in plain], pairs
