"""The three cases of Font Llitjós and Carbonell (2006), each from one post-edit."""

from rbmt import Pair
from rbmt.mending import (
    Action,
    DictionaryEntry,
    ErrorClass,
    InstalledPair,
    ProposalType,
    Workbench,
    diagnose,
    refine,
)
from tests.rbmt.mending.support import only, study, translate

PLAYS = "Mary plays the guitar.", "Mary toca la guitarra."
RED_CAR = "Mary sees the red car.", "Mary mira el auto rojo."
GREAT = "Gaudí is a great artist.", "Gaudí es un gran artista."


def before_and_after(bench, post_edit, kind, *unseen):
    proposal = only(refine(bench, study(bench, post_edit)), kind)
    before, after = (translate(bench, changes, *unseen) for changes in ([], proposal.changes))
    return list(zip(before, after, strict=True))


def test_a_new_sense_holds_only_beside_its_clue(bench):
    unseen = "The friends play a new guitar.", "Gaudí plays the game."
    assert before_and_after(bench, PLAYS, ProposalType.VERB_OBJECT, *unseen) == [
        ("Los amigos juegan una guitarra nueva.", "Los amigos tocan una guitarra nueva."),
        ("Gaudí juega el juego.", "Gaudí juega el juego."),
    ]


def test_a_missing_agreement_is_added_for_all_words(bench):
    unseen = "the new books", "the red house", "the great book"
    assert before_and_after(bench, RED_CAR, ProposalType.AGREEMENT, *unseen) == [
        ("los libros nuevas", "los libros nuevos"),
        ("la casa roja", "la casa roja"),
        ("el libro grande", "el libro grande"),
    ]


def test_only_the_one_adjective_goes_before_its_noun(bench):
    unseen = "Mary is a great friend.", "a red house", "the great houses"
    assert before_and_after(bench, GREAT, ProposalType.WORD_ORDER, *unseen) == [
        ("Mary es un amigo grande.", "Mary es un gran amigo."),
        ("una casa roja", "una casa roja"),
        ("las casas grandes", "las casas grandes"),
    ]


def test_a_real_pair_learns_a_sense_and_an_order():
    with Workbench(InstalledPair.find(Pair.parse("en-es"))) as real:
        studies = study(
            real,
            ("They run the company.", "Dirigen la empresa."),
            ("Gaudí was a great artist.", "Gaudí era un gran artista."),
        )
        proposals = refine(real, studies)
        kinds = ProposalType.VERB_OBJECT, ProposalType.WORD_ORDER
        changes = [change for kind in kinds for change in only(proposals, kind).changes]
        unseen = "We will run a small company", "We run", "a great friend"
        assert translate(real, changes, *unseen) == [
            "Dirigiremos una empresa pequeña",
            "Corremos",
            "Un gran amigo",
        ]


def test_corrections_are_classed_and_blamed(bench):
    others = [
        ("Mary sees Gaudí.", "Mary mira a Gaudí."),
        ("Mary wants the books.", "Mary desea libros."),
        ("Mary wants widget.", "Mary desea pieza."),
        ("Mary wants a car.", "Mary desean un auto."),
    ]
    found = diagnose(bench, study(bench, PLAYS, RED_CAR, GREAT, *others)).corrections
    blamed = [getattr(each.blamed, "comment", each.blamed) for each in found]
    actions = [(each.action, each.error, each.before, each.after) for each in found]
    play = DictionaryEntry("play<vblex><pri><p3><sg>", "jugar<vblex><pri><p3><sg>")
    great = DictionaryEntry("great<adj>", "grande<adj><mf>")
    assert list(zip(actions, blamed, strict=True)) == [
        ((Action.EDIT, ErrorClass.SENSE, "juega", "toca"), play),
        ((Action.EDIT, ErrorClass.AGREEMENT, "roja", "rojo"), "the adj noun"),
        ((Action.EDIT, ErrorClass.SENSE, "grande", "gran"), great),
        ((Action.MOVE, ErrorClass.LOCAL_ORDER, "grande", "gran"), "a adj noun"),
        ((Action.ADD, ErrorClass.MISSING_WORD, "", "a"), None),
        ((Action.DELETE, ErrorClass.EXTRA_WORD, "los", ""), "det noun"),
        (
            (Action.EDIT, ErrorClass.UNKNOWN_WORD, "widget", "pieza"),
            DictionaryEntry("widget", None),
        ),
        ((Action.EDIT, ErrorClass.FORM, "desea", "desean"), None),
    ]
    assert found[1].clue == "auto"


def test_the_rules_most_often_blamed_come_first(bench):
    more = [("the new book", "el libro nuevo"), ("the red house", "la casa roja")]
    rules = diagnose(bench, study(bench, GREAT, RED_CAR, *more)).rules
    assert [(each.rule.number, each.blamed, each.applied) for each in rules] == [
        (2, 2, 3),
        (3, 1, 1),
    ]
    assert (rules[0].rule.file, rules[0].errors) == ("eng-spa.t1x", ((ErrorClass.AGREEMENT, 2),))
