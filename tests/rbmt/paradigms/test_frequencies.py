import pytest

from rbmt import Language
from rbmt.paradigms import BadWordList, Frequencies


def test_a_list_is_counted_whatever_the_case_and_normalisation():
    counts = Frequencies.from_list(["Más\t2", "", "ma\u0301s\t3", "raro\t0.5", "nunca\t0"], "x")
    assert (counts("MÁS"), counts("nunca"), counts.floor) == (5, 0, 0.5)


@pytest.mark.parametrize("line", ["gato 3", "gato\tmany", "gato\t-1", "gato\tnan", "\t3"])
def test_a_bad_line_is_named(line):
    with pytest.raises(BadWordList, match="list, line 2: expected word<TAB>count"):
        Frequencies.from_list(["perro\t1", line], "list")


def test_text_is_cut_into_words():
    counts = Frequencies.from_text(["L'home, la col·lecció i l'home."])
    assert (counts("home"), counts("col·lecció")) == (2, 1)


def test_a_language_gets_its_own_list_or_none():
    icelandic = Frequencies.for_language(Language.parse("isl"))
    assert icelandic("og") > icelandic("hestur") > 0
    assert not Frequencies.for_language(Language.parse("eu"))
