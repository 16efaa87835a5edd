import json

import pytest

from rbmt.paradigms import Kind
from tests.rbmt.paradigms.support import SAMPLE
from wikipost.dictionary import wording

CONEXION = '<e lm="conexión"><i>conexi</i><par n="canci/ón__n"/></e>\n'


@pytest.fixture
def ask(wikipost):
    def run(word, replies, *options):
        stdin = "".join(f"{reply}\n" for reply in replies).encode()
        return wikipost("dict", "ask", word, "--dix", SAMPLE, *options, stdin=stdin)

    return run


def questions(outcome):
    return [line for line in outcome.err.splitlines() if line.startswith("Question")]


def test_every_kind_of_question_has_its_wording():
    assert wording.QUESTIONS.keys() == set(Kind)
    assert wording.TRAITS.keys() == set(Kind) - {Kind.FORM, Kind.PHRASE, Kind.ENTRY}


def test_only_the_entry_goes_to_stdout(ask):
    result = ask("conexiones", ["Yes"] * 9)
    assert (result.code, result.out) == (0, CONEXION)
    assert 'The word is "conexión": noun, feminine.\nIts forms: conexión, conexiones.' in result.err
    assert questions(result)[-1].endswith("Is that right?")
    assert not {"\x1b", "\r"} & set(result.err)


def test_undo_and_a_slip_of_the_keyboard_ask_again(ask):
    result = ask("nube", ["u", "what", "?", "u", "q"])
    first, *others = questions(result)
    assert [question == first for question in others] == [True, True, False, True]
    assert "nothing to undo" in result.err
    assert "stopped" in result.error


def test_the_end_of_input_settles_nothing(ask):
    assert "stopped" in ask("nube", []).error


def test_a_speaker_may_reject_every_entry(ask):
    assert 'no paradigm of the dictionary fits "xyz"' in ask("xyz", ["n"] * 99).error


def test_text_in_any_encoding_guides_the_questions(ask, tmp_path):
    (tmp_path / "text").write_text("tuitea, tuitear, tuiteó y tuiteado", encoding="utf-16")
    assert "tuitear" in ask("tuitea", ["y"] * 9, "--text", "text").out


@pytest.mark.parametrize("options", [[], ["--dix", "absent.dix"], ["--dix", "es.automorf.bin"]])
def test_with_no_dix_it_says_how_to_get_one(wikipost, tmp_path, options):
    (tmp_path / "es.automorf.bin").write_bytes(b"LTTB")
    assert "apt-get source" in wikipost("dict", "ask", "gato", *options).error


def test_rival_options_are_refused(ask):
    assert "only one" in ask("gato", [], "--pair", "es-ca").error


def test_evaluate_gives_the_same_figures_as_json_and_as_text(wikipost, tmp_path):
    (tmp_path / "words").write_text("casa\t9\ncasas\t3\nluces\t2\n")
    command = "dict", "evaluate", "--dix", SAMPLE, "--words", "words", "--wrong", "0.3"
    figures = json.loads(wikipost(*command, "--json").out)
    assert figures["words"] == 27
    assert 0 < figures["top1"] < 1 < figures["questions"]
    assert f"Success: {figures['success']:.1%}" in wikipost(*command).out
    assert figures != json.loads(wikipost(*command, "--json", "--seed", "1").out) | {"seed": 0}


def test_a_bad_word_list_is_named(wikipost, tmp_path):
    (tmp_path / "words").write_text("casa\t9\ncasas 3\n")
    assert (
        "words, line 2" in wikipost("dict", "evaluate", "--dix", SAMPLE, "--words", "words").error
    )
