"""Serbian goes into Apertium in Latin letters, and comes out in the script that was asked for."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rbmt import Pair, Translation, WordLink
from rbmt.serbian import Alphabets, to_latin
from tests.rbmt.support import linked_words, unknown_words

TO_CYRILLIC = Alphabets.between(Pair.parse("sl-sr"), Pair.parse("slv-hbs"))


@pytest.mark.parametrize(
    ("cyrillic", "latin"),
    [
        ("Љубав, њива и џеп", "Ljubav, njiva i džep"),
        ("ЉУБАВ", "LJUBAV"),
        ("инјекција, надживети", "injekcija, nadživeti"),
        ("Ђорђе је 1.000 км од Чачка", "Đorđe je 1.000 km od Čačka"),
    ],
)
def test_both_ways(cyrillic, latin):
    assert to_latin(cyrillic) == latin
    assert TO_CYRILLIC.receive("", Translation(latin)).text == cyrillic


def test_what_is_not_serbian_keeps_its_letters():
    assert to_latin("Пушкин, Толстой") == "Puškin, Толстой"
    text = "U XIX veku: Windows, primer.org, Kranj"
    out = TO_CYRILLIC.receive("V XIX", Translation(text, ((33, 38),)))
    assert out.text == "У XIX веку: Windows, primer.org, Kranj"
    assert unknown_words(out) == ["Kranj"]


@given(st.lists(st.text("аљЉњџЏђжab1", min_size=1, max_size=5), min_size=1, max_size=6))
def test_links_to_the_latin_words_become_links_to_the_words_as_written(words):
    source = " ".join(words)
    alphabets = Alphabets.between(Pair.parse("sr-sl"), Pair.parse("hbs-slv"))
    sent, links, at = alphabets.send(source), [], 0
    for word in sent.split():
        links.append(WordLink((at, at + len(word)), (at, at + len(word))))
        at += len(word) + 1
    received = alphabets.receive(source, Translation(sent, (), tuple(links)))
    assert linked_words(source, received) == list(zip(words, sent.split(), strict=True))


@pytest.mark.parametrize(
    ("pair", "source", "text"),
    [
        ("sr-sl", "Љубав и њива.", "Ljubezen in njiva."),
        ("sr-sl", "Ljubav i njiva.", "Ljubezen in njiva."),
        ("sl-sr", "Reka je lepa.", "Река је лепа."),
        ("sl-sr_Latn", "Reka je lepa.", "Reka je lepa."),
        ("sr-mk", "Град Жабљак", "Град Жабљак"),
    ],
)
def test_real_pairs(apertium, pair, source, text):
    assert apertium(pair).translate(source).text == text


def test_a_half_known_word_does_not_mix_scripts(apertium):
    assert not re.search("[a-zčćšžđ]", apertium("sr-mk").translate("Ово обавештење.").text)


def test_a_pronoun_that_cannot_be_generated_shows_as_its_source_and_not_as_a_lemma(apertium):
    done = apertium("sl-sr").translate("To ga ne zanima.")
    assert (done.text, unknown_words(done)) == ("То ga не zanima.", ["ga", "zanima"])
