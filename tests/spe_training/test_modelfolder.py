"""Saving and loading, and folders that are damaged, too new or someone else's."""

import errno
import json
import os
from dataclasses import replace

import numpy as np
import pytest

from atomic_writing import scratch_folder
from spe_training import PostEditor, SpeError, train
from spe_training.errors import ModelError
from tests.spe_training import made_up


@pytest.fixture
def folder(trained, tmp_path):
    trained.save(tmp_path / "model")
    return tmp_path / "model"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def data_file(folder):
    return next(folder.glob("*.npz"))


def amend(folder, **changes):
    manifest = folder / "model.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | changes))


def test_a_loaded_model_is_the_one_that_was_saved(trained, folder):
    loaded, raws = PostEditor.load(folder), [each.raw for each in made_up.examples(20, seed=1)]
    assert loaded.summary == trained.summary
    assert loaded.options(raws) == trained.options(raws)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda folder: data_file(folder).unlink(), r"damaged \(data-\w+.npz is missing"),
        (lambda folder: os.truncate(data_file(folder), 1000), "damaged .*checksum"),
        (lambda folder: (folder / "model.json").unlink(), "it has no model.json"),
        (lambda folder: (folder / "model.json").write_text("{"), "not valid JSON"),
        (lambda folder: (folder / "model.json").write_text("[]"), "is something else"),
        (lambda folder: amend(folder, files=["../other.npz"]), "does not list its files"),
        (lambda folder: amend(folder, files=[]), "damaged"),
        (lambda folder: amend(folder, summary={}), "damaged .*unexpected contents"),
        (lambda folder: amend(folder, version=99), "format version 99.*upgrade"),
        (lambda folder: amend(folder, backend="other"), "needs the other back end"),
    ],
)
def test_an_unusable_folder_gets_one_message(folder, damage, message):
    damage(folder)
    with pytest.raises(SpeError, match=message) as caught:
        PostEditor.load(folder)
    assert str(folder) in str(caught.value)


@pytest.mark.parametrize(
    ("proven", "fault"),
    [("yes", "not text"), (None, "not null"), (np.zeros(3, np.float32), "not of float32")],
)
def test_a_value_of_the_wrong_kind_is_named_at_loading(trained, tmp_path, proven, fault):
    model = replace(trained.model, record=replace(trained.model.record, proven=proven))
    replace(trained, model=model).save(tmp_path / "model")
    with pytest.raises(ModelError, match=rf"damaged .*Model\.record\.proven should be .*{fault}"):
        PostEditor.load(tmp_path / "model")


def test_a_summary_of_the_wrong_kind_is_named_at_loading(folder):
    amend(folder, summary={"used": "9", "set_aside": {}, "held_out": None, "idle_reason": ""})
    with pytest.raises(ModelError, match=r"damaged .*Summary\.used should be a whole number"):
        PostEditor.load(folder)


def test_saving_over_a_model_leaves_none_of_it(folder):
    train([]).save(folder)
    assert list(contents(folder)) == ["model.json"]


@pytest.mark.parametrize("left", [".writing-abc/draft", ".partial-0123456789abcdef"])
def test_what_a_killed_save_left_is_cleared_away(tmp_path, left):
    path = tmp_path / "model" / left
    path.parent.mkdir(parents=True)
    path.touch()
    train([]).save(tmp_path / "model")
    assert list(contents(tmp_path / "model")) == ["model.json"]


def test_other_files_are_kept_in_a_folder_that_is_itself_a_draft(tmp_path):
    with scratch_folder(tmp_path) as scratch:
        (scratch / "notes.txt").touch()
        with pytest.raises(SpeError, match="holds other files"):
            train([]).save(scratch)


def test_neither_a_newer_model_nor_other_files_are_overwritten(trained, folder, home):
    amend(folder, version=99)
    for place, message in ((folder, "upgrade"), (home, "holds other files")):
        before = contents(place)
        with pytest.raises(SpeError, match=message):
            trained.save(place)
        assert contents(place) == before


def test_a_full_disk_leaves_things_as_they_were(trained, tmp_path, monkeypatch):
    train([]).save(tmp_path / "old")
    before = contents(tmp_path / "old")

    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    for name in ("old", "new"):
        with pytest.raises(SpeError, match="No space left"):
            trained.save(tmp_path / name)
    assert contents(tmp_path / "old") == before
    assert not (tmp_path / "new").exists()
