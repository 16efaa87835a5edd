"""A segment gets past a stage that fails on it."""

import pytest

from rbmt import ApertiumEngine, Pair, processes
from rbmt.apertium.modes import parse_mode
from tests.rbmt.support import (
    CRASHES_RUS_BEL,
    SYSTEM_MODES,
    faulty_spa_cat,
    linked_words,
    pids_running,
    summary,
    write_program,
)

ES_CA = Pair.parse("es-ca")


@pytest.fixture
def starts(monkeypatch):
    """The name of each program that is started."""
    names, start = [], processes.start

    def recorded(command, **options):
        names.append(processes.program_name(command))
        return start(command, **options)

    monkeypatch.setattr(processes, "start", recorded)
    return names


def test_a_real_crash_is_translated_with_provenance():
    with ApertiumEngine(Pair.parse("ru-be")) as engine:
        first, rescued, last = engine.translate_many(["и", CRASHES_RUS_BEL, "дом"])
    assert summary([first, rescued, last]) == ["і", "Вялікі горад знаходзіць у Еўропе.", "дом"]
    assert ("Европе", "Еўропе") in linked_words(CRASHES_RUS_BEL, rescued)


@pytest.mark.parametrize("word", ["Zcrash", "Zempty", "Zsplit", "Zhang"])
def test_a_segment_that_a_stage_fails_on_goes_round_it(tmp_path, word, caplog):
    stage = faulty_spa_cat(tmp_path)
    texts = ["2 perros", f"3 perros de {word} y gatos", "4 perros", f"{word} y agua"]
    with ApertiumEngine(ES_CA, modes_dirs=[tmp_path], timeout=1) as engine:
        done = summary(engine.translate_many(texts))
    assert done == ["2 gossos", f"3 gossos de {word} i gats", "4 gossos", f"{word} i aigua"]
    (said,) = caplog.messages
    assert "(faulty_stage.py) fails on some text" in said
    assert pids_running(stage) == []


def test_a_stage_that_keeps_failing_costs_no_more_restarts_and_is_tried_again_later(
    tmp_path, starts, monkeypatch
):
    monkeypatch.setattr("rbmt.apertium.fallback._BYPASSED_FOR", 60)
    stage = faulty_spa_cat(tmp_path)
    with ApertiumEngine(ES_CA, modes_dirs=[tmp_path]) as engine:
        engine.translate_many(f"{n} perros Zcrash" for n in range(2, 7))
        starts.clear()
        done = summary(engine.translate_many(f"{n} gatos Zcrash" for n in range(2, 50)))
        assert done == [f"{n} gats Zcrash" for n in range(2, 50)]
        assert (starts, pids_running(stage)) == ([], [])
        engine.translate_many(f"{n} gatos" for n in range(2, 20))
        assert len(pids_running(stage)) == 1


def test_one_bad_segment_asked_for_again_and_again_bypasses_nothing(tmp_path):
    stage = faulty_spa_cat(tmp_path)
    with ApertiumEngine(ES_CA, modes_dirs=[tmp_path]) as engine:
        for _ in range(6):
            engine.translate("Zcrash")
        engine.translate("agua")
        assert len(pids_running(stage)) == 1


def stages_that_can_be_spared(mode):
    commands = parse_mode((SYSTEM_MODES / f"{mode}.mode").read_text())
    return [
        pytest.param(mode, place, id=f"{mode}-{place}-{command[0]}")
        for place, command in enumerate(commands)
        if command[0] != "lt-proc" or "-p" in command
    ]


SENTENCES = {
    "spa-cat": ("Los perros del pueblo comen.", ("gossos", "poble", "mengen")),
    "eng-spa": ("The water and the bread", ("agua", "pan")),
}


@pytest.mark.parametrize(
    ("mode", "place"), [each for mode in SENTENCES for each in stages_that_can_be_spared(mode)]
)
def test_every_stage_but_a_dictionary_has_a_stand_in(tmp_path, mode, place, caplog):
    stages = (SYSTEM_MODES / f"{mode}.mode").read_text().split("|")
    name = stages[place].split()[0]
    broken = write_program(tmp_path / name, "import os\nos.read(0, 1)\nos.abort()\n")
    stages[place] = stages[place].replace(name, str(broken), 1)
    (tmp_path / f"{mode}.mode").write_text("|".join(stages))
    source, words = SENTENCES[mode]

    with ApertiumEngine(Pair.parse(mode), modes_dirs=[tmp_path]) as engine:
        translation = engine.translate(source)

    assert f"{name} was killed" in caplog.text
    assert {*words} <= {target for _, target in linked_words(source, translation)}
    assert not {*"<>^$/{}[]~#@*"} & {*translation.text}


def test_a_sentence_with_dependency_marks_does_not_stall_serbo_croatian(caplog):
    with ApertiumEngine(Pair.parse("sh-mk")) as engine:
        done = engine.translate("Ovo je veliki grad.")
    assert done.text == "Ова е големиот град."
    assert caplog.messages == []


def test_a_rule_that_drops_most_of_a_sentence_is_gone_round(apertium, caplog):
    done = apertium("ca-eo").translate("La casa en la qual s'hi ubiquen un mirador.")
    assert done.text == "La domo en kiu   lokas belvidejo."
    assert "apertium-interchunk dropped 6 of 8 words" in caplog.text
