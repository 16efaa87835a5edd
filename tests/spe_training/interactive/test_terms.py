import pytest

from spe_training import Edit, Evidence, Example, Suggestion
from spe_training.interactive import Learner
from spe_training.summary import Summary

FIX = Example("Un ordinador té molta memòria.", "Un computador té molta memòria.")
LEFT = Example("Cada ordinador té un teclat.", "Cada ordinador té un teclat.")
NEXT = "Venen un ordinador nou."


def taught(*examples, editor=None):
    learner = Learner(editor)
    for time, example in enumerate(examples):
        learner.learn(str(time), example, document="article", time=time)
    return learner


def shown(learner, raw, document="article"):
    return learner.suggest(raw, document=document).text


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        (NEXT, "Venen un computador nou."),
        ("Ordinador personal", "Computador personal"),
        ("UN ORDINADOR NOU", "UN COMPUTADOR NOU"),
        ("Un  ordinador\u00a0(ordinador)", "Un  computador\u00a0(computador)"),
        (
            "Vegeu http://a.org/ordinador i {ordinador}",
            "Vegeu http://a.org/ordinador i {ordinador}",
        ),
        ("Un miniordinador", "Un miniordinador"),
    ],
)
def test_a_term_corrected_once_is_right_in_the_next_sentence(raw, expected):
    assert shown(taught(FIX), raw) == expected


def test_the_edit_is_on_the_raw_text_and_has_its_evidence():
    (edit,) = taught(FIX).suggest(NEXT, document="article").edits
    assert (NEXT[edit.start : edit.end], edit.replacement) == ("ordinador", "computador")
    assert (edit.evidence.made, edit.evidence.chances, edit.evidence.examples) == (1, 1, (FIX,))


def test_a_capital_that_only_opened_the_sentence_is_not_learned():
    learner = taught(Example("Ordinador de taula", "Computador de taula"))
    assert shown(learner, NEXT) == "Venen un computador nou."


@pytest.mark.parametrize(
    ("raw", "post_edit", "later", "expected"),
    [
        (
            "Obre la antememoria ara",
            "Obre la memòria cau ara",
            "Una antememoria",
            "Una memòria cau",
        ),
        ("Cal ordinador nou", "Cal un computador nou", "Cap ordinador", "Cap computador"),
        ("Té un disc dur intern", "Té un magatzem intern", "Un disc dur", "Un magatzem"),
        ("Venen un ordinador nou", "Venen un PC nou", "Cap ordinador", "Cap PC"),
        ("Usa la internet ara", "Usa la Internet ara", "Sense internet", "Sense Internet"),
        ("Войскі ў саставе арміі", "Войскі ў складзе арміі", "У саставе", "У складзе"),
    ],
)
def test_terms_of_other_shapes(raw, post_edit, later, expected):
    assert shown(taught(Example(raw, post_edit)), later) == expected


def test_an_elision_follows_the_term():
    learner = taught(Example("Va comprar l'ordinador ahir.", "Va comprar el computador ahir."))
    assert shown(learner, "L'ordinador és nou.") == "El computador és nou."
    assert shown(learner, NEXT) == "Venen un computador nou."
    learner = taught(FIX, Example("El preu de tot", "El preu de tot"))
    assert shown(learner, "L'ordinador i un tipus d'ordinador") == (
        "El computador i un tipus de computador"
    )


@pytest.mark.parametrize(
    ("raw", "post_edit", "later"),
    [
        ("Ho fa amb molta cura.", "Ho fa per molta cura.", "Un cafè amb llet."),
        ("No és blau però és verd.", "No és blau sinó és verd.", "Plou, però surto."),
        ("Tenen una finestra nova.", "Tenen dues finestres noves.", "Obre la finestra gran."),
        ("Un cotxe vermell corre.", "Un vermell cotxe corre.", "El llibre vermell i el cotxe."),
        (
            "Aquest programa resulta molt complicat per tothom.",
            "Gairebé ningú no entén aquesta eina.",
            "El programa resulta complicat.",
        ),
        ("Va néixer el 1984 allà.", "Va néixer el 1985 allà.", "Va néixer el 1984 aquí."),
    ],
)
def test_what_is_no_term_does_not_spread(raw, post_edit, later):
    assert shown(taught(Example(raw, post_edit)), later) == later


def test_the_latest_use_decides():
    assert shown(taught(LEFT, LEFT, LEFT, FIX), NEXT) == "Venen un computador nou."
    assert shown(taught(FIX, FIX, FIX, LEFT), NEXT) == NEXT


def test_undoing_a_term_stops_it_with_its_article_too():
    elided = Example("Va comprar l'ordinador ahir.", "Va comprar el computador ahir.")
    assert shown(taught(elided, LEFT), "Tinc l'ordinador.") == "Tinc l'ordinador."


def test_with_no_times_undoing_stops_it_too():
    learner = Learner()
    learner.learn("a", FIX, document="article")
    assert shown(learner, NEXT) != NEXT
    learner.learn("b", LEFT, document="article")
    assert shown(learner, NEXT) == NEXT


def test_editing_again_or_forgetting_takes_it_back():
    learner = taught(FIX)
    assert shown(learner, NEXT) != NEXT
    learner.learn("0", Example(FIX.raw, "Un aparell té molta memòria."), document="article")
    assert shown(learner, NEXT) == "Venen un aparell nou."
    learner.forget("0")
    learner.forget("never learned")
    assert shown(learner, NEXT) == NEXT


def test_other_documents_wait_for_evidence():
    learner = taught(FIX)
    assert shown(learner, NEXT, "other") == NEXT
    for verb in ("Compro", "Tinc", "Vull", "Miro", "Faig"):
        example = Example(f"{verb} cada ordinador vell.", f"{verb} cada computador vell.")
        learner.learn(verb, example, document=verb)
    assert shown(learner, NEXT, "other") == "Venen un computador nou."


class Machines:
    """A static model with one rule."""

    summary = Summary(100, {})

    def options(self, raws, sources):
        def edits(raw):
            start = raw.index("ordinador")
            return [Edit(start, start + 9, "aparell", Evidence("phrase", 0.9, 30, 31))]

        return [(Suggestion.from_edits(raw, edits(raw)), ()) for raw in raws]


def test_a_document_overrules_the_static_model_either_way():
    assert shown(taught(editor=Machines()), NEXT) == "Venen un aparell nou."
    assert shown(taught(FIX, editor=Machines()), NEXT) == "Venen un computador nou."
    assert shown(taught(LEFT, editor=Machines()), NEXT) == NEXT
    assert shown(taught(FIX, editor=Machines()), NEXT, "other") == "Venen un aparell nou."
    assert shown(taught(LEFT, editor=Machines()), NEXT, "other") == NEXT


def test_a_segment_that_was_left_alone_is_left_alone_in_any_document():
    assert shown(taught(LEFT, editor=Machines()), LEFT.raw, "other") == LEFT.raw


def test_a_term_outlives_the_retraining_that_took_it_in():
    learner = Learner(Machines())
    learner.learn("a", FIX, document="article", trained=True)
    assert shown(learner, NEXT) == "Venen un computador nou."
