"""The gap between two tokens, by a trained model's counts and by an online one's."""

import pytest

from spe_training.text.spacing import OnlineSpacing, Spacing
from spe_training.text.tokens import tokenise


def online(*texts):
    spacing = OnlineSpacing()
    for text in texts:
        spacing.adjust(tokenise(text), 1)
    return spacing


@pytest.mark.parametrize(
    ("pair", "gap"),
    [(("oui", "?"), " "), (("l'", "eau"), ""), (("oui", ","), ""), ((",", "l'"), " ")],
)
def test_both_learn_the_same_from_the_same_text(pair, gap):
    text = "Alors, tu vois l'homme ?"
    assert online(text).between(pair) == Spacing.learn([tokenise(text)]).between(pair) == gap


@pytest.mark.parametrize("pair", ["¿ qué", "( nota", "nota »", "l' arxiu", "fi .", "猫 犬"])
def test_custom_joins_what_no_post_edit_has_shown(pair):
    assert online().between(tuple(pair.split())) == ""


def test_a_tie_or_a_forgotten_segment_leaves_the_gap_to_custom():
    assert online("oui ?", "non?").between(("si", "?")) == ""
    spacing = online("oui ?")
    spacing.adjust(tokenise("oui ?"), -1)
    assert spacing.between(("si", "?")) == ""


def test_online_a_quote_takes_the_gap_of_a_straight_one_that_it_replaces_until_counts_say_more():
    assert online().between(("'", "nom"), [(('"', "nom"), "")]) == ""
    assert online().between(("»", "nom"), [(('"', "nom"), "")]) == ""
    assert online("«un» nom").between(("»", "nom"), [(('"', "nom"), "")]) == " "
    assert online().between(("»", "nom"), [(("«", "nom"), "")]) == " "
