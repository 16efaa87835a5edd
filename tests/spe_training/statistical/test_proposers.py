"""Corrections carried over to words that nobody has corrected."""

from collections import Counter

from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.counts.transducer import letters_of
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.proposers.endings import Endings
from spe_training.statistical.proposers.inflections import Inflections
from spe_training.statistical.proposers.respellings import learn_spelling, respell


def knowing(*words):
    return Vocabulary(dict.fromkeys(words, 1), {}, None)


def test_a_correction_is_inflected():
    inflections = Inflections.learn(Counter({("arxiu", "fitxer"): 3}))
    assert "fitxers" in inflections.forms("arxius", knowing("fitxers"))
    assert inflections.forms("carpeta", knowing("fitxers")) == {}


def test_an_ending_changes_as_on_other_words():
    endings = Endings.learn((f"{stem}ar", f"{stem}eu") for stem in ("torn", "guard", "edit"))
    assert list(endings.forms("copiar", knowing("copieu"))) == ["copieu"]


def test_an_unknown_word_is_respelled_letter_by_letter():
    pairs = [("период", "перыяд"), ("принцип", "прынцып"), ("мир", "мір"), ("три", "тры")]
    letters = LanguageModel.learn(*letters_of([new for _, new in pairs]), 3)
    offers = respell(["Рим"], learn_spelling(pairs), letters, knowing("Рым"))["Рим"]
    assert max(offers, key=offers.get) == "рым"
