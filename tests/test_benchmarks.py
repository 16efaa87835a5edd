"""The benchmarks start from a clone, explain missing data, and score as the product does."""

import gzip
import runpy
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from benchmarks.data_folder import DataFolder
from benchmarks.scoring import METRICS, compare
from scripts import build_es_ca
from spe_training import Example, evaluate
from spe_training.text.keystrokes import actions
from tests.spe_training import made_up
from tests.spe_training.conftest import trained  # noqa: F401
from wikipost.corpus import Record

READ_SETS = [
    "benchmarks.browser",
    "benchmarks.corpora",
    "benchmarks.editing_effort",
    "benchmarks.interactive_latency",
    "benchmarks.interactive_sampling",
    "benchmarks.load",
    "benchmarks.marks",
    "benchmarks.mending",
    "benchmarks.neural",
    "benchmarks.post_editor",
    "benchmarks.post_editor_ablation",
    "benchmarks.prepare",
    pytest.param(
        "scripts.fit_interactive_weights",
        marks=pytest.mark.skipif(not find_spec("torch"), reason="torch is not installed"),
    ),
]
OTHERS = [
    "benchmarks.engine_wording",
    "benchmarks.modes",
    "benchmarks.paradigms",
    "benchmarks.patrol",
    "benchmarks.requests_made",
    "scripts.build_es_ca",
    "scripts.fit_menu_weights",
    "scripts.fit_paradigm_weights",
]


@pytest.fixture
def start(monkeypatch):
    """Runs a module as `python -m` does, and returns its exit status or last words."""

    def run(module, *arguments):
        monkeypatch.setattr(sys, "argv", [module, *map(str, arguments)])
        monkeypatch.delitem(sys.modules, module, raising=False)
        try:
            runpy.run_module(module, run_name="__main__")
        except SystemExit as end:
            return end.code
        return 0

    return run


def write_set(root, name, **parts):
    build_es_ca.write(root / "postedits" / name, parts, [])


@pytest.mark.parametrize("module", READ_SETS + OTHERS)
def test_each_starts_and_gives_help(start, module, capsys):
    assert start(module, "--help") == 0
    assert "usage:" in capsys.readouterr().out


@pytest.mark.parametrize("module", READ_SETS)
def test_missing_data_is_explained(start, module, tmp_path, capsys):
    assert start(module) == 2
    assert "required: --data" in capsys.readouterr().err
    assert start(module, "--data", tmp_path / "absent") == 2
    assert "absent is not a folder" in capsys.readouterr().err
    message = start(module, "--data", tmp_path)
    assert str(tmp_path) in message
    assert "docs/results.md" in message


def test_the_post_editor_is_trained_and_scored_on_any_set(start, tmp_path, capsys):
    write_set(tmp_path, "own", train=made_up.examples(100), test=made_up.examples(20, seed=1))
    assert start("benchmarks.post_editor", "quality", "--data", tmp_path, "--set", "own") == 0
    _, name, ter, *_ = capsys.readouterr().out.splitlines()[-1].split("|")
    raw, edited = map(float, ter.split("→"))
    assert name.strip() == "own"
    assert edited < raw


def test_trust_and_effort_are_measured_on_any_set(start, tmp_path, capsys):
    write_set(tmp_path, "own", train=made_up.examples(100), test=made_up.examples(20, seed=1))
    assert start("benchmarks.post_editor", "trust", "--data", tmp_path, "--set", "own") == 0
    *_, losing, spared = capsys.readouterr().out.splitlines()[-1].strip("| ").split(" | ")
    assert losing == "0.0%"
    assert float(spared.removesuffix("%")) > 0
    assert start("benchmarks.editing_effort", "--data", tmp_path, "--set", "own") == 0
    [static] = [row for row in capsys.readouterr().out.splitlines() if "own, static" in row]
    assert static.split(" | ")[1].endswith(f", {spared} fewer")


def test_the_scores_are_those_of_spe_evaluate(trained):  # noqa: F811
    examples = made_up.examples(30, seed=1)
    expected = evaluate(trained, examples)
    found = compare([outcome.suggestion.text for outcome in expected.outcomes], examples)
    assert (found.better, found.worse) == (expected.better, expected.worse)
    for name in METRICS:
        assert round(found.raw[name], 2) == getattr(expected.raw, name)
        assert round(found.output[name], 2) == getattr(expected.output, name)


def test_absent_sets_are_passed_over_unless_named_and_files_may_be_gzipped(tmp_path):
    examples = made_up.examples(3)
    write_set(tmp_path, "here", train=examples)
    plain = tmp_path / "postedits" / "here" / "train.mt"
    Path(f"{plain}.gz").write_bytes(gzip.compress(plain.read_bytes()))
    plain.unlink()
    data = DataFolder(tmp_path)
    assert data.read("here/train") == examples
    assert data.sets(["absent", "here"]) == ["here"]
    with pytest.raises(SystemExit, match=r"absent/train\.mt is missing"):
        data.sets(["here"], ["absent"])


@pytest.mark.parametrize(
    ("shown", "count"),
    [("a big house", 1), ("a bag house", 3), ("a very very big house", 3), ("a house", 5)],
)
def test_editing_in_place_takes_a_click_the_new_characters_and_a_key_to_confirm(shown, count):
    assert actions(shown, "a big house") == count


def test_the_es_ca_set_keeps_each_plain_translated_source_once():
    messages = [
        ("No se pudo  abrir", "No s'ha pogut obrir"),
        ("no se pudo abrir", "no es pot obrir"),
        ("Abrir", "Obre"),
        ("Left in English here", "Left in English here"),
        ("Vea la [[Ayuda]] del sitio", "Vegeu l'[[Ajuda]] del lloc"),
        ("Una línea\ny otra más", "Una línia\ni una altra"),
    ]
    records = [Record(source, None, target) for source, target in messages]
    assert build_es_ca.usable(records) == {"No se pudo abrir": "No s'ha pogut obrir"}
    assert build_es_ca.usable(records[::-1]) == build_es_ca.usable(records)


def test_the_es_ca_set_is_split_the_same_way_each_time_with_nothing_shared():
    examples = [Example("raw", "final", str(number)) for number in range(7000)]
    parts = build_es_ca.split(examples)
    assert [len(parts[name]) for name in ("train", "test", "stream")] == [5594, 1000, 406]
    assert {each for part in parts.values() for each in part} == set(examples)
    assert parts == build_es_ca.split(examples)


def test_an_es_ca_set_is_never_overwritten(start, tmp_path):
    write_set(tmp_path, "es-ca", train=made_up.examples(1))
    assert "already exists" in start("scripts.build_es_ca", "--data", tmp_path)
