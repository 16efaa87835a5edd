"""The scores against sacrebleu's own and against sums done by hand."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sacrebleu import BLEU, CHRF, TER

from spe_training import Example, SpeError, evaluate, train
from spe_training.evaluation.metrics import metrics
from spe_training.text.tokens import metric_tokens
from tests.spe_training import made_up


def spaced(texts):
    return [" ".join(metric_tokens(text)) for text in texts]


def test_agrees_with_sacrebleu(trained):
    examples = made_up.examples(30, seed=1)
    found = evaluate(trained, examples)
    texts = [outcome.suggestion.text for outcome in found.outcomes]
    wanted = [example.post_edit for example in examples]
    expected = [
        TER(case_sensitive=True).corpus_score(spaced(texts), [spaced(wanted)]).score,
        BLEU(tokenize="none", force=True).corpus_score(spaced(texts), [spaced(wanted)]).score,
        CHRF(word_order=2).corpus_score(texts, [wanted]).score,
    ]
    assert [found.output.ter, found.output.bleu, found.output.chrf] == pytest.approx(
        expected, abs=0.01
    )
    ter = found.differences["ter"]
    assert ter.low < ter.change < ter.high < 0
    assert max(difference.p_value for difference in found.differences.values()) < 0.01


WORDS = ["a", "la", "La", "casa", "casa.", "(casa)", "-ho", "l'ús", "дом", "…", "!?", ",", "\xa0"]
TEXTS = st.lists(st.sampled_from(WORDS), max_size=9).map(" ".join)


@settings(deadline=None)
@given(st.lists(st.tuples(TEXTS, TEXTS), min_size=1, max_size=5))
@example([("", "")])
@example([("la casa", ""), ("", "la casa")])
@example([("la casa gran", "a"), ("la casa (gran) cau.", "la casa (gran) cau!")])
def test_summed_statistics_give_exactly_sacrebleus_corpus_score(segments):
    texts, wanted = zip(*segments, strict=True)
    expected = {
        "ter": TER(case_sensitive=True).corpus_score(spaced(texts), [spaced(wanted)]),
        "bleu": BLEU(tokenize="none", force=True).corpus_score(spaced(texts), [spaced(wanted)]),
        "chrf": CHRF(word_order=2).corpus_score(texts, [wanted]),
    }
    scorers = metrics()
    for name, theirs in expected.items():
        rows = [scorers[name].statistics(*segment) for segment in segments]
        totals = [float(sum(column)) for column in zip(*rows, strict=True)]
        assert scorers[name].score(totals) == theirs.score, name


def test_per_forgives_order_and_no_change_is_not_significant():
    found = evaluate(train([]), [Example("b a c x", "a b c d")])
    assert (found.raw.wer, found.raw.per) == (75, 25)
    assert found.output == found.raw
    assert found.differences["bleu"].p_value == 1


def test_counts_segments_made_better_and_worse(trained):
    raw = "The tree hides the archive."
    examples = [Example(raw, "The tree hides the file.")] * 2 + [Example(raw, raw)]
    found = evaluate(trained, [*examples, Example("The tree.", "A tree.")])
    assert (found.better, found.worse, found.segments) == (2, 1, 4)


def test_needs_an_example(trained):
    with pytest.raises(SpeError, match="no examples"):
        evaluate(trained, [])
