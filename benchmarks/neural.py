"""Sets the neural post-editor beside the statistical one: quality, training time and speed.

Each trains on `train`, and on `stream` where the set has one. Times are CPU time on one thread.
It needs the neural back end: scripts/setup --neural
"""

import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.arguments import add_sets, command_line
from benchmarks.commands import Run, median, run
from benchmarks.data_folder import SIDES, DataFolder, dictionary
from benchmarks.post_editor import MAIN_SETS, SPE, Bench
from benchmarks.tables import heading, show
from spe_training import Example, PostEditor


def training_examples(data: DataFolder, name: str) -> list[Example]:
    stream = data.read(f"{name}/stream") if data.has(f"{name}/stream") else []
    return data.read(f"{name}/train") + stream


def train(bench: Bench, name: str, backend: str) -> tuple[Path, float]:
    model, record = (bench.scratch / f"{name}-{backend}{end}" for end in ("", ".seconds"))
    if not record.exists():
        options: list[str | Path] = ["--backend", backend]
        if spelling := dictionary(name):
            options += ["--spelling", spelling]
        rows = [(e.raw, e.post_edit, e.source) for e in training_examples(bench.data, name)]
        for side, lines in zip(SIDES, zip(*rows, strict=True), strict=True):
            joined = bench.scratch / f"{name}.{side}"
            joined.write_text("".join(f"{line}\n" for line in lines), "utf-8")
            options += [f"--{side}", joined]
        record.write_text(json.dumps(run(*SPE, "train", "--model", model, *options).seconds))
    return model, json.loads(record.read_text())


def row(bench: Bench, name: str, system: str, applied: Run, training: float) -> None:
    found = bench.score(name, applied)
    quality = [f"{value:.2f}" for value in found.output.values()]
    speed = f"{applied.lines_a_second:.0f}"
    show(system, *quality, found.better, found.worse, f"{training:.0f}", speed)


def compare(bench: Bench, name: str) -> None:
    # Imported late, so that --help works without torch.
    from benchmarks.neural_rescoring import rescoring

    trained = {backend: train(bench, name, backend) for backend in ("statistical", "neural")}
    heading(name, "TER", "BLEU", "chrF++", "Better", "Worse", "Training, s", "Segments a second")
    for backend, (model, seconds) in trained.items():
        row(bench, name, backend, median(bench.apply(model, name) for _ in range(3)), seconds)

    statistical, neural = (PostEditor.load(model) for model, _ in trained.values())
    if reason := statistical.summary.idle_reason or neural.summary.idle_reason:
        print(f"\nNothing is rescored, since a model is idle: {reason}")
        return
    examples, test = training_examples(bench.data, name), bench.data.read(f"{name}/test")
    started = time.process_time()
    rescored = rescoring(statistical, neural, examples)
    tuned = time.process_time()
    both = PostEditor(statistical.summary, rescored, statistical.speller)
    suggestions = both.suggest_many([e.raw for e in test], [e.source for e in test])
    applied = Run("".join(f"{s.text}\n" for s in suggestions), time.process_time() - tuned, 0)
    seconds = tuned - started + sum(seconds for _, seconds in trained.values())
    row(bench, name, f"rescored, weight {rescored.weight}", applied, seconds)


def main() -> None:
    parser = command_line(__doc__)
    add_sets(parser)
    advice = "keep the models here; those already here are measured without training"
    parser.add_argument("--keep", type=Path, metavar="DIR", help=advice)
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        bench = Bench(arguments.data, arguments.keep or Path(scratch))
        bench.scratch.mkdir(parents=True, exist_ok=True)
        for name in bench.data.sets(MAIN_SETS, arguments.sets):
            compare(bench, name)


if __name__ == "__main__":
    main()
