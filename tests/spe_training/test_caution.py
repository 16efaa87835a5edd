"""What the trained model and the online learner hold back, and that it stays on offer."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

from spe_training import Example, PostEditor, SpeError, Suggestion, train
from spe_training.caution.losses import loses_word
from spe_training.interactive import Learner
from tests.spe_training import made_up

VERBS = ["open", "paint", "clean", "visit", "count", "watch"]
STRANGE = (
    "Scholars long debated whether this archive survived those terrible winters, when monks "
    "burned nearly everything they owned simply because nobody could find enough firewood."
)


def corpus(count):
    """People turn "did open" into "has opened", drop "really", and call an archive a file."""
    generator, found = random.Random(0), []
    for _ in range(count):
        verb, (one, other) = generator.choice(VERBS), generator.sample(made_up.NOUNS, 2)
        forms = generator.choice([(f"did {verb}", f"has {verb}ed"), (f"will {verb}",) * 2])
        very = generator.choice([("really ", ""), ("", "")])
        thing = generator.choice([("archive", "file"), (other, other)])
        sides = zip(forms, very, thing, strict=True)
        found.append(Example(*(f"The {one} {a} the {b}old {c} today." for a, b, c in sides)))
    return found


def taught(examples, editor=None):
    learner = Learner(editor)
    for time, example in enumerate(examples):
        learner.learn(str(time), example, document=f"article {time}", time=time)
    return learner


@pytest.fixture(scope="module")
def model():
    return train(corpus(300))


@pytest.fixture(scope="module", params=["trained", "online"])
def either(request, model):
    return model if request.param == "trained" else taught(corpus(300))


def offers(model, raw):
    [(_, others)] = model.options([raw])
    return {Suggestion.from_edits(raw, [edit]).text for edit in others}


@pytest.mark.parametrize(
    ("old", "new", "is_lost"),
    [
        ("va morir en", "ha en", True),
        ("really", "", True),
        ("tall green tree", "green tree there", True),
        ("猫", "", True),
        ("va fer", "ha", True),
        ("de", "", False),
        ("va morir", "morí", False),
        ("green tree", "tree green", False),
    ],
)
def test_what_counts_as_losing_a_word(old, new, is_lost):
    assert loses_word(old.split(), new.split()) == is_lost


def test_no_word_is_dropped(either):
    raw = "The tree will open the really old archive today."
    assert either.suggest(raw).text == raw.replace("archive", "file")


def test_an_edit_is_made_whole_or_not_at_all(either):
    assert "tree has opened the" in either.suggest("The tree did open the old house today.").text
    raw = "The tree did sing the old house today."
    assert either.suggest(raw).text == raw


def test_text_of_another_kind_is_left_alone(either):
    assert either.suggest(STRANGE).text == STRANGE


def test_what_is_held_back_is_offered(model):
    assert STRANGE.replace("archive", "file") in offers(model, STRANGE)
    raw = "The tree will open the really old house today."
    assert raw.replace("really ", "") in offers(model, raw)


@pytest.mark.parametrize("proposer", ["trained", "online"])
def test_an_undone_edit_stops_everywhere_until_it_is_made_again(model, proposer):
    learner = Learner(model) if proposer == "trained" else taught(corpus(300))
    kept, raw = "The river will count the old archive today.", "The tree did open the old archive."
    assert learner.suggest(raw, document="next").text == "The tree has opened the old file."
    learner.learn("imported", Example(kept, kept, weight=0.2), time=999)
    assert "file" in learner.suggest(raw, document="next").text
    learner.learn("undone", Example(kept, kept), document="one", time=1000)
    assert learner.suggest(raw, document="next").text == "The tree has opened the old archive."
    learner.learn("made", Example(kept, kept.replace("archive", "file")), time=1001)
    assert "file" in learner.suggest(raw, document="next").text
    learner.forget("made")
    assert "file" not in learner.suggest(raw, document="next").text
    learner.forget("undone")
    assert "file" in learner.suggest(raw, document="next").text


def test_undoing_a_two_word_edit_stops_its_kind_and_leaves_no_half(model):
    kept, raw = "The river did count the old house today.", "The tree did open the old archive."
    learner = taught([Example(kept, kept)], model)
    assert learner.suggest(raw).text == "The tree did open the old file."


def test_raw_text_that_the_model_would_have_left_is_no_objection(trained):
    kept = Example(*["The tree hides the bank."] * 2, "El eert sedih el banco.")
    suggestion = taught([kept], trained).suggest(
        "The house hides the bank.", "El esuoh sedih el margen."
    )
    assert suggestion.text == "The house hides the shore."


def test_an_imported_corpus_counts_for_less_than_own_work():
    imported = corpus(120)
    own = [Example(e.raw, e.post_edit.replace("file", "record")) for e in corpus(160)[120:]]
    raw = "The tree will open the old archive today."
    assert "file" in train(imported + [replace(e, weight=0.1) for e in own]).suggest(raw).text
    assert "record" in train([replace(e, weight=0.1) for e in imported] + own).suggest(raw).text


def test_no_size_of_imported_corpus_brings_back_an_edit_that_own_work_undid():
    imported = [replace(example, weight=0.5) for example in corpus(400)]
    own = [Example(e.raw, e.post_edit.replace("file", "archive")) for e in corpus(430)[400:]]
    raw = "The tree did open the old archive today."
    assert train(imported + own).suggest(raw).text == "The tree has opened the old archive today."


@pytest.mark.parametrize("weight", [0, -1, 2, float("nan")])
def test_a_weight_is_a_share(weight):
    with pytest.raises(SpeError, match="weight is above 0 and at most 1"):
        Example("a", "b", weight=weight)


@pytest.mark.parametrize(("opens", "closes"), ["«»", "»«", "„“"])
def test_a_straight_quote_is_turned_by_its_side(opens, closes):
    learner = taught(
        Example(f'Diu "{noun}", i prou.', f"Diu {opens}{noun}{closes}, i prou.")
        for noun in made_up.NOUNS
    )
    expected = f"Diu {opens}adeu{closes} i {opens}fins ara{closes}, i prou."
    assert learner.suggest('Diu "adeu" i "fins ara", i prou.').text == expected


def test_a_quote_is_left_alone_if_its_partner_is_in_another_segment():
    learner = taught(
        Example(f'Diu "{noun}", i prou.', f"Diu «{noun}», i prou.") for noun in made_up.NOUNS
    )
    assert learner.suggest('Diu "adeu, i prou.').text == 'Diu "adeu, i prou.'


def test_a_model_of_the_first_release_gets_a_guard():
    folder = Path(__file__).parents[1] / "formats/0.1/home/models/es-ca/1/model"
    editor = PostEditor.load(folder)
    assert editor.suggest("Un arxiu vell té 7 línies.").edits
    strange = STRANGE.replace("this archive", "un arxiu vell") * 2
    assert editor.suggest(strange).text == strange
    assert strange.replace("arxiu", "fitxer", 1) in offers(editor, strange)
