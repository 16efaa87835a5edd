"""Which pairs a page lists, and in what order."""

from rbmt import Pair
from wikipost.languages.pair_list import pair_list


def listed(codes, locale="en"):
    return {str(each.pair): each for each in pair_list(map(Pair.parse, codes.split()), locale)}


def test_a_second_name_is_left_out_and_finds_the_usual_one():
    rows = listed("nb-nn no-nn sl-sh_HR sl-hr")
    assert list(rows) == ["no-nn", "sl-hr"]
    assert {"no-nn", "nb-nn", "nob-nno"} <= set(rows["no-nn"].codes.split())
    assert {"no", "nb", "nob"} <= set(rows["no-nn"].source.split())
    assert "slv-hbs_HR" in rows["sl-hr"].codes.split()


def test_a_second_name_stays_if_the_pair_has_no_other():
    assert list(listed("nb-nn")) == ["nb-nn"]


def test_the_order_is_that_of_the_names_in_the_readers_language():
    assert list(listed("es-ca eu-es en-es")) == ["eu-es", "en-es", "es-ca"]
    assert list(listed("de-es ar-es hy-es bg-es", "es")) == ["de-es", "ar-es", "hy-es", "bg-es"]
