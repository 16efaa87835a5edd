import pytest

from rbmt.mending import Entry, Form, Word, Workbench, replay
from tests.rbmt.mending.support import entry, study

POST_EDITS = [
    ("Mary wants the car of the house.", "Mary desea el coche de la casa."),
    ("Gaudí sees a car.", "Gaudí mira un coche."),
    ("the house of the artist", "la casa de el artista"),
    ("Mary wants a book.", "Mary desea un libro."),
]
GOOD, BAD, IDLE = [entry("car", "coche")], [entry("house", "vivienda")], [entry("game", "mesa")]


@pytest.fixture(scope="module")
def studies(bench):
    return study(bench, *POST_EDITS)


def test_each_change_gets_its_own_verdict_though_they_share_a_segment(bench, studies):
    good, bad, idle = together = replay(bench, [GOOD, BAD, IDLE], studies)
    assert [(each.touched, each.better, each.worse) for each in together] == [
        (2, 2, 0),
        (2, 0, 2),
        (0, 0, 0),
    ]
    assert [(each.helps, each.harms) for each in (good, bad, idle)] == [
        (True, False),
        (False, True),
        (False, False),
    ]
    assert (bad.worst[0].before, bad.worst[0].after) == (
        "la casa de el artista",
        "la vivienda de el artista",
    )
    assert together[:2] == [replay(bench, [each], studies)[0] for each in (GOOD, BAD)]


def test_rivals_for_one_word_are_tried_apart_or_in_turn(bench, studies):
    forms = (Form("coche", ("n", "m", "sg")),)
    same = [Entry(Word("car", ("n",)), Word("coche", ("n", "m"), forms))]
    assert [each.helps for each in replay(bench, [GOOD, same], studies)] == [True, True]
    in_turn = replay(bench, [GOOD, BAD, same], studies, cumulative=True)
    assert [each.gain for each in in_turn] == [2, -2, 0]


def test_a_change_is_judged_against_those_in_service(small):
    with Workbench(small, GOOD) as mended:
        (verdict,) = replay(mended, [[entry("car", "auto")]], study(mended, *POST_EDITS))
    assert (verdict.better, verdict.worse) == (0, 2)
