"""Local Apertium when a stage crashes, hangs or loses its place."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rbmt import ApertiumEngine, EmptyReply, EngineCrashed, EngineHung, Pair, RbmtError
from tests.rbmt.support import faulty_spa_cat, pids_running, summary

ES_CA = Pair.parse("es-ca")


@pytest.fixture
def stage(tmp_path):
    return faulty_spa_cat(tmp_path)


@pytest.fixture
def engine(stage):
    with ApertiumEngine(ES_CA, modes_dirs=[stage.parent]) as engine:
        yield engine


@pytest.fixture
def dictionary(tmp_path):
    return faulty_spa_cat(tmp_path, "hfst-proc")


@pytest.mark.parametrize(
    ("word", "error"), [("Zcrash", EngineCrashed), ("Zempty", EmptyReply), ("Zsplit", EmptyReply)]
)
def test_a_segment_that_a_dictionary_fails_on_fails_alone(dictionary, word, error):
    texts = [f"{n} perros" for n in range(2, 80)]
    expected = [f"{n} gossos" for n in range(2, 80)]
    for position in (0, 40):
        texts[position], expected[position] = f"{position} perros de {word} y gatos", error
    with ApertiumEngine(ES_CA, modes_dirs=[dictionary.parent]) as engine:
        assert summary(engine.translate_many(texts)) == expected


def test_a_crash_names_the_stage_and_quotes_it(dictionary):
    with (
        ApertiumEngine(ES_CA, modes_dirs=[dictionary.parent]) as engine,
        pytest.raises(EngineCrashed, match="hfst-proc exited with status 1: out of cheese"),
    ):
        engine.translate("perro Zcrash")


def test_a_hang_costs_one_segment_and_leaves_no_process(dictionary):
    with ApertiumEngine(ES_CA, modes_dirs=[dictionary.parent], timeout=2) as engine:
        outcomes = engine.translate_many(["perro", "Zspin", "agua"])
        assert summary(outcomes) == ["gos", EngineHung, "aigua"]
        assert len(pids_running(dictionary)) == 1
    assert pids_running(dictionary) == []


def test_a_program_of_apertium_that_only_waits_is_not_waited_for(dictionary):
    with (
        ApertiumEngine(ES_CA, modes_dirs=[dictionary.parent], timeout=60) as engine,
        pytest.raises(EmptyReply, match="swallowed the segment"),
    ):
        engine.translate("Zhang")


def test_a_stage_killed_while_idle_costs_nothing(engine, stage):
    engine.translate("agua")
    (pid,) = pids_running(stage)
    os.kill(pid, signal.SIGKILL)
    assert engine.translate("perro").text == "gos"


def test_closing_releases_a_waiting_thread(engine, stage):
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(engine.translate, "Zhang")
        with pytest.raises(TimeoutError):
            waiting.result(0.5)
        engine.close()
        assert isinstance(waiting.exception(), RbmtError)
    assert not isinstance(waiting.exception(), EngineHung)
    assert pids_running(stage) == []


def test_an_interrupted_call_leaves_no_stale_reply(engine):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.5)
            engine.translate("Zhang")
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert engine.translate("perro").text == "gos"


def test_an_engine_left_open_ends_with_the_interpreter(stage):
    script = (
        "import sys, rbmt\n"
        "engine = rbmt.ApertiumEngine(rbmt.Pair.parse('es-ca'), modes_dirs=sys.argv[1:])\n"
        "engine.translate('perro')"
    )
    subprocess.run([sys.executable, "-c", script, stage.parent], check=True)
    assert pids_running(stage) == []


def test_programs_are_replaced_before_their_leaks_add_up(stage, engine, monkeypatch):
    monkeypatch.setattr("rbmt.apertium.pipeline._REQUESTS_A_LIFE", 3)
    assert engine.translate("perro").text == "gos"
    first = set(pids_running(stage))
    assert [engine.translate("perro").text for _ in range(4)] == ["gos"] * 4
    assert first
    assert first.isdisjoint(pids_running(stage))
