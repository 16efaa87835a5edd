"""Learns from a dictionary's own words how a language inflects one part of speech."""

import re
import unicodedata
from collections import Counter, defaultdict

from rbmt.mending.readings import QUEUE, parse
from rbmt.mending.tags import NAME, Tags

LONGEST_ENDING = 3
_BLOCK = 128
_READINGS = 200
_FORM = re.compile(r"^\0*([^<\n]*)((?:<[^>]*>)+)([^:\n]*):(.+)$", re.MULTILINE)


class Sample:
    """Read from the output of `lt-paradigm`."""

    def __init__(self, listed: str) -> None:
        endings: Counter[tuple[str, str]] = Counter()
        heads: Counter[bool] = Counter()
        forms = _FORM.findall(listed)
        spread = forms[:: len(forms) // _READINGS + 1]
        self.readings = [parse(lemma + tags)[0] for lemma, tags, _, _ in spread]
        for lemma, tags, queue, surface in forms:
            if " " not in surface:
                endings[tags, surface[-LONGEST_ENDING:]] += 1
            elif surface != lemma + queue.removeprefix(QUEUE):
                heads[surface.split()[0] == lemma.split()[0]] += 1
        self.head_last = heads[True] > heads[False]
        """Whether multiwords mostly inflect at their end, as "search engines" does."""
        self._shapes: defaultdict[str, Counter[Tags]] = defaultdict(Counter)
        for (tags, ending), count in endings.items():
            for start in range(len(ending) + 1):
                self._shapes[ending[start:]][parse(tags)[0].tags] += count

    def shapes(self, ending: str = "") -> Counter[Tags]:
        """How many forms with this ending, of up to `LONGEST_ENDING` letters, have each tags."""
        return self._shapes.get(ending, Counter())


def sample_patterns(pos: str, like: str) -> tuple[str, ...]:
    """Patterns for the words in the script of the word `like`.

    A bare wildcard would list every acronym and Roman numeral that a regular expression allows.
    """
    letter = next(filter(str.isalpha, unicodedata.normalize("NFD", like.lower())), "a")
    start = ord(letter) // _BLOCK * _BLOCK
    initials = [
        c for c in map(chr, range(start, start + _BLOCK)) if c.isalpha() and not c.isupper()
    ]
    if pos == NAME:
        initials = [first.upper() + second for first in initials for second in initials[:5]]
    return tuple(f"{initial}*<{pos}><*>" for initial in initials)
