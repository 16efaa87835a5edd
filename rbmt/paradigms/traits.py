"""What Apertium's tags mean to a speaker."""

from collections.abc import Iterable

from rbmt.paradigms.dix.monodix import Paradigm, Tags
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon
from rbmt.paradigms.questions import Kind

CLASSES = {
    Kind.NOUN: {"n"},
    Kind.VERB: {"vblex", "v"},
    Kind.ADJECTIVE: {"adj"},
    Kind.ADVERB: {"adv"},
    Kind.NAME: {"np"},
}
_LEXICAL = CLASSES | {
    Kind.PERSON: {"ant", "cog"},
    Kind.SURNAME: {"cog"},
    Kind.PLACE: {"loc", "top"},
    Kind.ORGANISATION: {"org"},
    Kind.ACRONYM: {"acr"},
    Kind.ANIMATE: {"aa"},
    Kind.TRANSITIVE: {"tv"},
}
GENDERS = {
    Kind.MASCULINE: {"m", "mf", "mfn", "ma", "mi"},
    Kind.FEMININE: {"f", "mf", "mfn"},
    Kind.NEUTER: {"nt", "mfn"},
}
NUMBERS = {Kind.SINGULAR: {"sg", "sp"}, Kind.PLURAL: {"pl", "sp"}}
_NOMINAL = {"n", "np", "adj"}
_EXAMPLES = 3


def traits_of(readings: Iterable[Tags]) -> set[Kind]:
    """The traits that a form with these readings can have."""
    return {
        kind
        for tags in readings
        for kind, marks in (_LEXICAL | GENDERS | NUMBERS).items()
        if marks.intersection(tags) and (kind in _LEXICAL or tags[0] in _NOMINAL)
    }


def lemma_traits(paradigm: Paradigm) -> set[Kind]:
    """The traits of the paradigm's words, whatever form they are in."""
    traits = traits_of(tags for each in paradigm.readings.values() for tags in each)
    return traits - NUMBERS.keys() if traits >= NUMBERS.keys() else traits


def find_examples(lexicon: Lexicon, frequencies: Frequencies) -> dict[Kind, tuple[str, ...]]:
    """For each lexical trait, common lemmas that cannot be taken for another word."""
    traits = {paradigm: lemma_traits(paradigm) & _LEXICAL.keys() for paradigm in lexicon.paradigms}
    examples: dict[Kind, list[str]] = {kind: [] for kind in _LEXICAL}
    for word in sorted(lexicon.words, key=lambda word: frequencies(word.lemma), reverse=True):
        wanted = [kind for kind in traits.get(word.paradigm, ()) if len(examples[kind]) < _EXAMPLES]
        is_clear = len(word.lemma) > 3 and word.lemma.isalpha()
        if wanted and is_clear and lexicon.is_only(word.lemma, word):
            for kind in wanted:
                examples[kind].append(word.lemma)
    return {kind: tuple(lemmas) for kind, lemmas in examples.items()}
