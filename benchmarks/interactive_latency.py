"""Times an update and a completion beside the engine and Thot, and at ten times the data.

Thot is timed only if --thot names a folder that was filled by:

    .venv/bin/pip install --target DIR 'sil-machine[thot]==1.9.2'

Times are CPU time. The engine's is that of this process and its own, which Linux alone gives.
"""

import gc
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import numpy as np

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder
from rbmt import ApertiumEngine, Pair
from spe_training import Example, train
from spe_training.evaluation.simulation.static import Prefetched
from spe_training.evaluation.simulation.translator import translate
from spe_training.interactive import Learner, Session

SEGMENTS = 200
# Thot is slow, so it gets only the short ones of the first segments, and their first keystrokes.
THOT_SEGMENTS = 40
THOT_WORDS = 20
THOT_KEYSTROKES = 5

Result = TypeVar("Result")


def cases(data: DataFolder) -> Iterator[tuple[str, list[Example], list[Example], list[Example]]]:
    """The pair, some training data, ten times as much, and the segments to time."""
    names, read = data.sets(("es-ca", "es-va")), data.read
    if "es-ca" in names:
        messages = read("es-ca/train") + read("es-ca/stream")
        yield "es-ca", messages[: len(messages) // 10], messages, read("es-ca/test")
    if "es-va" in names:
        yield "es-ca_valencia", read("es-va/train"), read("es-va-x10/train"), read("es-va/test")


def children_seconds(process: str = "self") -> float:
    tasks = Path("/proc", process, "task")
    total = 0.0
    for child in (
        pid for task in tasks.iterdir() for pid in (task / "children").read_text().split()
    ):
        nanoseconds = Path("/proc", child, "schedstat").read_text().split()[0]
        total += int(nanoseconds) / 1e9 + children_seconds(child)
    return total


class Clock:
    def __init__(self) -> None:
        self.seconds: defaultdict[str, list[float]] = defaultdict(list)

    def time(self, name: str, action: Callable[..., Result], *arguments: object) -> Result:
        start = time.process_time()
        result = action(*arguments)
        self.seconds[name].append(time.process_time() - start)
        return result


@contextmanager
def trained_thot(examples: list[Example]) -> Iterator[Any]:
    """Trained from raw MT to post-edits, without the tuning of its weights, which takes minutes."""
    from machine import corpora  # type: ignore[import-not-found]
    from machine.translation import thot  # type: ignore[import-not-found]

    class Untuned(thot.ThotSmtModelTrainer):  # type: ignore[misc]
        def _tune_language_model(self, *_: object) -> None:
            pass

        def _tune_translation_model(self, *_: object) -> None:
            self.parameters.model_weights = [1.0] * 7 + [0.0]

    def corpus(field: str) -> corpora.DictionaryTextCorpus:
        rows = [corpora.TextRow("text", n, [getattr(e, field)]) for n, e in enumerate(examples)]
        return corpora.DictionaryTextCorpus(corpora.MemoryText("text", rows))

    with TemporaryDirectory() as folder:
        config = Path(folder, "smt.cfg")
        config.write_text("-tm tm/src_trg\n-lm lm/trg.lm\n")
        with Untuned("hmm", corpus("raw").align_rows(corpus("post_edit")), config) as trainer:
            trainer.train()
            trainer.save()
        with thot.ThotSmtModel("hmm", config) as model:
            yield model


def time_thot(clock: Clock, model: Any, example: Example, prefixes: list[str]) -> None:
    from machine.translation import InteractiveTranslatorFactory

    translator = clock.time(
        "Thot: opening", InteractiveTranslatorFactory(model).create, example.raw
    )

    def complete(prefix: str) -> object:
        translator.set_prefix(prefix)
        return next(translator.get_current_results(), None)

    for prefix in prefixes[:THOT_KEYSTROKES]:
        clock.time("Thot: completion", complete, prefix)
    clock.time("Thot: update", model.train_segment, example.raw, example.post_edit)


def time_learner(
    clock: Clock, size: str, learner: Learner, key: str, example: Example
) -> list[str]:
    """Type the post-edit out, with alternatives at each keystroke. Returns the prefixes typed."""
    prefixes = []

    def open_segment() -> tuple[Session, object]:
        session = learner.session(example.raw, example.source, document="article")
        return session, session.confidence

    def complete(prefix: str) -> str:
        prefixes.append(prefix)
        return clock.time(f"Completion{size}", session.complete, prefix)[0]

    session, _ = clock.time(f"Opening{size}", open_segment)
    translate(example.post_edit, complete)
    clock.time(f"Update{size}", partial(learner.learn, document="article"), key, example)
    return prefixes


def measure(
    pair: str, small: list[Example], large: list[Example], test: list[Example], with_thot: bool
) -> None:
    clock, editor = Clock(), train(small)
    prefetched = Prefetched(editor, test)
    learners = {"": Learner(prefetched), ", ten times the data": Learner(prefetched)}
    print(f"\n{pair}: {len(small):,} and {len(large):,} segments learned")
    for learner, examples in zip(learners.values(), (small, large), strict=True):
        start = time.process_time()
        for index, example in enumerate(examples):
            learner.learn(f"old {index}", example, document=str(index // 50))
        print(f"Replaying {len(examples):,} took {time.process_time() - start:.1f} s")
    gc.collect()
    with (
        ApertiumEngine(Pair.parse(pair)) as engine,
        trained_thot(small) if with_thot else nullcontext() as peer,
    ):
        engine.translate(small[0].source)
        for index, example in enumerate(test):
            before = children_seconds()
            clock.time("Engine", engine.translate, example.source)
            clock.seconds["Engine"][-1] += children_seconds() - before
            for size, learner in list(learners.items())[:: 1 if index % 2 else -1]:
                prefixes = time_learner(clock, size, learner, str(index), example)
            if index < THOT_SEGMENTS:
                clock.time("Static model", editor.options, [example.raw], [example.source])
                if peer is not None and len(example.raw.split()) <= THOT_WORDS:
                    time_thot(clock, peer, example, prefixes)
    p95 = {name: np.percentile(times, 95) for name, times in clock.seconds.items()}
    print("\n| | Calls | Median, ms | p95, ms | p95 to the engine's |\n|---|" + "---:|" * 4)
    for name, times in sorted(clock.seconds.items()):
        figures = f"{1000 * np.median(times):.2f} | {1000 * p95[name]:.2f}"
        print(
            f"| {name} | {len(times)} | {figures} | {p95[name] / p95['Engine']:.2f} |", flush=True
        )


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--thot", type=Path, metavar="DIR", help="where sil-machine is installed")
    arguments = parser.parse_args()
    if arguments.thot:
        if not (arguments.thot / "machine").is_dir():
            parser.error(f"sil-machine is not installed in {arguments.thot}")
        # Last, so that the older libraries that sil-machine pins do not hide the project's.
        sys.path.append(str(arguments.thot))
    for pair, small, large, test in cases(arguments.data):
        measure(pair, small, large, test[:SEGMENTS], with_thot=bool(arguments.thot))


if __name__ == "__main__":
    main()
