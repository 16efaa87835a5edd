"""Asks every proposer for its candidates. Those that guess are asked only about doubtful words."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache

from spe_training.statistical.candidates import Candidates, Origin, Proposal
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.proposers import plain
from spe_training.statistical.proposers.respellings import respell
from spe_training.statistical.reading import Reading
from spe_training.text.arrays import where
from spe_training.text.casing import case_of, recase
from spe_training.text.tokens import is_word

# The chances of being changed that earn a word other endings, and the costlier guesses.
_DOUBTFUL = 0.15
_SUSPECT = 0.4
_UNVOUCHED = 0.03
# A word seen this often has its own corrections among the phrases.
_FAMILIAR = 5


def propose(reading: Reading) -> Candidates:
    inputs, knowledge, suspicion = reading.inputs, reading.knowledge, reading.suspicion
    doubt = suspicion.changed * inputs.raw.is_word
    doubtful = where(doubt > _DOUBTFUL)
    is_unfamiliar = (doubt > _SUSPECT) & (suspicion.seen < _FAMILIAR)
    unfamiliar = where(is_unfamiliar)
    # With no dictionary, an untranslated word passes for a cognate until it is respelled.
    is_unvouched = inputs.copied & (suspicion.seen == 0) & (reading.speller is None)
    foreign = where(is_unfamiliar | (is_unvouched & (doubt > _UNVOUCHED)))
    proposals = {
        Origin.PHRASE: knowledge.phrase_table.propose(inputs),
        Origin.NUMBER: knowledge.numbers.propose(inputs.raw),
        Origin.ENDING: _other_forms(reading, doubtful, knowledge.endings.forms),
        Origin.INFLECTION: _other_forms(reading, unfamiliar, knowledge.inflections.forms),
        Origin.RESPELLING: _respellings(reading, foreign),
        Origin.SOURCE: plain.source_words(inputs, suspicion),
        Origin.CASE: plain.recasings(inputs, suspicion),
        Origin.ORDER: plain.swaps(inputs, suspicion),
        Origin.DELETION: plain.deletions(inputs, suspicion),
    }
    wanted = {
        origin: found for origin, found in proposals.items() if origin not in reading.recipe.without
    }
    return Candidates.gather(inputs, wanted)


def _other_forms(
    reading: Reading,
    positions: Iterable[int],
    forms: Callable[[str, Vocabulary], Mapping[str, float]],
) -> Iterator[Proposal]:
    words = reading.inputs.raw.words
    forms_of = cache(lambda word: forms(word, reading.vocabulary))
    for at in positions:
        yield from _replacements(at, words[at], forms_of(words[at].lower()))


def _respellings(reading: Reading, positions: Iterable[int]) -> Iterator[Proposal]:
    """Respell the source word where it is known, since the engine may have lost its ending."""
    inputs, knowledge = reading.inputs, reading.knowledge
    words = inputs.raw.words
    origins = {at: inputs.source.words[inputs.origin[at]] for at in positions}
    origins = {at: origin if is_word(origin) else words[at] for at, origin in origins.items()}
    spellings = respell(
        sorted({*origins.values()}), knowledge.transducer, reading.letter_model, reading.vocabulary
    )
    for at, origin in origins.items():
        yield from _replacements(at, words[at], spellings.get(origin, {}))


def _replacements(at: int, word: str, forms: Mapping[str, float]) -> Iterator[Proposal]:
    case = case_of(word)
    for form, score in forms.items():
        if is_word(form):
            yield Proposal(at, at + 1, recase([form], case), score)
