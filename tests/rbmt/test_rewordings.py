"""What else real Apertium's dictionaries allow for the words of a translation."""

from rbmt import Rewording


def test_senses_and_forms_come_from_the_dictionaries_and_leave_translation_alone(apertium):
    engine, source = apertium("es-ca"), "Fue escritor."
    before = engine.translate(source)
    found = engine.rewordings(source)
    assert Rewording("ser", "anar", "sense") in found
    assert Rewording("escriptor", "escriptora", "form") in found
    assert engine.translate(source) == before
    assert engine.rewordings("") == []


def test_an_article_is_offered_only_in_forms_that_exist(apertium):
    found = apertium("es-ca").rewordings("Es de la familia.")
    assert {each.new for each in found if each.old == "de la"} == {"del"}
    found = apertium("es-ca").rewordings("Es de las islas.")
    assert {each.new for each in found if each.old == "de les"} == {"dels"}
