"""Measures the post-editor's quality, and its speed beside Apertium and Thot, in CPU time.

quality    trains with the source and, for ru-be and es-ca, a Hunspell dictionary
trust      counts what those models keep, spoil and lose, and tries es-ca's on es-ca-news
plain      trains with neither, as Moses and Thot were trained
noise      trains with a tenth of the pairs shuffled
thot       needs ru-be. It installs sil-machine in a temporary environment, since that needs an
           older charset-normalizer than Wikipost does
apertium   needs es-va
scale      needs es-va and es-va-x10
"""

import random
import re
import venv
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.arguments import add_parts, add_sets, command_line
from benchmarks.commands import WIKIPOST, Run, median, run
from benchmarks.data_folder import DataFolder, dictionary
from benchmarks.scoring import METRICS, Comparison, compare
from benchmarks.tables import heading, show
from spe_training import Editing, measure_editing

SETS = ("ru-be", "af-nl", "es-ca", "eu-es", "es-va", "et-en")
MAIN_SETS = ("ru-be", "es-ca")
SPE = (*WIKIPOST, "spe")
ROUNDS = 5
# For a set's model, text of another kind.
OTHER_SUBJECT = {"es-ca": "es-ca-news"}
# Catalan's auxiliary of the perfect before an infinitive, as in "ha afegir".
HALF_MADE_VERB = re.compile(r"\bhan? \w+(?:ar|er|ir|re)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Bench:
    """`chosen` holds the sets that the command line names."""

    data: DataFolder
    scratch: Path
    chosen: tuple[str, ...] = ()

    def sets(self, usual: Sequence[str]) -> list[str]:
        return self.data.sets(usual, self.chosen)

    def apply(self, model: Path, name: str, *, is_plain: bool = False) -> Run:
        mt, _, src = self.data.files(f"{name}/test")
        source: list[str | Path] = [] if is_plain else ["--src", src]
        return run(*SPE, "apply", "--model", model, "--mt", mt, *source)

    def score(self, name: str, applied: Run) -> Comparison:
        return compare(applied.lines, self.data.read(f"{name}/test"))


def train(
    bench: Bench, name: str, post_edit: Path | None = None, *, is_plain: bool = False
) -> tuple[Path, Run]:
    model = bench.scratch / ((post_edit.stem if post_edit else name) + "-plain" * is_plain)
    mt, pe, src = bench.data.files(f"{name}/train")
    options: list[str | Path] = ["--mt", mt, "--pe", post_edit or pe]
    if not is_plain:
        options += ["--src", src]
        if spelling := dictionary(name):
            options += ["--spelling", spelling]
    return model, _run_once(*SPE, "train", "--model", model, *options)


_run_once = cache(run)


def quality(bench: Bench, usual: Sequence[str] = SETS, *, is_plain: bool = False) -> None:
    names = bench.sets(usual)
    title = "With no source or dictionary" if is_plain else "Set"
    heading(title, "TER", "BLEU", "chrF++", "Better", "Worse", "Training, s")
    for name in names:
        model, training = train(bench, name, is_plain=is_plain)
        found = bench.score(name, bench.apply(model, name, is_plain=is_plain))
        show(name, *_changes(found), found.better, found.worse, f"{training.seconds:.0f}")


def trust(bench: Bench) -> None:
    names, others = bench.sets(SETS), {}
    heading("Set", "Changes", "Kept", "Spoiled", "Segments that lose a word", "Actions spared")
    for name in names:
        model, _ = train(bench, name)
        _show_trust(bench, name, bench.apply(model, name))
        if (other := OTHER_SUBJECT.get(name)) and bench.data.has(f"{other}/test"):
            others[other] = bench.apply(model, other)
            _show_trust(bench, other, others[other])
    for name, applied in others.items():
        heading("Text of another kind", "TER", "BLEU", "chrF++", "Half-made verbs")
        found, raws = bench.score(name, applied), [e.raw for e in bench.data.read(f"{name}/test")]
        halves = (len(HALF_MADE_VERB.findall("\n".join(text))) for text in (raws, applied.lines))
        show(name, *_changes(found), " → ".join(map(str, halves)))


def _show_trust(bench: Bench, name: str, applied: Run) -> None:
    found = _editing(bench, name, applied)
    shares = (f"{count / max(found.changes, 1):.0%}" for count in (found.kept, found.spoiled))
    show(name, f"{found.changes:,}", *shares, _losing(found), f"{found.spared:.1%}")


def _editing(bench: Bench, name: str, applied: Run) -> Editing:
    test = bench.data.read(f"{name}/test")
    return measure_editing([e.raw for e in test], applied.lines, [e.post_edit for e in test])


def _losing(found: Editing) -> str:
    return f"{found.losing / found.segments:.1%}"


def _changes(found: Comparison) -> list[str]:
    return [f"{found.raw[key]:.2f} → {found.output[key]:.2f}" for key in METRICS]


def plain(bench: Bench) -> None:
    quality(bench, MAIN_SETS, is_plain=True)


def noise(bench: Bench) -> None:
    names = bench.sets(MAIN_SETS)
    heading("Set", "TER gain", "With a tenth shuffled", "Share kept")
    for name in names:
        post_edits = [each.post_edit for each in bench.data.read(f"{name}/train")]
        shuffled = bench.scratch / f"{name}-shuffled.pe"
        shuffled.write_text("".join(f"{line}\n" for line in shuffle_a_tenth(post_edits)), "utf-8")
        models = (train(bench, name)[0], train(bench, name, shuffled)[0])
        scores = [bench.score(name, bench.apply(model, name)) for model in models]
        clean, noisy = (found.raw["ter"] - found.output["ter"] for found in scores)
        show(name, f"{clean:.2f}", f"{noisy:.2f}", f"{noisy / clean:.0%}" if clean else "")


def shuffle_a_tenth(lines: list[str]) -> list[str]:
    picked = random.Random(0).sample(range(len(lines)), len(lines) // 10)
    moved = dict(zip(picked, [*picked[1:], *picked[:1]], strict=True))
    return [lines[moved.get(number, number)] for number in range(len(lines))]


def thot(bench: Bench) -> None:
    train_mt, train_pe, _ = bench.data.files("ru-be/train")
    test_mt, _, test_src = bench.data.files("ru-be/test")
    venv.create(bench.scratch / "venv", with_pip=True)
    python, folder = bench.scratch / "venv" / "bin" / "python", bench.scratch / "thot"
    run(python, "-m", "pip", "install", "sil-machine[thot]==1.9.2")
    peer = (python, Path(__file__).with_name("post_editor_thot.py"))
    its_training = run(*peer, "train", folder, train_mt, train_pe)
    model, our_training = train(bench, "ru-be")
    (one_word := bench.scratch / "one word").write_text("слова\n", "utf-8")
    systems = {
        "Thot": (its_training, partial(run, *peer, "apply", folder)),
        "Wikipost": (our_training, partial(run, *SPE, "apply", "--model", model, "--mt")),
    }
    heading("ru-be", "Training, s", "Applying, s", "Less start-up, s", "TER")
    times = []
    for name, (training, command) in systems.items():
        source: list[str | Path] = ["--src", test_src] if name == "Wikipost" else []
        applied = median(command(test_mt, *source) for _ in range(ROUNDS))
        start_up = median(command(one_word) for _ in range(ROUNDS))
        times.append((training.seconds, applied.seconds, applied.seconds - start_up.seconds))
        ter = bench.score("ru-be", applied).output["ter"]
        show(name, *(f"{seconds:.2f}" for seconds in times[-1]), f"{ter:.2f}")
    show("Times faster", *(f"{its / ours:.1f}" for its, ours in zip(*times, strict=True)), "")


def apertium(bench: Bench) -> None:
    model, _ = train(bench, "es-va")
    source = bench.data.file("postedits/es-va/test.src")
    # They take turns, so that a busy moment slows both alike.
    rounds = [
        (run("apertium", "-u", "spa-cat_valencia", source), bench.apply(model, "es-va"))
        for _ in range(ROUNDS)
    ]
    engine, ours = (median(runs).lines_a_second for runs in zip(*rounds, strict=True))
    heading("Segments a second", "Apertium", "`spe apply`", "Times faster")
    show("es-va", f"{engine:.0f}", f"{ours:.0f}", f"{ours / engine:.1f}")


def scale(bench: Bench) -> None:
    names = bench.data.sets((), ("es-va", "es-va-x10"))
    heading("Set", "Training, s", "Times es-va", "Peak memory, MB", "TER", "Lose a word")
    for name in names:
        model, training = train(bench, name)
        ratio = training.seconds / train(bench, "es-va")[1].seconds
        applied = bench.apply(model, "es-va")
        ter = bench.score("es-va", applied).output["ter"]
        costs = f"{training.seconds:.1f}", f"{ratio:.1f}", f"{training.megabytes:.0f}"
        show(name, *costs, f"{ter:.2f}", _losing(_editing(bench, "es-va", applied)))


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in (quality, trust, plain, noise, thot, apertium, scale)
}


def main() -> None:
    parser = command_line(__doc__)
    add_parts(parser, PARTS)
    add_sets(parser)
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        bench = Bench(arguments.data, Path(scratch), tuple(arguments.sets or ()))
        for name in arguments.parts:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
