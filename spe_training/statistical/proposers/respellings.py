"""Spells a source word the target language's way, preferring spellings known to exist."""

from collections.abc import Iterable, Sequence
from itertools import islice

from rapidfuzz.distance import Indel

from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.counts.transducer import Transducer
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.text.casing import case_of, recase

_LEAST_LIKENESS = 0.5
_LONGEST_WORD = 40
_MOST_LOOKED_UP = 10
_KNOWN_OFFERED = 3
_UNKNOWN_OFFERED = 2


def learn_spelling(pairs: Iterable[tuple[str, str]]) -> Transducer:
    """Learn from those pairs that look like cognates."""
    return Transducer.learn(
        pair for pair in pairs if Indel.normalized_similarity(*pair) >= _LEAST_LIKENESS
    )


def respell(
    words: Sequence[str],
    transducer: Transducer,
    letter_model: LanguageModel,
    vocabulary: Vocabulary,
) -> dict[str, dict[str, float]]:
    """For each word, lower-case spellings with their log probabilities."""
    words = [word for word in words if len(word) <= _LONGEST_WORD]
    offers = {}
    for word, spellings in zip(
        words, transducer.spellings([word.lower() for word in words], letter_model), strict=True
    ):
        case = case_of(word)
        likely = spellings[:_MOST_LOOKED_UP]
        known = (entry for entry in likely if vocabulary.knows(recase([entry[1]], case)[0]))
        chosen = [*islice(known, _KNOWN_OFFERED)]
        chosen += spellings[: 1 if chosen else _UNKNOWN_OFFERED]
        offers[word] = {text: score for score, text in chosen}
    return offers
