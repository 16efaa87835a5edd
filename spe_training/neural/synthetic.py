"""Makes pairs for pre-training, by putting the engine's faults back into good text."""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from rapidfuzz.distance import Prefix

from spe_training.neural.scripts import Script, changed_runs, script_of
from spe_training.statistical.aligner import WordAligner
from spe_training.statistical.inputs import Inputs
from spe_training.text.batch import Batch
from spe_training.text.tokens import MARKS, is_word

Phrase = tuple[str, ...]
_LONGEST_PHRASE = 4
_SHORTEST_STEM = 3
_ENDING_LENGTHS = range(1, 6)
_LEFT_UNTRANSLATED = 0.08


@dataclass(frozen=True)
class Lesson:
    """A segment as words, with what becomes of each."""

    raw: list[str]
    source: list[str]
    script: Script

    @classmethod
    def of(cls, raw: list[str], source: list[str], post_edit: list[str]) -> Self:
        return cls(raw, source, script_of(raw, post_edit))


@dataclass(frozen=True)
class GoodText:
    """Words in the target language. `origins` has each one's source word, or an empty string."""

    words: list[str]
    source: list[str]
    origins: list[str]


def good_text(targets: Batch, sources: Batch) -> list[GoodText]:
    aligner = WordAligner.learn(targets, sources) if sources.is_word.any() else None
    columns = iter(Inputs.align(targets, sources, aligner).origin_column.tolist())
    texts = []
    for words, source in zip(targets.split(), sources.split(), strict=True):
        linked = (source[next(columns)] for _ in words)
        texts.append(GoodText(words, source, [word * is_word(word) for word in linked]))
    return texts


class Spoiler:
    """Undoes each correction about as often as people made it.

    It also leaves some words untranslated, as an engine does with those that it lacks. Between
    close languages, that makes every sentence a lesson in spelling.
    """

    def __init__(self, lessons: Sequence[Lesson], post_edits: Sequence[list[str]]) -> None:
        self._phrases: defaultdict[Phrase, list[Phrase]] = defaultdict(list)
        self._endings: defaultdict[str, list[str]] = defaultdict(list)
        for lesson in lessons:
            for start, end, new in changed_runs(lesson.raw, lesson.script):
                if not new:  # A deletion is undone beside the word that followed it.
                    new, end = (lesson.raw[end],), end + 1
                if len(new) <= _LONGEST_PHRASE and MARKS.isdisjoint(new):
                    self._learn(tuple(lesson.raw[start:end]), new)
        self._seen: Counter[Phrase | str] = Counter()
        for words in post_edits:
            for at, word in enumerate(words):
                self._seen.update(self._phrases_at(words, at) + self._endings_of(word))

    def spoil(self, text: GoodText, chance: random.Random) -> Lesson:
        words, raw, at = text.words, [text.words[0]], 1
        while at < len(words) - 1:
            length, written = self._fault(text, at, chance)
            raw += written
            at += length
        return Lesson.of([*raw, words[-1]], text.source, words)

    def _fault(self, text: GoodText, at: int, chance: random.Random) -> tuple[int, Phrase]:
        word = text.words[at]
        for phrase in self._phrases_at(text.words, at):
            if chance.random() * (self._seen[phrase] + 1) < len(self._phrases[phrase]):
                return len(phrase), chance.choice(self._phrases[phrase])
        for ending in self._endings_of(word):
            if chance.random() * (self._seen[ending] + 1) < len(self._endings[ending]):
                return 1, (word.removesuffix(ending) + chance.choice(self._endings[ending]),)
        if text.origins[at] and is_word(word) and chance.random() < _LEFT_UNTRANSLATED:
            return 1, (text.origins[at],)
        return 1, (word,)

    def _learn(self, old: Phrase, new: Phrase) -> None:
        self._phrases[new].append(old)
        if len(old) == len(new) == 1 and (stem := Prefix.similarity(*old, *new)) >= _SHORTEST_STEM:
            self._endings[new[0][stem - 1 :]].append(old[0][stem - 1 :])

    def _phrases_at(self, words: list[str], at: int) -> list[Phrase]:
        ends = range(min(at + _LONGEST_PHRASE, len(words)), at, -1)
        return [phrase for end in ends if (phrase := tuple(words[at:end])) in self._phrases]

    def _endings_of(self, word: str) -> list[str]:
        endings = (word[-n:] for n in _ENDING_LENGTHS if len(word) - n >= _SHORTEST_STEM - 1)
        return [ending for ending in endings if ending in self._endings]
