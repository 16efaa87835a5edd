import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spe_training import Example, SpeError, Suggestion
from spe_training.interactive import Learner
from spe_training.interactive.completion.prediction import CandidateFeatures
from spe_training.interactive.confidence import WordFeatures
from spe_training.interactive.network import networks
from spe_training.interactive.online.tallies import FEW, Tallies
from spe_training.interactive.online.weighing import OptionFeatures
from spe_training.text.tokens import is_protected, tokenise
from tests.spe_training import made_up

EXAMPLES = made_up.examples(120, seed=1)
PROBES = made_up.examples(12, seed=2)
PIECES = ["casa", "Casa", "l'", "arxiu", "de", " ", " ", " ", ",", "-", "«", "%s", "12", "İß", "猫"]
texts = st.lists(st.sampled_from(PIECES), max_size=9).map("".join)


def teach(learner, numbers):
    for number in numbers:
        learner.learn(str(number), EXAMPLES[number], document=f"d{number % 3}", time=number // 9)
    return learner


def behaviour(learner):
    sessions = learner.sessions(
        *zip(*((e.raw, e.source) for e in PROBES), strict=True), document="d0"
    )
    return [
        (session.suggestion, session.confidence, session.complete(probe.post_edit[:14] + "s"))
        for session, probe in zip(sessions, PROBES, strict=True)
    ]


def contents(value):
    """All that an object holds, as plain data."""
    if isinstance(value, dict):
        return {key: contents(item) for key, item in value.items()}
    return contents(vars(value)) if hasattr(value, "__dict__") else value


def test_the_order_of_updates_leaves_no_trace():
    numbers = list(range(120))
    random.Random(0).shuffle(numbers)
    winding = Learner()
    for number in numbers[:60]:
        winding.learn(str(number), EXAMPLES[-number], document="d0")
    behaviour(winding)
    teach(winding, numbers)
    for number in range(80, 120):
        winding.forget(str(number))
    straight = teach(Learner(), range(80))
    assert behaviour(winding) == behaviour(straight) != behaviour(Learner())
    assert contents(winding._memory) == contents(straight._memory)


def test_forgetting_everything_leaves_nothing():
    learner = teach(Learner(), range(120))
    behaviour(learner)
    for number in range(120):
        learner.forget(str(number))
    assert contents(learner._memory) == contents(Learner()._memory)


def test_threads_may_learn_and_ask_at_once():
    learner = Learner()

    def work(part):
        teach(learner, range(part, 60, 4))
        behaviour(learner)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert behaviour(learner) == behaviour(teach(Learner(), range(60)))


def test_with_nothing_learned_it_says_what_the_static_model_says(trained):
    raws, sources = [e.raw for e in PROBES], [e.source for e in PROBES]
    static = trained.suggest_many(raws, sources)
    assert any(suggestion.edits for suggestion in static)
    assert Learner(trained).suggest_many(raws, sources) == static


def test_a_repeated_segment_gets_its_post_edit_but_keeps_its_numbers():
    learner = Learner()
    learner.learn("a", Example("Ho va fer el 12 de maig.", "Fou fet el 13 de maig.", "Lo hizo."))
    assert learner.suggest("Ho va fer el 12 de maig.", "Lo hizo.").text == "Fou fet el 12 de maig."


def test_an_emptied_segment_teaches_nothing():
    learner = Learner()
    learner.learn("a", Example("Una frase sobrera.", " "), document="d")
    assert learner.suggest("Una frase sobrera.", document="d").edits == ()


def test_uneven_lists_are_refused():
    with pytest.raises(SpeError, match="2 raw segments but 1 sources"):
        Learner().suggest_many(["a", "b"], ["a"])


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(texts, texts), min_size=1, max_size=3), texts, texts)
def test_any_text_gives_sound_edits_and_keeps_what_is_protected(pairs, tail, prefix):
    learner = Learner()
    for key, pair in enumerate(pairs * 4):
        learner.learn(str(key), Example(*pair), document="d", time=key)
    raw = pairs[0][0] + tail
    session = learner.session(raw, document="d")
    text, edits = session.suggestion.text, session.suggestion.edits
    bounds = [0, *(place for edit in edits for place in (edit.start, edit.end)), len(raw)]
    assert bounds == sorted(bounds)
    assert Suggestion.from_edits(raw, edits).text == text
    before, after = (list(filter(is_protected, tokenise(each).tokens)) for each in (raw, text))
    assert before == after
    assert [text[w.start : w.end] for w in session.confidence.words] == tokenise(text).tokens
    assert 1 <= len(session.complete(prefix)) <= 4


def test_a_crowded_context_gives_only_its_commonest_words():
    tallies = Tallies(letters=2)
    words = [f"w{number}" for number in range(500)] + ["wide", "with", "other"] * 8
    tallies.adjust(["x"] * len(words), words, 1)
    assert tallies.commonest("x") == ["other", "wide", "with"]
    assert tallies.commonest("x", "wit") == ["with"]
    assert len(tallies.commonest("x", "w1")) <= FEW
    tallies.adjust(["x"] * 7, ["with"] * 7, -1)
    assert tallies.commonest("x", "w") == ["wide"]


def test_the_weights_were_fitted_on_todays_features():
    assert {name: network.features for name, network in networks().items()} == {
        "gain": OptionFeatures._fields,
        "gain_over_static": OptionFeatures._fields,
        "exact": OptionFeatures._fields,
        "confidence": WordFeatures._fields,
        "next_word": CandidateFeatures._fields,
    }


def test_what_is_far_more_than_a_segment_is_neither_edited_nor_learned():
    learner, short, long = Learner(), "Un ordinador vell. ", "Un ordinador vell. " * 300
    learner.learn("k", Example(short, "Un computador vell. "), document="d")
    first, second, third = learner.sessions([short, long, short], document="d")
    assert first.suggestion.text == third.suggestion.text == "Un computador vell. "
    assert second.suggestion == Suggestion(long)
    assert len(second.confidence.words) == 1200
    assert second.complete(long[:50]) == [long[50:]]
    assert second.complete("Cap") == first.complete(long) == [""]
    learner.learn("k", Example(long, long.replace("ordinador", "portàtil")), document="d")
    assert learner.suggest(short, document="d").text == short
