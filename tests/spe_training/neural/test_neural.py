"""A tiny real Transformer, trained on a made-up engine's faults."""

from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest

import spe_training
from spe_training import PostEditor
from spe_training.errors import ModelError
from tests.spe_training import made_up
from wikipost.cli import main

pytestmark = pytest.mark.skipif(
    not find_spec("fairseq"), reason="the neural extra is not installed: scripts/test --neural"
)

TRAINING = made_up.examples(400)


@pytest.fixture(scope="module", autouse=True)
def one_thread():
    """The other test process has the other core, and threads that wait for it are very slow."""
    import torch

    torch.set_num_threads(1)


@pytest.fixture(scope="module")
def editor():
    return spe_training.train_neural(TRAINING, epochs=8)


def test_it_makes_a_learned_correction_on_unseen_sentences(editor):
    seen = {example.raw for example in TRAINING}
    unseen = [e for e in made_up.examples(200, seed=1) if "archive" in e.raw and e.raw not in seen]
    assert len(unseen) > 20
    suggestions = editor.suggest_many([e.raw for e in unseen], [e.source for e in unseen])
    assert all("archive" not in each.text and "he file" in each.text for each in suggestions)
    assert {edit.evidence.rule for each in suggestions for edit in each.edits} == {"neural"}


def test_it_reads_the_source(editor):
    raw = "The tree hides the house near the bank."
    source = "El eert sedih el esuoh cerca el {}."
    assert editor.suggest(raw, source.format("margen")).text == raw.replace("bank", "shore")
    assert editor.suggest(raw, source.format("banco")).text == raw


def test_numbers_tags_and_untouched_text_come_out_as_they_went_in(editor):
    raw = "The  archive shows page 41 near <g0>the\u00a0Ωmega</g0> 😀."
    assert editor.suggest(raw).text == raw.replace("archive", "file")
    too_long = "the archive " * 500
    assert [each.text for each in editor.suggest_many(["", " ", too_long])] == ["", " ", too_long]


def test_the_saved_model_is_plain_arrays_and_suggests_the_same(editor, tmp_path):
    editor.save(tmp_path / "model")
    assert {path.suffix for path in (tmp_path / "model").iterdir()} == {".json", ".npz"}
    with np.load(next((tmp_path / "model").glob("*.npz")), allow_pickle=False) as arrays:
        assert all(arrays[name].dtype != object for name in arrays)
    raws = [example.raw for example in made_up.examples(30, seed=2)]
    assert PostEditor.load(tmp_path / "model").suggest_many(raws) == editor.suggest_many(raws)


def reshaped(**sizes):
    return lambda model: {"shape": replace(model.shape, **sizes)}


def with_bias(bias):
    return lambda model: {"weights": model.weights | {"pointer.bias": bias}}


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda _: {"reads_source": "no"}, "reads_source should be true or false, not text"),
        (lambda _: {"subwords": np.zeros(9)}, "subwords should be an array of uint8"),
        (lambda _: {"subwords": np.ones(9, np.uint8)}, "not a SentencePiece model"),
        (lambda _: {"subwords": np.ones(0, np.uint8)}, "not a SentencePiece model"),
        (lambda _: {"weights": {}}, "do not fit the network"),
        (with_bias(np.zeros(1)), "pointer.bias do not fit the network"),
        (with_bias(np.zeros(128, np.int64)), "pointer.bias.* not of int64"),
        (reshaped(width="128"), "shape.width should be a whole number, not text"),
        (reshaped(width=64), "do not fit the network"),
        (reshaped(encoder_layers=1), "encoder.layers.1.* do not fit the network"),
        (reshaped(width=-128), "not that of any network"),
        (reshaped(heads=0), "not that of any network"),
        (reshaped(heads=3), "not that of any network"),
        (reshaped(dropout=2.0), "not that of any network"),
    ],
)
def test_a_stored_value_that_cannot_work_is_refused_at_loading(editor, tmp_path, change, fault):
    replace(editor, model=replace(editor.model, **change(editor.model))).save(tmp_path / "model")
    with pytest.raises(ModelError, match=f"damaged .*{fault}"):
        PostEditor.load(tmp_path / "model")


def test_with_nothing_to_learn_it_leaves_text_alone():
    perfect = [replace(example, raw=example.post_edit) for example in TRAINING[:60]]
    editor = spe_training.train_neural(perfect, epochs=1)
    assert "clearly helped" in editor.summary.idle_reason
    assert editor.suggest("The archive.").text == "The archive."


def test_training_resumes_from_its_checkpoint_to_the_same_weights(tmp_path):
    import torch

    def train(name, progress=None, examples=TRAINING[:60]):
        spe_training.train_neural(examples, epochs=3, checkpoint=tmp_path / name, progress=progress)
        return torch.load(tmp_path / name, weights_only=True)["best"]

    def interrupt(stage, done, total):
        if stage.endswith("epoch 2") and done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train("stopped", interrupt)
    stages = []
    resumed, whole = train("stopped", lambda stage, *_: stages.append(stage)), train("whole")
    assert "Resuming after epoch 1" in stages
    assert "Pre-training, epoch 1" not in stages
    assert all(torch.equal(resumed[name], whole[name]) for name in whole)
    with pytest.raises(ModelError, match="other data or settings"):
        train("whole", examples=TRAINING[:61])


def test_a_checkpoint_that_holds_objects_is_refused(tmp_path):
    import torch

    torch.save({"fingerprint": TRAINING[0]}, tmp_path / "checkpoint")
    with pytest.raises(ModelError, match="not a usable checkpoint"):
        spe_training.train_neural(TRAINING[:60], checkpoint=tmp_path / "checkpoint")


@pytest.fixture(scope="module")
def checkpointed(tmp_path_factory):
    import torch

    path = tmp_path_factory.mktemp("neural") / "checkpoint"
    spe_training.train_neural(TRAINING[:60], epochs=1, checkpoint=path)
    return torch.load(path, weights_only=True)


@pytest.mark.parametrize(
    "change",
    [
        lambda state: 7,
        lambda state: {"fingerprint": state["fingerprint"]},
        lambda state: state | {"progress": ("1", 30, [])},
        lambda state: state | {"progress": (1, 30)},
        lambda state: state | {"network": {}},
        lambda state: state | {"average": None},
        lambda state: state | {"optimiser": "AdamW"},
        lambda state: state | {"best": {}},
    ],
)
def test_a_checkpoint_with_a_value_of_the_wrong_kind_is_refused(checkpointed, tmp_path, change):
    import torch

    torch.save(change(checkpointed), tmp_path / "checkpoint")
    with pytest.raises(ModelError, match="not a usable checkpoint"):
        spe_training.train_neural(TRAINING[:60], epochs=1, checkpoint=tmp_path / "checkpoint")


def test_the_commands_train_apply_and_evaluate_it(tmp_path, capsys):
    raw, post_edit, source = made_up.write(tmp_path, TRAINING)
    files = ["--model", tmp_path / "model", "--mt", raw, "--src", source]

    def spe(*arguments):
        with pytest.raises(SystemExit, match="0"):
            main(["spe", *map(str, (*arguments, *files))])
        return capsys.readouterr().out

    neural = ("--backend", "neural", "--epochs", 3, "--synthetic", source, raw, post_edit)
    assert "segments better" in spe("train", "--pe", post_edit, *neural)
    assert not (tmp_path / "model.checkpoint").exists()
    assert spe("apply").count("archive") < raw.read_text("utf-8").count("archive") / 10
    assert "neural; expected gain" in spe("explain")
    assert "TER" in spe("evaluate", "--pe", post_edit, "--html", tmp_path / "report.html")
