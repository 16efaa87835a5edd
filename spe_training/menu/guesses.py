"""Other words for each word of a draft. The net is wide, since a wrong guess is only offered."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from heapq import nlargest
from typing import NamedTuple

from rapidfuzz.distance import Indel, Prefix
from rapidfuzz.process import extract

from spe_training.statistical.counts.lexicon import Lexicon
from spe_training.statistical.reading import Reading
from spe_training.text.arrays import where
from spe_training.text.casing import case_of, recase
from spe_training.text.tokens import is_word

_DOUBTFUL = 0.04
_FAMILIAR = 3
_LONGEST_WORD = 40
_SHORTEST_STEM = 4
_MOST_RELATIVES = 200
_EACH = 5
_BREADTH = 2
_UNKNOWN_SPELLINGS = 6


class Reason(StrEnum):
    """A guess is explained by the first of these that made it."""

    CORRECTION = "earlier correction"
    TRANSLATION = "other translation"
    SOURCE = "source word"
    INFLECTION = "inflection"
    ENDING = "ending"
    RESPELLING = "respelling"
    RELATIVE = "other form"
    SPELLER = "spelling"
    LIKE = "similar word"


class Guess(NamedTuple):
    """`score` is on the scale of its `reason`."""

    at: int
    word: str
    reason: Reason
    score: float


@dataclass(frozen=True)
class WordList:
    """The words that a model knows, in lower case."""

    counts: dict[str, int]

    @cached_property
    def ordered(self) -> list[str]:
        return sorted(self.counts)

    def relatives(self, word: str) -> dict[str, float]:
        """Words that differ only towards the end, with the share of their letters in common."""
        stem = word[: max(len(word) - 3, _SHORTEST_STEM)]
        start = bisect_left(self.ordered, stem)
        near = self.ordered[start : start + _MOST_RELATIVES] if len(stem) >= _SHORTEST_STEM else []
        shares = {
            other: Prefix.normalized_similarity(word, other)
            for other in near
            if other.startswith(stem) and len(other) <= len(word) + 4
        }
        return _best(shares, _EACH)

    def like(self, word: str) -> dict[str, float]:
        scorer = Indel.normalized_similarity
        found = extract(word, self.ordered, scorer=scorer, score_cutoff=0.7, limit=3)
        return {other: score for other, score, _ in found}


def guesses(
    reading: Reading, drafted: Mapping[int, str], lexicon: Lexicon | None, words: WordList
) -> Iterator[Guess]:
    """`drafted` has the word that now stands at each raw position where one replaced another."""
    inputs, suspicion, knowledge = reading.inputs, reading.suspicion, reading.knowledge
    raw = inputs.raw.words
    places = where(inputs.raw.is_word & (suspicion.changed > _DOUBTFUL))
    places = [at for at in places if len(raw[at]) <= _LONGEST_WORD]
    origins = {at: inputs.source.words[inputs.origin[at]] for at in places}
    origins = {at: w for at, w in origins.items() if is_word(w) and len(w) <= _LONGEST_WORD}
    rare = {at for at in places if suspicion.seen[at] < _FAMILIAR}
    strange = sorted({word.lower() for at in rare for word in (raw[at], origins.get(at, raw[at]))})
    spelled = knowledge.transducer.spellings(strange, reading.letter_model, _BREADTH)
    spellings = dict(zip(strange, spelled, strict=True))
    for at in places:
        word, shown, origin = raw[at].lower(), drafted.get(at, raw[at]), origins.get(at, "")
        found = list(_forms(reading, word, shown.lower(), words))
        if lexicon:
            found.append((Reason.CORRECTION, dict(lexicon.corrections.get(word, ()))))
            found.append((Reason.TRANSLATION, dict(lexicon.translations.get(origin.lower(), ()))))
        if at in rare:
            found += [
                (Reason.RESPELLING, _likeliest(spellings[each], reading))
                for each in dict.fromkeys((origin.lower() or word, word))
            ]
            found += _mendings(reading, shown, words)
        case = case_of(raw[at])
        for reason, forms in found:
            for form, score in forms.items():
                if is_word(form):
                    yield Guess(at, recase([form], case)[0], reason, score)
        if origin and (at in rare or not origin.islower()):
            yield Guess(at, origin, Reason.SOURCE, 1)


def _forms(
    reading: Reading, word: str, shown: str, words: WordList
) -> Iterator[tuple[Reason, dict[str, float]]]:
    knowledge, vocabulary = reading.knowledge, reading.vocabulary
    yield Reason.INFLECTION, knowledge.inflections.forms(word, vocabulary)
    for each in dict.fromkeys((word, shown)):
        forms = {form: rate for rate, form in reversed(knowledge.endings.ranked(each)[:20])}
        known = {form: rate for form, rate in forms.items() if vocabulary.knows(form)}
        yield Reason.ENDING, _best(known, _EACH) | _best(forms, 0 if reading.speller else 3)
        yield Reason.RELATIVE, words.relatives(each)


def _mendings(
    reading: Reading, shown: str, words: WordList
) -> Iterator[tuple[Reason, dict[str, float]]]:
    if reading.vocabulary.knows(shown) or len(shown) < _SHORTEST_STEM:
        return
    yield Reason.LIKE, words.like(shown.lower())
    if reading.speller:
        # Hunspell's own suggestions take it up to a quarter of a second a word.
        near = reading.knowledge.transducer.slips(shown.lower())
        case, accepts = case_of(shown), reading.speller.accepts
        found = {form: near[form] for form in near if accepts(recase([form], case)[0])}
        yield Reason.SPELLER, _best(found, _EACH)


def _likeliest(spellings: list[tuple[float, str]], reading: Reading) -> dict[str, float]:
    scores = {text: score for score, text in spellings}
    known = {text: score for text, score in scores.items() if reading.vocabulary.knows(text)}
    return _best(scores, _UNKNOWN_SPELLINGS) | _best(known, _EACH)


def _best(scores: dict[str, float], most: int) -> dict[str, float]:
    return dict(nlargest(most, scores.items(), key=lambda entry: entry[1]))
