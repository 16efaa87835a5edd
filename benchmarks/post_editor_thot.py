"""Thot as a post-editor, for post_editor.py to time. It runs where sil-machine is installed.

Usage: post_editor_thot.py train FOLDER RAW POST_EDIT | apply FOLDER RAW
"""

import re
import sys
from pathlib import Path

from machine import corpora  # type: ignore[import-not-found]
from machine.translation import thot  # type: ignore[import-not-found]

CONFIG = "-tm tm/src_trg\n-lm lm/trg.lm\n"


def read_tokens(path: str) -> list[list[str]]:
    lines = Path(path).read_text("utf-8").removesuffix("\n").split("\n")
    return [re.findall(r"\w+|[^\w\s]", line) for line in lines]


def read_corpus(path: str) -> corpora.DictionaryTextCorpus:
    rows = [
        corpora.TextRow("text", row, [" ".join(words)])
        for row, words in enumerate(read_tokens(path))
    ]
    return corpora.DictionaryTextCorpus(corpora.MemoryText("text", rows))


def train(config: Path, raw: str, post_edit: str) -> None:
    config.parent.mkdir()
    config.write_text(CONFIG)
    corpus = read_corpus(raw).align_rows(read_corpus(post_edit))
    with thot.ThotSmtModelTrainer("hmm", corpus, config) as trainer:
        trainer.train()
        trainer.save()


def apply(config: Path, raw: str) -> None:
    with thot.ThotSmtModel("hmm", config) as model:
        for words in read_tokens(raw):
            print(" ".join(model.translate(words).target_tokens))


if __name__ == "__main__":
    command, folder, *files = sys.argv[1:]
    if command == "train":
        train(Path(folder, "smt.cfg"), *files)
    else:
        apply(Path(folder, "smt.cfg"), *files)
