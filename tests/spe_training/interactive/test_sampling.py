import pytest

from spe_training import Example
from spe_training.interactive import (
    Candidate,
    ConfidenceSampler,
    CoverageSampler,
    Learner,
    Lexicon,
    RandomSampler,
    UsefulnessSampler,
    training_values,
)

PAIRS = [("la casa", "the house"), ("la flor", "the flower"), ("una casa", "a house")] * 4
KNOWN = [Example(target, target, source) for source, target in PAIRS]


def candidates(*raws):
    return [Candidate(raw, raw) for raw in raws]


def test_random_sampling_is_a_seeded_shuffle():
    pool = candidates(*"abcdefgh")
    first, again, other = (list(RandomSampler(seed).rank(pool)) for seed in (1, 1, 2))
    assert first == again != other
    assert sorted(first) == list(range(8))


def test_coverage_counts_ngrams_up_to_four_seen_under_ten_times():
    sampler = CoverageSampler([Example("", "", "a b c d e")] * 9)
    assert sampler.score("a b c d e") == 1
    sampler.learn(Example("", "", "a b c d e"))
    assert sampler.score("a b c d e") == 0
    assert sampler.score("a b c d x") == pytest.approx(4 / 14)
    assert list(sampler.rank(candidates("a b", "x y", "a x"))) == [1, 2, 0]


def test_em_finds_which_word_translates_which():
    house, flower, the = Lexicon(KNOWN).confidences("casa", "house flower dog")
    assert house > 0.7 > 0.2 > flower > the == 0


@pytest.mark.parametrize(("is_dynamic", "order"), [(True, [2, 0, 1]), (False, [1, 2, 0])])
def test_only_dynamic_confidence_learns(is_dynamic, order):
    sampler = ConfidenceSampler(Learner(), Lexicon(KNOWN), is_dynamic=is_dynamic)
    sampler.learn(Example("dog", "dog", "perro"))
    pool = [Candidate("casa", "house"), Candidate("perro", "dog"), Candidate("gato", "cat")]
    assert list(sampler.rank(pool)) == order


def test_usefulness_prefers_what_recurs_and_asks_for_it_once():
    pool = candidates("rare words", "kernel panic", "kernel panic", "cache miss", "cache hit")
    assert list(UsefulnessSampler(Learner()).rank(pool))[:2] == [1, 3]
    assert next(UsefulnessSampler(Learner(), ["rare words"] * 9).rank(pool)) == 0


def test_usefulness_passes_over_what_is_settled():
    learner = Learner()
    for key in "abc":
        learner.learn(key, Example("kernel panic", "kernel panic"))
    pool = candidates("kernel panic", "kernel panic", "cache miss", "cache miss")
    assert next(UsefulnessSampler(learner).rank(pool)) == 2


def test_an_article_is_valued_for_unseen_words_that_others_share():
    articles = ["núcleo memoria", "núcleo disco", "memoria disco", "poema 12", "soneto 12", ""]
    learner = Learner()
    assert training_values(learner, articles) == [1, 1, 1, 0, 0, 0]
    learner.learn("a", Example("nucli", "nucli", "Núcleo"))
    values = training_values(learner, articles)
    assert 0 < values[0] == values[1] < values[2] == 1
    assert training_values(learner, []) == []
