from collections import Counter

import pytest

from rbmt.paradigms import Frequencies, Kind, Question, Reply, evaluate
from rbmt.paradigms.evaluation import Trial, commonest_form, spread_sample, summarise, without
from rbmt.paradigms.lexicon import Word
from rbmt.paradigms.speaker import Speaker
from tests.rbmt.paradigms.support import expanded, speaker_of


def test_the_sample_covers_every_open_paradigm_and_common_ones_twice(morphology):
    sample = spread_sample(morphology.lexicon.words, seed=0)
    counts = Counter(word.paradigm.name for word in sample)
    assert len(counts) == 17
    assert {name for name, count in counts.items() if count > 1} == {"libro__n", "casa__n"}
    assert sample == spread_sample(morphology.lexicon.words, seed=0)
    assert sample != spread_sample(morphology.lexicon.words, seed=1)


def test_a_large_dictionary_with_few_paradigms_gives_200_words(morphology):
    words = [Word(f"w{n}", p) for p in morphology.lexicon.paradigms[:3] for n in range(500)]
    assert len(set(spread_sample(words, seed=0))) == 200


def test_no_trace_of_a_removed_word_is_left(monodix, morphology):
    words = morphology.lexicon.analyse("guardar") + morphology.lexicon.analyse("equipo")
    gone = expanded(monodix) - expanded(without(monodix, words))
    assert {"guardar", "guárdalo", "ekipos"} <= {line.partition(":")[0] for line in gone}
    assert gone == {line for line in expanded(monodix) if ":guardar<" in line or ":equipo<" in line}


def test_the_word_is_given_in_its_commonest_form(morphology):
    [word] = morphology.lexicon.analyse("luz")
    assert commonest_form(word, Frequencies({"luz": 1, "luces": 2})) == "luces"
    assert commonest_form(word, Frequencies()) == "luz"


def test_the_right_forms_with_the_wrong_gender_are_no_success(morphology):
    feminine, masculine, adverb = (
        speaker_of(morphology, "nube", name).word for name in ("casa__n", "libro__n", "ayer__adv")
    )
    result = summarise([Trial("nube", feminine, adverb, masculine, 2, 9)])
    assert (result.success, result.success_forms, result.top1_forms) == (0, 1, 0)


def test_the_speaker_errs_as_often_as_told_and_consistently(morphology):
    speaker = Speaker(morphology.lexicon.words[0], morphology.determiners, wrong=0.2)
    questions = [Question(Kind.FORM, f"x{n}") for n in range(1000)]
    replies = [speaker.reply(question) for question in questions]
    assert replies.count(Reply.YES) == pytest.approx(200, abs=40)
    assert replies == [speaker.reply(question) for question in questions]


def test_questions_help_and_wrong_answers_hurt(monodix):
    truthful, lying = (evaluate(monodix, Frequencies(), wrong=share) for share in (0, 1))
    assert truthful.success == 1
    assert truthful.success > truthful.top1 == lying.top1 > lying.success
