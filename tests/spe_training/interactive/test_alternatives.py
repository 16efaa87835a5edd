"""The menu, as a trained model gives it and as a session fits it to the text in hand."""

import pytest

from spe_training import Edit, Evidence, Example, Suggestion
from spe_training.interactive import Hints, Learner
from tests.spe_training import made_up

RAW = "The tree hides the archive."


def texts(session, text=None, hints=None):
    """What picking each alternative would give, with its reason."""
    shown = session.suggestion.text if text is None else text
    return {
        Suggestion.from_edits(shown, [edit]).text: edit.evidence.rule
        for edit in session.alternatives(text, hints)
    }


@pytest.fixture
def learner():
    learner = Learner()
    for key, (old, new) in enumerate([("arxiu", "fitxer")] * 4 + [("arxiu", "document")]):
        learner.learn(str(key), Example(f"Obre un {old} nou {key}.", f"Obre un {new} nou {key}."))
    return learner


def test_a_models_menu_is_ranked_explained_and_can_take_back_each_edit(trained):
    [(made, others)] = trained.options([RAW])
    gains = [edit.evidence.gain for edit in others]
    assert made.edits
    assert gains == sorted(gains, reverse=True)
    assert all(edit.evidence.rule not in ("", "None") for edit in others)
    undone = {(edit.start, edit.end) for edit in others if edit.evidence.rule == "raw MT"}
    assert undone == {(edit.start, edit.end) for edit in made.edits}


def test_a_session_has_the_models_whole_menu(trained):
    raw, source = "The tree hides the bank.", "El eert sedih el banco."
    [(made, others)] = trained.options([raw], [source])
    offered = texts(Learner(trained).session(raw, source))
    assert made.text == raw
    assert Suggestion.from_edits(raw, others[:1]).text in offered
    assert "The tree hides the shore." in offered


def test_the_raw_mt_and_other_peoples_wordings_are_offered(learner):
    session = learner.session("Obre un arxiu nou.")
    assert session.suggestion.text == "Obre un fitxer nou."
    assert texts(session) == {
        "Obre un arxiu nou.": "raw MT",
        "Obre un document nou.": "recent correction",
    }


def test_an_undone_edit_is_still_offered(trained):
    learner = Learner(trained)
    learner.learn("undone", Example(*["The house hides the archive."] * 2))
    session = learner.session(RAW)
    assert session.suggestion.text == RAW
    assert trained.suggest(RAW).text in texts(session)


def test_the_menu_follows_the_text_as_it_is_edited(learner):
    session = learner.session("Obre un arxiu nou.")
    assert "Ara obre un document nou." in texts(session, "Ara obre un fitxer nou.")
    after_a_pick = texts(session, "Obre un document nou.")
    assert after_a_pick["Obre un fitxer nou."] == "suggestion"
    assert after_a_pick["Obre un arxiu nou."] == "raw MT"
    assert session.alternatives("") == session.alternatives("a " * 5000) == []


def test_a_word_is_offered_in_a_form_that_agrees_with_a_changed_neighbour():
    learner = Learner()
    learner.learn("seen", Example(*["Tenim una carpeta nova."] * 2))
    offered = texts(learner.session("Obre un directori nou."), "Obre un carpeta nou.")
    assert offered["Obre una carpeta nou."] == offered["Obre un carpeta nova."] == "agreement"


def test_a_deleted_word_can_be_put_back():
    learner = Learner()
    for noun in made_up.NOUNS:
        learner.learn(noun, Example(f"Veig a la {noun}.", f"Veig la {noun}."))
    session = learner.session("Veig a la casa.")
    assert session.suggestion.text == "Veig la casa."
    assert texts(session)["Veig a la casa."] == "raw MT"
    [(place, gone)] = session.suggestion.deletions("Veig a la casa.")
    assert (session.suggestion.text[:place].strip(), gone) == ("Veig", "a")


def test_only_what_has_nothing_in_its_place_is_a_deletion():
    raw, why = "De la casa blanca de el poble", Evidence("phrase", 1)
    edits = [Edit(0, 5, "La", why), Edit(6, 17, "blanca casa", why), Edit(18, 23, "del", why)]
    assert Suggestion.from_edits(raw, edits).deletions(raw) == [(0, "De")]


def test_hints_join_the_menu_with_their_reasons():
    hints = Hints(
        senses={"banc": ["marge", " "], "absent": ["x"], "": ["x"], "3": ["4"]},
        names={"gran poma": ["Big Apple"]},
        memory=["Banc vell de la Gran Poma, 7.", "Res a veure amb això"],
    )
    assert texts(Learner().session("Banc nou de la Gran Poma, 3."), hints=hints) == {
        "Marge nou de la Gran Poma, 3.": "other sense",
        "Banc nou de la Big Apple, 3.": "name",
        "Banc vell de la Gran Poma, 3.": "memory",
    }


def test_hinted_forms_are_ranked_by_their_neighbours():
    learner = Learner()
    for key in "abc":
        learner.learn(key, Example(*[f"Tenim cases noves {key}."] * 2))
    hints = Hints(forms={"nou": ["novel", "noves"]})
    assert learner.session("Veig cases nou.").alternatives(hints=hints)[0].replacement == "noves"


def test_no_alternative_touches_a_number_or_a_tag(trained):
    raw = "The <g0>archive</g0> hides 12,5 trees."
    offered = texts(Learner(trained).session(raw))
    assert offered
    assert all(part in text for text in offered for part in ("<g0>", "</g0>", "12,5"))
