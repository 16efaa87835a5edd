import pytest

from spe_training import Example
from spe_training.interactive import Learner
from tests.spe_training import made_up

RAW = "El servidor desa 16 fitxers a http://a.org/x, cada nit."


@pytest.mark.parametrize(
    ("prefix", "rest"),
    [
        ("", RAW),
        ("El serv", RAW[7:]),
        (RAW, ""),
        ("Un serv", RAW[7:]),
        ("Un servidor ", RAW[12:]),
        ("El nostre gran servidor d", RAW[13:]),
        ("El servidor guarda 1", "6 fitxers a http://a.org/x, cada nit."),
        ("El servidor desa 16 fitxers en http:/", "/a.org/x, cada nit."),
        ("El servidor desa 16 fitxers a http://a.org/x c", "ada nit."),
        ("Un servidor desa 16 fitxers a http://a.org/x, cada nit.", ""),
        ("El servidor desa 16 FITX", "ERS a http://a.org/x, cada nit."),
    ],
)
def test_completion_resumes_where_the_prefix_has_got_to(prefix, rest):
    assert Learner().session(RAW).complete(prefix)[0] == rest


def test_a_prefix_that_has_left_every_hypothesis_still_gets_the_rest():
    assert Learner().session(RAW).complete("Zzz qqq ")[0].endswith("http://a.org/x, cada nit.")


def test_a_respelled_word_is_resumed():
    session = Learner().session("Немцы атаковали горад.")
    assert session.complete("Немцы атака")[0] == "вали горад."


def test_a_word_is_completed_from_earlier_post_edits_and_from_the_source():
    learner = Learner()
    learner.learn("a", Example("Cal emmagatzemar dades", "Cal emmagatzemar dades"))
    session = learner.session("Pot desar el nucli.", "Puede guardar el kernel.")
    assert session.complete("Pot emm")[0] == "agatzemar el nucli."
    assert session.complete("Pot desar el ke")[0] == "rnel."


def test_alternatives_are_real_words_and_differ():
    learner = Learner()
    for word in ("computador", "compilador"):
        learner.learn(word, Example(f"Un {word} nou", f"Un {word} nou"))
    session = learner.session("Un ordinador vell")
    assert sorted(rest.split()[0] for rest in session.complete("Un comp")) == ["ilador", "utador"]
    assert len(session.complete("Un comp", limit=1)) == 1


def test_a_completion_does_not_depend_on_those_before_it():
    prefixes = ["Un servidor gran d", "Un s", "El servidor guarda 16 f", "Un servidor petit "]
    session = Learner().session(RAW)
    assert [*map(session.complete, prefixes)] == [
        Learner().session(RAW).complete(p) for p in prefixes
    ]


def test_a_word_that_people_keep_changing_has_low_confidence():
    learner = Learner()
    for number, example in enumerate(made_up.examples(40)):
        learner.learn(str(number), example)
    for number, word in enumerate(["grand", "vast", "huge", "wide", "tall", "deep"]):
        learner.learn(word, Example(f"The gross tree {number}.", f"The {word} tree {number}."))
    doubtful, plain = (learner.session(f"The {word} house.") for word in ("gross", "garden"))
    the, gross, house, _ = (word.value for word in doubtful.confidence.words)
    assert 0 < gross < 0.5 < min(the, house) < 1
    assert doubtful.confidence.segment < plain.confidence.segment
