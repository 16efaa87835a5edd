"""The `spe` commands, as a user runs them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import lxml.html
import pytest

import spe_training
from spe_training import Example
from tests.shared_data import SHARED, needs_shared
from tests.spe_training import made_up

BELARUSIAN = Path("/usr/share/hunspell/be_BY.dic")
TRAINING = made_up.examples(80)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    spe_training.train(TRAINING).save(folder)
    return folder


@pytest.fixture
def raw(tmp_path):
    (tmp_path / "raw").write_text("The tree hides the archive.\n\nThe tree.", "utf-8")
    return tmp_path / "raw"


def in_new_process(*arguments):
    """The modules that the command imported. Its strings hash differently from this process's."""
    command = [sys.executable, "-X", "importtime", "-m", "wikipost", "spe", *arguments]
    environment = os.environ | {"PYTHONHASHSEED": "random"}
    log = subprocess.run(command, env=environment, check=True, capture_output=True, text=True)
    return {line.rpartition("|")[2].strip() for line in log.stderr.splitlines()}


def test_the_same_data_and_seed_give_the_same_files(model, tmp_path):
    mt, pe, src = made_up.write(tmp_path, TRAINING)
    in_new_process("train", "--mt", mt, "--pe", pe, "--src", src, "--model", tmp_path / "again")
    first, again = (
        {path.name: path.read_bytes() for path in folder.iterdir()}
        for folder in (model, tmp_path / "again")
    )
    assert first == again


def test_apply_loads_no_training_library(model, raw):
    modules = in_new_process("apply", "--model", model, "--mt", raw)
    assert "numpy" in modules
    assert not modules & {"lightgbm", "scipy", "sacrebleu"}


def test_apply_writes_a_line_for_each_line(wikipost, model, raw):
    outcome = wikipost("spe", "apply", "--model", model, "--mt", raw)
    assert (outcome.code, outcome.out) == (0, "The tree hides the file.\n\nThe tree.\n")


def test_explain_shows_each_edit_with_its_evidence(wikipost, model, raw):
    command = ("spe", "explain", "--model", model, "--mt", raw)
    text = wikipost(*command).out
    for part in ("[archive] -> [file]  phrase; expected gain", "as in: ", "Line 3: left alone"):
        assert part in text
    first, *others = map(json.loads, wikipost(*command, "--json").out.splitlines())
    [edit] = first["edits"]
    assert (edit["start"], edit["end"], edit["replacement"]) == (19, 26, "file")
    assert f"made {edit['evidence']['made']} of {edit['evidence']['chances']} times" in text
    assert [line["edits"] for line in others] == [[], []]


def test_evaluate_as_a_table_and_as_json(wikipost, model, tmp_path):
    mt, pe, src = made_up.write(tmp_path, made_up.examples(20, seed=1))
    command = ("spe", "evaluate", "--model", model, "--mt", mt, "--pe", pe, "--src", src)
    found, table = json.loads(wikipost(*command, "--json").out), wikipost(*command).out
    for part in ("raw", "output", "bootstrap", "signatures"):
        assert list(found[part]) == ["ter", "bleu", "chrf", "wer", "per"]
    assert found["output"]["ter"] < found["raw"]["ter"]
    assert f"{found['raw']['ter']:.2f}" in table
    assert f"20 segments: {found['better']} better, {found['worse']} worse." in table
    assert all(signature in table for signature in found["signatures"].values())


def test_the_report_has_diffs_and_a_curve_and_text_stays_text(wikipost, model, tmp_path):
    marked_up = Example(
        "<script>x</script> hides the archive.", "<script>x</script> hides the file."
    )
    mt, pe, _ = made_up.write(tmp_path, [*made_up.examples(10, seed=1), marked_up])
    wikipost("spe", "evaluate", "--model", model, "--mt", mt, "--pe", pe, "--html", "report.html")
    page = lxml.html.parse(tmp_path / "report.html").getroot()
    assert page.xpath("//h2/text()") == ["Learning curve", "Commonest edits", "Segments"]
    assert len(page.xpath("//svg/circle")) == 10
    assert "archive" in page.xpath("//details//del/text()")
    assert "file" in page.xpath("//details//ins/text()")
    assert marked_up.post_edit in page.text_content()
    assert not page.xpath("//script")


def test_too_little_data_is_said_at_training_and_in_use(wikipost, raw):
    trained = wikipost("spe", "train", "--mt", raw, "--pe", raw, "--model", "small")
    assert "Set aside 1 (empty: 1).\nThe model leaves text alone: too little data" in trained.out
    applied = wikipost("spe", "apply", "--model", "small", "--mt", raw)
    assert applied.out == raw.read_text() + "\n"
    assert "too little data" in applied.err


@pytest.mark.parametrize("command", ["train", "evaluate", "apply", "explain"])
def test_files_of_unequal_length_get_one_message(wikipost, model, raw, tmp_path, command):
    (tmp_path / "short").write_text("One line.\n")
    before = set(tmp_path.iterdir()) | {tmp_path / "stdin"}
    options = {
        "train": ("--model", "new", "--pe", "short"),
        "evaluate": ("--model", model, "--pe", "short", "--html", "report.html"),
    }.get(command, ("--model", model, "--src", "short"))
    error = wikipost("spe", command, "--mt", "raw", *options).error
    assert all(part in error for part in ("same number of lines", "raw has 3", "short has 1"))
    assert set(tmp_path.iterdir()) == before


def test_a_missing_model_or_file_is_named(wikipost, model, raw):
    assert "absent is not a" in wikipost("spe", "apply", "--model", "absent", "--mt", raw).error
    assert "absent" in wikipost("spe", "apply", "--model", model, "--mt", "absent").error


@needs_shared
@pytest.mark.skipif(not BELARUSIAN.exists(), reason="hunspell-be is not installed")
def test_real_post_edits_teach_it_to_save_work(wikipost, tmp_path):
    data = SHARED / "data" / "postedits" / "ru-be"
    files = ("--mt", data / "train.mt", "--pe", data / "train.pe", "--src", data / "train.src")
    assert wikipost("spe", "train", *files, "--model", "m", "--spelling", BELARUSIAN).code == 0
    files = ("--mt", data / "test.mt", "--src", data / "test.src")
    (tmp_path / "out").write_text(wikipost("spe", "apply", "--model", "m", *files).out, "utf-8")
    score = [
        sys.executable,
        SHARED / "tools" / "score.py",
        data / "test.mt",
        "out",
        data / "test.pe",
    ]
    found = json.loads(subprocess.run(score, check=True, capture_output=True).stdout)
    assert found["output"]["ter"] < found["raw"]["ter"] - 3
    assert found["output"]["bleu"] > found["raw"]["bleu"] + 3
    assert found["output"]["chrf"] > found["raw"]["chrf"]
