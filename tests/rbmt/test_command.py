"""Engines that are commands: batching, and keeping replies in step."""

import sys

import pytest

from rbmt import CommandEngine, EmptyReply, EngineCrashed, EngineHung, EngineUnusable, Pair
from tests.rbmt.support import CRASHES_RUS_BEL, PROGRAMS, pids_running, summary, unknown_words

ES_EU = Pair.parse("es-eu")


@pytest.fixture
def log(tmp_path):
    return tmp_path / "runs.log"


@pytest.fixture
def matxin(log):
    return [sys.executable, "-S", str(PROGRAMS / "matxin_stand_in.py"), str(log)]


@pytest.mark.parametrize(("batch_size", "runs"), [(50, 1), (2, 2), (1, 3)])
def test_segments_share_a_run(matxin, log, batch_size, runs):
    engine = CommandEngine(ES_EU, matxin, batch_size=batch_size)
    outcomes = engine.translate_many(["casa", "agua\nXyzq", "casa"])
    assert summary(outcomes) == ["etxea", "ura\nXyzq", "etxea"]
    assert unknown_words(outcomes[1]) == ["Xyzq"]
    assert log.read_text().count("run") == runs


def test_a_lost_reply_and_an_extra_one_do_not_cancel_out(matxin):
    outcomes = CommandEngine(ES_EU, matxin).translate_many(["Zempty", "casa", "Zsplit", "agua"])
    assert summary(outcomes) == [EmptyReply, "etxea", "bat bi", "ura"]


def test_a_number_in_the_text_is_not_taken_for_a_divider(matxin):
    outcomes = CommandEngine(ES_EU, matxin).translate_many(["90001", "casa", "90002"])
    assert summary(outcomes) == ["90001", "etxea", "90002"]


def test_a_crash_costs_one_segment(matxin):
    outcomes = CommandEngine(ES_EU, matxin).translate_many(["casa", "Zcrash", "agua", "perro"])
    assert summary(outcomes) == ["etxea", EngineCrashed, "ura", "txakurra"]
    assert "status 1: cannot parse" in str(outcomes[1])


def test_a_hang_costs_one_segment_and_leaves_no_grandchild(matxin, log):
    wrapped = ["sh", "-c", '"$@" | cat', "sh", *matxin]
    outcomes = CommandEngine(ES_EU, wrapped, timeout=1.5).translate_many(["Zhang", "casa"])
    assert summary(outcomes) == [EngineHung, "etxea"]
    assert pids_running(log) == []


def test_a_real_crash_hidden_behind_status_0():
    engine = CommandEngine(Pair.parse("ru-be"), ["apertium", "rus-bel"])
    assert summary(engine.translate_many([CRASHES_RUS_BEL, "и"])) == [EmptyReply, "і"]


def test_a_program_that_answers_blank_lines_too():
    # As a GF shell does: every line is parsed, and a blank one gets a complaint.
    engine = CommandEngine(ES_EU, ["sed", "s/^$/The parser failed/; s/casa/etxea/"])
    assert summary(engine.translate_many(["casa", "2 casa"])) == ["etxea", "2 etxea"]


def test_marks_can_be_turned_off():
    engine = CommandEngine(ES_EU, ["sed", "s/número /#/"], marks="")
    assert engine.translate("número 1").text == "#1"


def test_output_in_another_encoding_is_an_error():
    engine = CommandEngine(ES_EU, ["iconv", "-f", "utf-8", "-t", "iso-8859-15"])
    with pytest.raises(EngineCrashed, match="UTF-8"):
        engine.translate("año")


@pytest.mark.parametrize("command", [[], "cat -u", ["no-such-program"]])
def test_a_bad_command_is_reported_at_once(command):
    with pytest.raises(EngineUnusable, match="es-eu"):
        CommandEngine(ES_EU, command)


def test_the_version_follows_files_named_in_the_command(tmp_path):
    rules = tmp_path / "rules.sed"
    versions = set()
    for rule in ("s/a/b/", "s/a/c/"):
        rules.write_text(rule)
        versions.add(CommandEngine(ES_EU, ["sed", "-f", str(rules)]).version)
    assert len(versions) == 2
