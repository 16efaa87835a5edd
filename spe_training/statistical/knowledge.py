"""Everything that is counted from a set of post-edits."""

from dataclasses import dataclass
from typing import Self

from spe_training.spelling import WordChecker
from spe_training.statistical.corpus import Corpus
from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.counts.neighbours import Neighbours
from spe_training.statistical.counts.phrases import PhraseCounts, PhraseTable, known_sites
from spe_training.statistical.counts.suspicion import WordFates
from spe_training.statistical.counts.transducer import Transducer, learn_letters
from spe_training.statistical.counts.vocabulary import count_words
from spe_training.statistical.proposers import pairs
from spe_training.statistical.proposers.endings import Endings
from spe_training.statistical.proposers.inflections import Inflections
from spe_training.statistical.proposers.numbers import NumberFormats
from spe_training.statistical.proposers.respellings import learn_spelling
from spe_training.statistical.table import Table

_WORD_ORDER = 4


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
    def learn(cls, corpus: Corpus, speller: WordChecker | None) -> Self:
        raw, post_edit = corpus.inputs.raw, corpus.post_edit
        sites = known_sites(corpus.inputs, Table.tally(corpus.edited.pattern))
        counts = PhraseCounts.learn(corpus, sites)
        corrections = pairs.corrections(corpus)
        words = count_words(post_edit)
        return cls(
            phrase_table=PhraseTable.learn(corpus, counts),
            phrase_counts=counts,
            neighbours=Neighbours.learn(corpus, sites),
            fates=WordFates.learn(corpus, speller),
            endings=Endings.learn(corrections),
            inflections=Inflections.learn(corrections),
            numbers=NumberFormats.learn(corpus),
            transducer=learn_spelling(pairs.translations(corpus) or corrections),
            words=words,
            word_model=LanguageModel.learn(post_edit.rows, post_edit.folded, _WORD_ORDER),
            raw_model=LanguageModel.learn(raw.rows, raw.folded, _WORD_ORDER),
            ending_model=LanguageModel.learn(post_edit.rows, post_edit.ending, _WORD_ORDER),
            letter_model=learn_letters(words),
        )
