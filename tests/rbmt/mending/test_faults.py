"""Changes that save word edits, and yet break the text. The sentences are model-written."""

import pytest

from rbmt import Pair
from rbmt.mending import Entry, Fault, Form, InstalledPair, Verdict, Word, Workbench, replay
from tests.rbmt.mending.support import entry, study, translate


@pytest.fixture(scope="module")
def catalan():
    with Workbench(InstalledPair.find(Pair.parse("es-ca"))) as opened:
        yield opened


def phrase(source, target, tags=("adv",)):
    return Entry(*(Word(each, tags[:1], (Form(each, tags),)) for each in (source, target)))


def judge(bench, change, *post_edits):
    (verdict,) = replay(bench, [[change]], study(bench, *post_edits))
    return verdict


def test_a_set_phrase_that_hides_its_nouns_gender_is_refused(catalan):
    change = phrase("tipo de", "mena de", ("pr",))
    verdict = judge(catalan, change, ("Es un tipo de perro.", "És una mena de gos."))
    assert verdict.worst[0].after == "És un mena de gos."
    assert (verdict.gain, verdict.faults) == (1, ((Fault.AGREEMENT, 1),))
    assert verdict.harms and not verdict.helps


def test_a_new_multiword_is_elided_as_its_last_word_would_be(catalan):
    change = phrase("tipo de", "mena de", ("pr",))
    assert translate(catalan, [change], "Es otro tipo de animal.")[0].endswith("mena d'animal.")


def test_a_word_that_is_no_longer_elided_is_refused(catalan):
    change = Entry(Word("sobre", ("pr",)), Word("dee", ("pr",), (Form("de", ("pr",)),)))
    verdict = judge(
        catalan,
        change,
        ("Un libro sobre perros.", "Un llibre de gossos."),
        ("Un libro sobre animales.", "Un llibre d'animals."),
        ("Un grupo de animales.", "Un grup d'animals."),
    )
    assert verdict.worst[0].after == "Un llibre de animals."
    assert verdict.gain > 0 and verdict.faults == ((Fault.ELISION, 1),)
    assert verdict.harms


def test_a_word_that_rightly_ends_an_elision_does_no_harm(catalan):
    verdict = judge(
        catalan,
        entry("archivo", "fitxer"),
        ("Abre el archivo.", "Obre aquest fitxer."),
        ("El nombre del fichero.", "El nom del fitxer."),
    )
    assert verdict.helps and not verdict.faults


def test_an_entry_that_deletes_a_word_is_refused(bench):
    source = Word("red car", ("n",), (Form("red car", ("n", "sg")),))
    change = Entry(source, Word("auto", ("n",)))
    verdict = judge(bench, change, ("Mary wants the red car.", "Mary desea el auto."))
    assert (verdict.gain, verdict.faults) == (1, ((Fault.LOST_WORD, 1),))
    assert verdict.harms


def test_a_word_that_is_replaced_and_moved_is_not_lost(catalan):
    change = phrase("siguiente archivo", "fitxer següent", ("n", "m", "sg"))
    verdict = judge(catalan, change, ("Abre el siguiente archivo.", "Obre el fitxer següent."))
    assert verdict.helps and not verdict.faults


def test_a_bare_lemma_that_happens_to_match_is_a_generation_failure(bench):
    verdict = judge(bench, entry("think", "pensar", "vblex"), ("Mary thinks.", "Mary piensa."))
    assert not verdict.faults
    verdict = judge(
        bench, entry("see", "pensar", "vblex"), ("the friends see", "los amigos pensar")
    )
    assert (verdict.gain, verdict.faults) == (1, ((Fault.GENERATION, 1),))
    assert verdict.harms


def test_a_fault_is_put_down_to_the_change_that_caused_it(bench):
    studies = study(bench, ("the cars of the friends see", "los coches de los amigos pensar"))
    good, bad = replay(bench, [[entry("car", "coche")], [entry("see", "pensar", "vblex")]], studies)
    assert good.helps and bad.harms


@pytest.mark.parametrize(
    ("fault", "better", "harms"),
    [(Fault.AGREEMENT, 10, False), (Fault.ELISION, 9, True), (Fault.LOST_WORD, 100, True)],
)
def test_only_a_rare_slip_is_forgiven(fault, better, harms):
    assert Verdict(better + 1, better, 1, better, (), (), ((fault, 1),)).harms is harms
