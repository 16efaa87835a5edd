"""Words lost, changes kept and spoiled, and the actions of editing in place."""

import pytest

from spe_training import Edit, Evidence, Example, SpeError, evaluate, measure_editing, simulate
from spe_training.evaluation.simulation.in_place import completing, pick
from spe_training.text.keystrokes import actions
from tests.spe_training import made_up


def test_changes_are_kept_spoiled_or_lose_a_word():
    found = measure_editing(
        ["un arxiu nou", "un arxiu nou", "va morir en 1922"],
        ["un fitxer nou", "un fitxer nou", "ha en 1922"],
        ["un fitxer nou", "un arxiu nou", "va morir en 1922"],
    )
    assert (found.changes, found.kept, found.spoiled, found.losing) == (3, 1, 2, 1)
    assert (found.raw_actions, found.actions) == (8 + 1 + 1, 1 + 7 + 10)
    assert found.spared == pytest.approx(-0.8)
    assert "80.0% more" in found.describe()


def test_lists_of_different_lengths_are_refused():
    with pytest.raises(SpeError, match="differ in length"):
        measure_editing(["a"], [], ["a"])


def test_an_evaluation_reports_the_editing(trained):
    evaluation = evaluate(trained, made_up.examples(20, seed=1))
    assert evaluation.as_dict()["editing"]["spared"] > 0.5
    assert "of segments lose a word" in evaluation.describe()


@pytest.mark.parametrize(
    ("shown", "wanted", "knows", "cost"),
    [
        # A click, a key and a Tab, and a key to confirm.
        ("un arxiu nou", "un document nou", True, 4),
        ("un arxiu nou", "un document nou", False, 10),
        # Before other text, a Tab only finishes a word. At the end it takes the next one too.
        ("un X nou", "un gran document nou", True, 7),
        ("un X", "un gran document", True, 5),
        ("un dacument nou", "un document nou", True, 3),
    ],
)
def test_a_tab_takes_a_word(shown, wanted, knows, cost):
    typist = completing(wanted, lambda prefix: wanted[len(prefix) :] if knows else "zz")
    assert actions(shown, wanted, typist) == cost


def test_only_picks_that_pay_are_made():
    places = [(3, 8, "registre"), (3, 8, "fitxer"), (9, 12, "nous")]
    menu = [Edit(*place, Evidence("", 0)) for place in places]
    assert pick("un arxiu nou", menu, "un fitxer nous") == ("un fitxer nou", 1)


def test_the_simulated_volunteer_picks_what_was_learned_but_not_suggested():
    stream = [
        Example("Obre un arxiu nou.", "Obre un document nou."),
        Example("Tanca cap arxiu vell.", "Tanca cap document vell."),
    ]
    results = simulate(stream)
    found = results.as_dict()["in_place"]
    assert found["raw"]["typing"] == found["static"]["menu"] == found["online"]["typing"] == 20
    assert (found["online"]["menu"], found["online"]["completion"]) == (10 + 3, 10 + 4)
    assert "With the menu" in results.describe()
