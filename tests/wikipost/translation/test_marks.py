"""Which words get a mark, with a real learner."""

import pytest

from spe_training import Example
from spe_training.interactive import Confidence, Learner, WordConfidence
from wikipost.translation.marks import unsure_words, untranslated_words


def taught(word, *, changed=0, kept=0):
    learner = Learner()
    for number, new in enumerate(["portàtil"] * changed + [word] * kept):
        learner.learn(str(number), Example(f"Té un {word} nou.", f"Té un {new} nou."))
    return learner


def test_a_new_campaign_marks_no_word_for_being_alike_in_both_languages():
    learner = Learner()
    session = learner.session("Va ser historiador i elector.", "Fue historiador y elector.")
    assert unsure_words(learner, session.suggestion.text, session.confidence) == ()


@pytest.mark.parametrize(
    ("changed", "kept", "confidence", "is_marked"),
    [
        (0, 0, 0.01, False),
        (1, 1, 0.01, False),
        (1, 0, 0.1, True),
        (1, 0, 0.3, False),
        (4, 0, 0.3, True),
        (4, 3, 0.3, False),
        (9, 0, 0.45, False),
    ],
)
def test_a_doubt_is_marked_only_if_translators_mostly_changed_the_word(
    changed, kept, confidence, is_marked
):
    learner = taught("màquina", changed=changed, kept=kept)
    doubt = Confidence(0.5, (WordConfidence(0, 7, confidence),))
    marked = unsure_words(learner, "Màquina nova.", doubt)
    assert [(word.start, word.end) for word in marked] == [(0, 7)] * is_marked


def test_an_unknown_word_with_a_capital_is_a_name_until_translators_change_it():
    unknown = ["Burke", "fletante", "iPhone", "fletante", "1.2"]
    assert untranslated_words(Learner(), unknown) == ("fletante",)
    assert untranslated_words(taught("Burke", changed=1), unknown) == ("Burke", "fletante")
    assert untranslated_words(taught("fletante", kept=1), unknown) == ()
