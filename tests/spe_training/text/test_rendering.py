"""Writing changes back with the right capitals and spaces."""

import pytest

from spe_training import Evidence, Suggestion
from spe_training.text.protection import keeps_protected
from spe_training.text.rendering import Change, render, render_alone
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import tokenise

SPACING = Spacing.learn([tokenise("Obre l'arxiu, i el «nom» de la taula.")])


def change(start, end, words):
    return Change(start, end, tuple(words.split()), Evidence("phrase", 1))


@pytest.mark.parametrize(
    ("raw", "changes", "expected"),
    [
        ("Obre l'arxiu", [change(2, 4, "el fitxer")], "Obre el fitxer"),
        ("Obre el fitxer", [change(2, 3, "l'"), change(3, 4, "arxiu")], "Obre l'arxiu"),
        ("Fitxer buit", [change(1, 1, "el")], "El fitxer buit"),
        ("El fitxer", [change(1, 2, "")], "Fitxer"),
        ("Obre el nom ara.", [change(3, 4, "« nom »")], "Obre el «nom» ara."),
        ("Obre el nom ara.", [change(4, 5, "")], "Obre el nom."),
        ("Obre i tanca", [change(2, 2, ",")], "Obre, i tanca"),
    ],
)
def test_seams(raw, changes, expected):
    edits = render(tokenise(raw), changes, SPACING, opens_with_name=False)
    assert Suggestion.from_edits(raw, edits).text == expected


@pytest.mark.parametrize(
    ("made", "old", "new"),
    [
        (change(3, 4, "fitxer"), "nom", "fitxer"),
        (change(2, 3, "l'"), " el ", " l'"),
        (change(3, 4, ""), " nom ", " "),
        (change(4, 4, ","), " ", ", "),
        (Change(3, 4, ("a", ",", "b"), Evidence("phrase", 1), "a ,b"), "nom", "a ,b"),
    ],
)
def test_an_edit_alone_covers_the_gaps_that_depend_on_it(made, old, new):
    raw = "Obre el nom ara."
    edit = render_alone(tokenise(raw), made, SPACING)
    assert (raw[edit.start : edit.end], edit.replacement) == (old, new)


def test_a_name_keeps_its_capital_when_it_no_longer_opens():
    edits = render(tokenise("Maria ve"), [change(1, 1, "la")], SPACING, opens_with_name=True)
    assert Suggestion.from_edits("Maria ve", edits).text == "La Maria ve"


def test_two_numbers_may_not_run_together():
    tokens = tokenise("3-4").tokens
    assert keeps_protected("3 4", tokens, [change(2, 3, "")])
    assert not keeps_protected("34", tokens, [change(2, 3, "")])
