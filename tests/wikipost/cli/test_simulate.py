import json

import pytest
from lxml import etree

from spe_training import Example
from tests.spe_training import made_up
from tests.spe_training.conftest import trained  # noqa: F401


@pytest.fixture
def simulate(wikipost, tmp_path):
    mt, pe, src = made_up.write(tmp_path, made_up.examples(30, seed=3))
    return lambda *more: wikipost("spe", "simulate", "--src", src, "--mt", mt, "--pe", pe, *more)


def test_ksmr_falls_with_a_model_and_again_with_learning(simulate, trained, tmp_path):  # noqa: F811
    trained.save(tmp_path / "model")
    # The model knows every other correction, so without a new one there is nothing to learn.
    stream = made_up.examples(30, seed=3)
    made_up.write(
        tmp_path, [Example(e.raw, e.post_edit.replace("near", "by"), e.source) for e in stream]
    )
    ksmr = json.loads(simulate("--model", "model", "--json").out)["ksmr"]
    assert list(ksmr) == ["raw", "static", "online"]
    assert 1 > ksmr["raw"] > ksmr["static"] > ksmr["online"] > 0


def test_it_learns_with_no_model(simulate):
    ter = json.loads(simulate("--json").out)["ter"]
    assert ter["online"] < ter["static"] == ter["raw"]


def test_a_term_is_learned_sooner_within_a_document(simulate, tmp_path):
    raws = ["The archive is open.", "We need an archive now.", "No archive was found."]
    made_up.write(tmp_path, [Example(raw, raw.replace("archive", "folder"), "") for raw in raws])
    (tmp_path / "documents").write_text("one\n" * len(raws))
    apart = json.loads(simulate("--json").out)["ter"]
    together = json.loads(simulate("--json", "--documents", "documents").out)["ter"]
    assert together["online"] < apart["online"]


def test_samplers_get_a_table_and_three_charts(simulate, tmp_path):
    corpus = ("text.src", "text.mt", "text.pe")
    result = simulate("--charts", "out", "--block", 10, "--supervise", 20, "--test", *corpus)
    assert result.code == 0
    assert "Test TER" in result.out
    charts = list((tmp_path / "out").iterdir())
    assert len(charts) == 3
    for chart in charts:
        assert len(etree.parse(chart).findall(".//{*}polyline")) == 6


def test_bad_files_are_named(simulate, tmp_path):
    (tmp_path / "documents").write_text("one\n")
    assert "documents" in simulate("--documents", "documents").error
    assert "absent" in simulate("--model", "absent").error
    (tmp_path / "text.pe").write_text("\n" * 30)
    assert "text.pe has no post-edits" in simulate().error
