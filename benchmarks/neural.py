"""Sets the neural post-editor beside the statistical one: quality, training time and speed.

Usage: .venv/bin/python benchmarks/neural.py [--keep DIR] [ru-be] [es-ca]

Each trains on `train`, and on `stream` where the set has one. Times are CPU time on one thread.
With --keep, models that are already in DIR are measured again without training.
"""

import argparse
import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import postedits
from post_editor import DICTIONARIES, SPE, Run, apply, heading, median, rate, run, score, show

from spe_training import PostEditor

SIDES = ("mt", "pe", "src")


def parts(name: str) -> list[str]:
    wanted = (f"{name}/train", f"{name}/stream")
    return [part for part in wanted if postedits.files(part)[0].exists()]


def train(folder: Path, name: str, backend: str) -> tuple[Path, float]:
    model, record = folder / f"{name}-{backend}", folder / f"{name}-{backend}.seconds"
    if not record.exists():
        options: list[str | Path] = ["--backend", backend, "--spelling", DICTIONARIES[name]]
        for side, *paths in zip(SIDES, *map(postedits.files, parts(name)), strict=True):
            (joined := folder / f"{name}.{side}").write_bytes(b"".join(map(Path.read_bytes, paths)))
            options += [f"--{side}", joined]
        record.write_text(json.dumps(run(*SPE, "train", "--model", model, *options).seconds))
    return model, json.loads(record.read_text())


def row(folder: Path, name: str, system: str, applied: Run, training: float) -> None:
    found = score(folder, name, applied)
    quality = [f"{value:.2f}" for value in found["output"].values()]
    show(
        system, *quality, found["better"], found["worse"], f"{training:.0f}", f"{rate(applied):.0f}"
    )


def compare(folder: Path, name: str) -> None:
    from neural_rescoring import rescoring

    trained = {backend: train(folder, name, backend) for backend in ("statistical", "neural")}
    heading(name, "TER", "BLEU", "chrF++", "Better", "Worse", "Training, s", "Segments a second")
    for backend, (model, seconds) in trained.items():
        row(folder, name, backend, median([apply(model, name) for _ in range(3)]), seconds)

    examples = [example for part in parts(name) for example in postedits.read(part)]
    editors = [PostEditor.load(model) for model, _ in trained.values()]
    started = time.process_time()
    both = rescoring(*editors, examples)
    tuned, test = time.process_time(), postedits.read(f"{name}/test")
    suggestions = both.suggest_many([e.raw for e in test], [e.source for e in test])
    applied = Run("".join(f"{s.text}\n" for s in suggestions), time.process_time() - tuned, 0)
    seconds = tuned - started + sum(seconds for _, seconds in trained.values())
    row(folder, name, f"rescored, weight {both.model.weight}", applied, seconds)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("sets", nargs="*", default=list(DICTIONARIES))
    arguments = parser.parse_args()
    with TemporaryDirectory() as temporary:
        for wanted in arguments.sets:
            compare(arguments.keep or Path(temporary), wanted)
