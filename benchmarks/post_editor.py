"""Measures the post-editor's quality, and its speed beside Apertium and Thot, in CPU time.

Usage: .venv/bin/python benchmarks/post_editor.py [thot] [quality] [apertium] [scale] [noise]

With no argument it runs every part. `thot` installs sil-machine in a temporary environment,
since that needs an older charset-normalizer than Wikipost does.
"""

import json
import os
import random
import subprocess
import sys
import venv
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import postedits
from postedits import DATA, SHARED

SETS = ("ru-be", "es-ca", "eu-es", "es-va", "et-en")
DICTIONARIES = {"ru-be": "/usr/share/hunspell/be_BY.dic", "es-ca": "/usr/share/hunspell/ca.dic"}
SPE = (sys.executable, "-m", "wikipost", "spe")
# Idle threads spin, which would count as CPU time. Bytecode is cached, as once installed.
SETTINGS = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": ""}
ROUNDS = 5


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    megabytes: float


def run(*command: str | Path) -> Run:
    """The time is that of the whole command and its children, start-up included."""
    with TemporaryFile() as output, TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=os.environ | SETTINGS)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode()}")
        return Run(output.read().decode(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


@cache
def train(scratch: Path, name: str, post_edit: Path | None = None) -> tuple[Path, Run]:
    model = scratch / (post_edit.stem if post_edit else name)
    mt, pe, src = postedits.files(f"{name}/train")
    files = ["--mt", mt, "--src", src, "--pe", post_edit or pe]
    spelling = ["--spelling", DICTIONARIES[name]] if name in DICTIONARIES else []
    return model, run(*SPE, "train", "--model", model, *files, *spelling)


def apply(model: Path, name: str) -> Run:
    mt, _, src = postedits.files(f"{name}/test")
    return run(*SPE, "apply", "--model", model, "--mt", mt, "--src", src)


def score(scratch: Path, name: str, applied: Run) -> dict:
    output = scratch / "output.txt"
    output.write_text(applied.output, "utf-8")
    files = (DATA / name / "test.mt", output, DATA / name / "test.pe")
    return json.loads(run(sys.executable, SHARED / "tools" / "score.py", *files).output)


def median(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]


def rate(applied: Run) -> float:
    return applied.output.count("\n") / applied.seconds


def show(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    show(*cells)
    show("---", *["---:"] * (len(cells) - 1))


def thot(scratch: Path) -> None:
    venv.create(scratch / "venv", with_pip=True)
    python, folder = scratch / "venv" / "bin" / "python", DATA / "ru-be"
    run(python, "-m", "pip", "install", "sil-machine[thot]==1.9.2")
    peer = (python, Path(__file__).with_name("post_editor_thot.py"))
    its_training = run(*peer, "train", scratch / "thot", folder / "train.mt", folder / "train.pe")
    model, our_training = train(scratch, "ru-be")
    (one_word := scratch / "one word").write_text("слова\n", "utf-8")
    systems = {
        "Thot": (its_training, partial(run, *peer, "apply", scratch / "thot")),
        "Wikipost": (our_training, partial(run, *SPE, "apply", "--model", model, "--mt")),
    }
    heading("ru-be", "Training, s", "Applying, s", "Less start-up, s", "TER")
    times = []
    for name, (training, command) in systems.items():
        source = ["--src", folder / "test.src"] if name == "Wikipost" else []
        applied = median([command(folder / "test.mt", *source) for _ in range(ROUNDS)])
        start_up = median([command(one_word) for _ in range(ROUNDS)])
        times.append((training.seconds, applied.seconds, applied.seconds - start_up.seconds))
        ter = score(scratch, "ru-be", applied)["output"]["ter"]
        show(name, *(f"{seconds:.2f}" for seconds in times[-1]), f"{ter:.2f}")
    show("Times faster", *(f"{its / ours:.1f}" for its, ours in zip(*times, strict=True)), "")


def quality(scratch: Path) -> None:
    heading("Set", "TER", "BLEU", "chrF++", "Better", "Worse", "Training, s")
    for name in SETS:
        model, training = train(scratch, name)
        found = score(scratch, name, apply(model, name))
        changes = [f"{found['raw'][key]:.2f} → {new:.2f}" for key, new in found["output"].items()]
        show(name, *changes, found["better"], found["worse"], f"{training.seconds:.0f}")


def apertium(scratch: Path) -> None:
    model, _ = train(scratch, "es-va")
    command = ("apertium", "-u", "spa-cat_valencia", DATA / "es-va" / "test.src")
    # They take turns, so that a busy moment slows both alike.
    rounds = [(run(*command), apply(model, "es-va")) for _ in range(ROUNDS)]
    engine, ours = (rate(median(list(runs))) for runs in zip(*rounds, strict=True))
    heading("Segments a second", "Apertium", "`spe apply`", "Times faster")
    show("es-va", f"{engine:.0f}", f"{ours:.0f}", f"{ours / engine:.1f}")


def scale(scratch: Path) -> None:
    heading("Set", "Training, s", "Times es-va", "Peak memory, MB", "TER")
    for name in ("es-va", "es-va-x10"):
        model, training = train(scratch, name)
        ratio = training.seconds / train(scratch, "es-va")[1].seconds
        ter = score(scratch, "es-va", apply(model, "es-va"))["output"]["ter"]
        show(name, f"{training.seconds:.1f}", f"{ratio:.1f}", f"{training.megabytes:.0f}", ter)


def noise(scratch: Path) -> None:
    heading("Set", "TER gain", "With a tenth shuffled", "Share kept")
    for name in ("ru-be", "es-ca"):
        shuffled = scratch / f"{name}-shuffled.pe"
        shuffled.write_bytes(b"".join(shuffle_a_tenth(DATA / name / "train.pe")))
        models = (train(scratch, name)[0], train(scratch, name, shuffled)[0])
        scores = [score(scratch, name, apply(model, name)) for model in models]
        clean, noisy = (found["raw"]["ter"] - found["output"]["ter"] for found in scores)
        show(name, f"{clean:.2f}", f"{noisy:.2f}", f"{noisy / clean:.0%}")


def shuffle_a_tenth(path: Path) -> list[bytes]:
    lines = path.read_bytes().splitlines(keepends=True)
    picked = random.Random(0).sample(range(len(lines)), len(lines) // 10)
    moved = dict(zip(picked, [*picked[1:], picked[0]], strict=True))
    return [lines[moved.get(number, number)] for number in range(len(lines))]


PARTS = {part.__name__: part for part in (thot, quality, apertium, scale, noise)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    with TemporaryDirectory() as temporary:
        for wanted in sys.argv[1:] or PARTS:
            PARTS[wanted](Path(temporary))
