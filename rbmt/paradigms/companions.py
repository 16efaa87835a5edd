"""Second entries that words of some paradigms need, on a stem with one letter changed.

Spanish `abandonar` has one on `abandón`, without which `abandónalo` is unknown.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from rbmt.paradigms.dix.forms import Form
from rbmt.paradigms.dix.monodix import Monodix, Paradigm
from rbmt.paradigms.lexicon import Lexicon, SuffixIndex, Word

_CONTEXT = 2


class _Change(NamedTuple):
    from_end: int
    letter: str

    def apply(self, stem: str) -> str:
        at = len(stem) - self.from_end
        return stem[:at] + self.letter + stem[at + 1 :]


class Companions:
    """Learns which paradigms have a companion, and changes a new stem as like ones were."""

    def __init__(self, monodix: Monodix, lexicon: Lexicon) -> None:
        self._changes: defaultdict[tuple[Paradigm, str], Counter[_Change]] = defaultdict(Counter)
        self._letters: defaultdict[Paradigm, Counter[tuple[str, str]]] = defaultdict(Counter)
        pairs: Counter[tuple[Paradigm, Paradigm]] = Counter()
        for (stem, main), companion, change in dict.fromkeys(_examples(monodix, lexicon)):
            pairs[main, companion] += 1
            self._letters[companion][stem[-change.from_end], change.letter] += 1
            for length in range(change.from_end, change.from_end + _CONTEXT + 1):
                self._changes[companion, stem[-length:]][change] += 1
        sizes = Counter(word.paradigm for word in lexicon.words)
        self._paradigms: defaultdict[Paradigm, list[Paradigm]] = defaultdict(list)
        for (main, companion), count in pairs.items():
            if 2 * count > sizes[main]:
                self._paradigms[main].append(companion)
        self._index = SuffixIndex(
            dict.fromkeys(p for each in self._paradigms.values() for p in each)
        )

    def split(self, form: str) -> Iterator[Word]:
        """The words whose companions would give the form."""
        for altered in self._index.split(form):
            stems = {
                altered.stem[:at] + old + altered.stem[at + 1 :]: None
                for old, new in self._letters[altered.paradigm]
                if (at := altered.stem.rfind(new)) >= 0
            }
            for main, companions in self._paradigms.items():
                if altered.paradigm in companions:
                    words = (Word(stem, main) for stem in stems)
                    yield from (word for word in words if altered in self.of(word))

    def of(self, word: Word) -> list[Word]:
        """Each changed stem with its paradigm."""
        return [
            Word(change.apply(word.stem), companion)
            for companion in self._paradigms.get(word.paradigm, ())
            if (change := self._change(word.stem, companion))
        ]

    def _change(self, stem: str, companion: Paradigm) -> _Change | None:
        for start in range(len(stem)):
            if changes := self._changes.get((companion, stem[start:])):
                return changes.most_common(1)[0][0]
        for from_end, letter in enumerate(reversed(stem), 1):
            for (old, new), _ in self._letters[companion].most_common():
                if old == letter:
                    return _Change(from_end, new)
        return None


def _examples(monodix: Monodix, lexicon: Lexicon) -> Iterator[tuple[Word, Paradigm, _Change]]:
    for entry in monodix.entries:
        match entry.parts:
            case (Form(altered, stem), Paradigm() as companion) if (
                altered != stem and len(altered) == len(stem) and not entry.direction
            ):
                places = [at for at, letter in enumerate(stem) if altered[at] != letter]
                if len(places) > 1:
                    continue
                lemma = stem + companion.endings[0].lemma if companion.endings else stem
                for word in lexicon.analyse(lemma):
                    if word.stem == stem and word.paradigm is not companion:
                        yield word, companion, _Change(len(stem) - places[0], altered[places[0]])
