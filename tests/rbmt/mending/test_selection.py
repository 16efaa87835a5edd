from itertools import product

import pytest

from rbmt.mending import Workbench, evaluate_selection, learn_selection
from rbmt.mending.selection import choose
from tests.rbmt.mending.support import study, translate

OPENINGS = {"Mary sees": "Mary mira", "Gaudí wants": "Gaudí desea", "Gaudí sees": "Gaudí mira"}
OWNERS = {
    "the board": ("tecla", "el tablero"),
    "a board": ("tecla", "un tablero"),
    "the house": ("llave", "la casa"),
    "a house": ("llave", "una casa"),
}


def post_edits(openings, owners):
    for opening, owner in product(openings, owners):
        key, of = owners[owner]
        yield f"{opening} the key of {owner}.", f"{OPENINGS[opening]} la {key} de {of}."


@pytest.fixture(scope="module")
def train(bench):
    return study(bench, *post_edits(OPENINGS, OWNERS)) * 3


def test_context_beats_the_most_frequent_translation(bench, train):
    test = study(bench, *post_edits(["Mary sees"], OWNERS))
    score = evaluate_selection([each for each in train if "Mary" not in each.segment.source], test)
    assert (score.words, score.engine, score.most_frequent, score.learnt) == (4, 0.5, 0.5, 1.0)


def test_apertium_chooses_as_the_model_does(small, bench, train):
    (proposal,) = learn_selection(train)
    (model,) = proposal.changes
    words = ["board", "house", "Xyzq", "of", "the"]
    sources = [f"{a} key {b} {c}" for a, b, c in product(words[:3], words, words)]
    expected = [
        choose(model, each.draft.source, 1).lemma
        for each in study(bench, *((source, "x") for source in sources))
    ]
    with Workbench(small, [model]) as mended:
        chosen = [
            each.draft.source[1].chosen for each in study(mended, *((s, "x") for s in sources))
        ]
    assert [each.lemma for each in chosen] == expected
    assert set(expected) == {"llave", "tecla"}


def test_clusters_reach_a_word_that_training_never_saw(bench, train):
    clusters = {"board": "flat", "table": "flat", "house": "big", "car": "big"}
    (proposal,) = learn_selection(train, clusters)
    assert translate(bench, proposal.changes, "the key of a table", "the key of a car") == [
        "la tecla de una mesa",
        "la llave de un auto",
    ]


def test_no_model_is_proposed_where_context_tells_nothing(bench):
    choices = ["llave", "llave", "llave", "tecla"] * 3
    assert learn_selection(study(bench, *(("a key", f"una {each}") for each in choices))) == []
