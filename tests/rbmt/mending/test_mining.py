import pytest
from pydantic import TypeAdapter

from rbmt import Pair
from rbmt.mending import (
    BadChange,
    InstalledPair,
    Proposal,
    ProposalType,
    Segment,
    Workbench,
    complete,
    entry_of,
    mine,
    mine_terms,
    refine,
    retarget,
)
from rbmt.paradigms import Answer, Interview, Kind, Morphology, Reply, read_monodix
from tests.rbmt.mending.support import SMALL_PAIR, only, study, translate

POST_EDITS = [
    ("Mary wants a car.", "Mary desea un coche.", "one"),
    ("Gaudí sees the cars.", "Gaudí mira los coches.", "one"),
    ("Gaudí wants the car.", "Gaudí desea el auto.", "two"),
    ("Mary sees a widget.", "Mary mira una pieza.", "two"),
    ("Mary sees a key board.", "Mary mira un teclado."),
    ("Gaudí wants the key boards.", "Gaudí desea los teclados."),
    ("Mary thinks of the house.", "Mary piensa en la casa."),
    ("Gaudí thinks of a book.", "Gaudí piensa en un libro."),
    ("the book of houses.", "el libro de las casas."),
    ("a table of houses.", "una mesa de las casas."),
    ("Mary plays the guitar.", "Mary toca la guitarra."),
    ("Gaudí plays a guitar.", "Gaudí toca una guitarra."),
    ("Gaudí plays the game.", "Gaudí juega el juego."),
    ("Mary plays a game.", "Mary juega un juego."),
    ("Qwerty is a friend.", "Qwerty es un amigo."),
]


@pytest.fixture(scope="module")
def mined(bench):
    return mine(bench, study(bench, *POST_EDITS))


def test_only_what_was_corrected_is_proposed(mined):
    assert {(each.type, each.source, each.target, each.context) for each in mined} == {
        ("other translation", "car", "coche", ""),
        ("unknown word", "widget", "pieza", ""),
        ("multiword term", "key board", "teclado", ""),
        ("bound preposition", "of", "en", "think"),
        ("article", "of house", "de el casa", ""),
        ("verb + object", "play", "tocar", "guitar"),
    }


def test_a_proposal_has_its_counts_and_examples(mined):
    proposal = only(mined, ProposalType.TRANSLATION)
    assert (proposal.support, proposal.frequency) == (2, 3)
    assert proposal.documents == (("one", 2), ("two", 1))
    example = proposal.examples[0]
    assert (example.source, example.raw) == ("Mary wants a car.", "Mary desea un auto.")
    assert example.source[slice(*example.source_range)] == "car"
    assert example.final[slice(*example.final_range)] == "coche"
    adapter = TypeAdapter(list[Proposal])
    assert adapter.validate_json(adapter.dump_json(mined)) == mined


def test_keys_do_not_depend_on_the_text(bench, mined):
    again = mine(bench, study(bench, ("the cars", "los coches")), least_support=1)
    assert [each.key for each in again] == [only(mined, ProposalType.TRANSLATION).key]


def test_what_was_mined_carries_over_and_is_not_proposed_again(small, mined):
    with Workbench(small, [change for each in mined for change in each.changes]) as mended:
        assert translate(mended, [], "Mary thinks of a new key board.", "a red widget") == [
            "Mary piensa en un teclado nuevo.",
            "una pieza roja",
        ]
        assert mine(mended, study(mended, *POST_EDITS)) == []


def test_unusable_segments_are_left_out(bench):
    odd = ("a\0 car [^$/]\n\n\uffff", "un\ud800 coche \\ <a> @")
    studies = study(bench, ("", "x"), ("a car", " "), ("car " * 600, "x"), odd, ("…", "¿"))
    assert [each.segment.source for each in studies] == ["a car [^$/]", "…"]
    assert [each.target for each in mine(bench, studies, least_support=1)] == ["coche"]
    assert mine(bench, []) == refine(bench, []) == []


def test_terms_come_from_titles_and_labels(bench):
    terms = [
        Segment("Car (vehicle)", "Coche"),
        Segment("_Key board…", "_Teclado…"),
        Segment("Aachen", "Aquisgrán"),
        Segment("House", "Casa"),
        Segment("%d cars", "%d coches"),
    ]
    proposals = mine_terms(bench, terms, study(bench, *POST_EDITS))
    assert {(each.source, each.target, each.frequency) for each in proposals} == {
        ("car", "coche", 3),
        ("key board", "teclado", 1),
        ("Aachen", "Aquisgrán", 0),
    }
    changes = [change for each in proposals for change in each.changes]
    assert translate(bench, changes, "the cars of Aachen") == ["los coches de Aquisgrán"]


@pytest.mark.parametrize(
    ("words", "plural"),
    [("vivienda", "las viviendas"), (" mesa  nueva de juego", "las mesas nuevas de juego")],
)
def test_a_target_typed_in_plain_words_inflects(bench, mined, words, plural):
    proposal = only(mined, ProposalType.TRANSLATION)
    edited = retarget(bench, proposal, words)
    assert (edited.key, edited.target) == (proposal.key, " ".join(words.split()))
    assert translate(bench, edited.changes, "the cars") == [plural]


@pytest.mark.parametrize(("words", "form"), [("mirar", "mira"), ("tocar siempre", "toca siempre")])
def test_an_edit_reaches_the_rule_too_and_a_verb_phrase_inflects(bench, mined, words, form):
    edited = retarget(bench, only(mined, ProposalType.VERB_OBJECT), words)
    assert translate(bench, edited.changes, "plays a guitar") == [f"{form} una guitarra"]


@pytest.mark.parametrize("words", ["", "a/b", "<b>x</b>", "¿?"])
def test_an_edit_must_be_words(bench, mined, words):
    with pytest.raises(BadChange, match="cannot be written"):
        retarget(bench, only(mined, ProposalType.TRANSLATION), words)


def test_a_rule_has_no_words_to_edit(bench, mined):
    with pytest.raises(BadChange, match="no words to edit"):
        retarget(bench, only(mined, ProposalType.ARTICLE), "casa")


def ask(dix, word, forms):
    """The entry that the questions find, for a speaker who knows these forms."""
    interview = Interview(Morphology.learn(read_monodix(dix)), word.lemma, tags=word.forms[0].tags)
    answers = []
    while question := (step := interview.step(answers)).question:
        reply = Reply.UNSURE
        if question.kind is Kind.FORM:
            reply = Reply.YES if question.text in forms else Reply.NO
        answers.append(Answer(question.key, reply))
    return step.entry


def test_an_unknown_noun_goes_through_the_questions_and_its_plural_agrees():
    with Workbench(InstalledPair.find(Pair.parse("en-es"))) as real:
        studies = study(real, ("I saw the bisector.", "Vi la bisectriz."))
        proposal = only(mine(real, studies), ProposalType.UNKNOWN_WORD)
        seen = entry_of(proposal)
        assert [form.surface for form in seen.source.forms] == ["bisector"]
        assert seen.target.incomplete
        for side, dix, word, forms in [
            ("source", "eng.dix", seen.source, {"bisector", "bisectors"}),
            ("target", "spa.dix", seen.target, {"bisectriz", "bisectrices"}),
        ]:
            proposal = complete(proposal, side, ask(SMALL_PAIR / dix, word, forms))
        assert not entry_of(proposal).target.incomplete
        assert translate(real, proposal.changes, "The small bisectors") == [
            "Las bisectrices pequeñas"
        ]


def test_a_pair_that_looks_words_up_inside_transfer_is_mended_too():
    with Workbench(InstalledPair.find(Pair.parse("eu-es"))) as real:
        studies = study(real, ("Etxe handia ikusi dut.", "He visto la vivienda grande."))
        proposal = only(mine(real, studies, least_support=1), ProposalType.TRANSLATION)
        assert translate(real, proposal.changes, "Etxe handiak ikusi ditut.") == [
            "Las viviendas grandes he visto."
        ]
