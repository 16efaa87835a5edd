"""Everything counted from a set of post-edits, and the candidates that it proposes."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Self

import numpy as np

from spe_training.statistical.candidates import Candidates, Origin, Proposal
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.inputs import Inputs
from spe_training.statistical.language_model import LanguageModel
from spe_training.statistical.neighbours import Neighbours
from spe_training.statistical.phrases import PhraseCounts, PhraseTable, known_sites
from spe_training.statistical.proposers import pairs, plain
from spe_training.statistical.proposers.endings import Endings
from spe_training.statistical.proposers.inflections import Inflections
from spe_training.statistical.proposers.numbers import NumberFormats
from spe_training.statistical.proposers.respellings import learn_spelling, respell
from spe_training.statistical.sites import Sites
from spe_training.statistical.suspicion import Suspicion, WordFates
from spe_training.statistical.table import Table
from spe_training.statistical.transducer import Transducer, letters_of
from spe_training.statistical.vocabulary import Vocabulary, count_words
from spe_training.text.batch import Batch
from spe_training.text.casing import case_of, recase
from spe_training.text.tokens import is_word

ORDER = 4


@dataclass(frozen=True)
class Knowledge:
    phrase_table: PhraseTable
    phrase_counts: PhraseCounts
    neighbours: Neighbours
    fates: WordFates
    endings: Endings
    inflections: Inflections
    numbers: NumberFormats
    transducer: Transducer
    words: dict[str, int]
    word_model: LanguageModel
    raw_model: LanguageModel
    ending_model: LanguageModel
    letter_model: LanguageModel

    @classmethod
    def learn(cls, corpus: Corpus, outside: Vocabulary) -> Self:
        raw, post_edit = corpus.inputs.raw, corpus.post_edit
        edited = Sites(corpus.inputs, *corpus.spans)
        sites = known_sites(corpus.inputs, Table.tally(edited.pattern))
        counts = PhraseCounts.learn(corpus, sites, edited)
        corrections = pairs.corrections(corpus)
        words = count_words(post_edit)
        return cls(
            phrase_table=PhraseTable.learn(corpus, edited, counts),
            phrase_counts=counts,
            neighbours=Neighbours.learn(corpus, sites, edited),
            fates=WordFates.learn(corpus, outside),
            endings=Endings.learn(corrections),
            inflections=Inflections.learn(corrections),
            numbers=NumberFormats.learn(corpus),
            transducer=learn_spelling(pairs.translations(corpus) or corrections),
            words=words,
            word_model=LanguageModel.learn(post_edit.rows, post_edit.folded, ORDER),
            raw_model=LanguageModel.learn(raw.rows, raw.folded, ORDER),
            ending_model=LanguageModel.learn(post_edit.rows, post_edit.ending, ORDER),
            letter_model=LanguageModel.learn(*letters_of(sorted({w.lower() for w in words})), 5),
        )

    def propose(
        self, inputs: Inputs, suspicion: Suspicion, vocabulary: Vocabulary, without: Container[str]
    ) -> Candidates:
        raw = inputs.raw
        doubtful = np.flatnonzero(raw.is_word & (suspicion.changed > 0.1)).tolist()
        origins = {at: inputs.source.words[inputs.origin[at]] for at in doubtful}
        origins = {at: word if is_word(word) else raw.words[at] for at, word in origins.items()}
        origins = {at: word for at, word in origins.items() if suspicion.seen[at] < 5}
        spellings = respell(sorted(set(origins.values())), self.transducer, vocabulary)
        endings = cache(partial(self.endings.forms, vocabulary=vocabulary))
        inflections = cache(partial(self.inflections.forms, vocabulary=vocabulary))
        proposals = {
            Origin.PHRASE: self.phrase_table.propose(inputs),
            Origin.NUMBER: self.numbers.propose(raw),
            Origin.ENDING: _forms(raw, {at: endings(raw.words[at].lower()) for at in doubtful}),
            Origin.INFLECTION: _forms(
                raw, {at: inflections(raw.words[at].lower()) for at in origins}
            ),
            Origin.RESPELLING: _forms(
                raw, {at: spellings.get(word, {}) for at, word in origins.items()}
            ),
            Origin.SOURCE: plain.source_words(inputs, suspicion),
            Origin.CASE: plain.recasings(inputs, suspicion),
            Origin.ORDER: plain.swaps(inputs, suspicion),
            Origin.DELETION: plain.deletions(inputs, suspicion),
        }
        return Candidates.gather(inputs, {k: v for k, v in proposals.items() if k not in without})


def _forms(raw: Batch, offers: Mapping[int, Mapping[str, float]]) -> Iterator[Proposal]:
    for at, forms in offers.items():
        case = case_of(raw.words[at])
        for form, score in forms.items():
            yield Proposal(at, at + 1, recase([form], case), score)
