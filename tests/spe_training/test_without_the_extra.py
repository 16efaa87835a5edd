"""What holds when the neural extra is not wanted, or not there."""

import subprocess
import sys

import pytest

import spe_training
from spe_training import SpeError
from tests.spe_training import made_up


def test_the_statistical_editor_and_the_server_never_import_torch(trained, tmp_path):
    trained.save(tmp_path / "model")
    code = f"""
import sys, spe_training, wikipost.cli, wikipost.corpus, wikipost.web.app
spe_training.train([]), spe_training.train_neural
print(spe_training.PostEditor.load({str(tmp_path / "model")!r}).suggest("The archive.").text)
print(sorted({{"torch", "fairseq", "sentencepiece"}} & set(sys.modules)))
"""
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert printed.stdout == "The file.\n[]\n", printed.stderr


def test_asking_for_the_neural_editor_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "sentencepiece", None)
    with pytest.raises(SpeError, match=r"needs sentencepiece: install the extra wikipost\[neural"):
        spe_training.train_neural(made_up.examples(30))
