"""Times preparing an article beside the bare `apertium` command on the same prose."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder
from rbmt import Pair
from wikipost.preparation.prepare import prepare_project
from wikipost.settings import Settings
from wikipost.wikitext import Dialect, extract
from wikipost.workspace import Workspace

ROUNDS = 15


def cases(data: DataFolder) -> dict[str, tuple[str, str, str]]:
    """The pair, Apertium's mode and the wikitext of each case."""

    def read(*names: str) -> str:
        return "\n\n".join(data.file(f"wikitext/{name}.wiki").read_text("utf-8") for name in names)

    # No Spanish article here is as long as 30 KB, so three are joined.
    spanish = read("es/Repositorio_institucional", "es/Pseudonaja_textilis", "es/Bonifacio_Novelo")
    country = read("en/United-Kingdom")
    result = {
        "three Spanish articles": ("es-ca", "spa-cat", spanish),
        "Bodmin": ("en-es", "eng-spa", read("en/Bodmin")),
    }
    for name, share in (("a quarter of", 4), ("half of", 2), ("all of", 1)):
        end = country.rfind("\n\n", 0, len(country) // share) if share > 1 else None
        result[f"{name} United Kingdom"] = ("en-es", "eng-spa", country[:end])
    return result


def in_process(pair: str, article: Path) -> None:
    with Workspace(article.parent, Settings(default_api="")) as workspace:
        out = Path(mkdtemp(dir=article.parent))
        prepare_project(workspace, Pair.parse(pair), out, file=article, offline=True)


def as_command(pair: str, article: Path) -> None:
    command = [sys.executable, "-m", "wikipost", "prepare", "--offline", "--pair", pair]
    command += ["--file", str(article), "--out", mkdtemp(dir=article.parent)]
    home = {"WIKIPOST_HOME": str(article.parent)}
    subprocess.run(command, env=os.environ | home, check=True, capture_output=True)


def bare(mode: str, prose: str) -> None:
    subprocess.run(["apertium", "-u", mode], input=prose.encode(), check=True, capture_output=True)


def median_seconds(rounds: int, *runs: Callable[[], None]) -> list[float]:
    """Take turns, so that a busy moment slows all alike."""
    seconds: list[list[float]] = [[] for _ in runs]
    for _ in range(rounds):
        for run, times in zip(runs, seconds, strict=True):
            start = time.perf_counter()
            run()
            times.append(time.perf_counter() - start)
    return [statistics.median(times) for times in seconds]


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--rounds", type=int, default=ROUNDS, help="runs to take the median of")
    arguments = parser.parse_args()
    articles = cases(arguments.data)
    print("| Article | KB | Words | `apertium` | Preparing | Whole command |\n|---|" + "---:|" * 5)
    for name, (pair, mode, wikitext) in articles.items():
        segments = extract(wikitext, Dialect.offline(pair[:2])).segments
        prose = "".join(f"{segment.source.text}\n\n" for segment in segments)
        with TemporaryDirectory() as scratch:
            article = Path(scratch, "article.wiki")
            article.write_text(wikitext, "utf-8")
            peer, *ours = median_seconds(
                arguments.rounds,
                partial(bare, mode, prose),
                partial(in_process, pair, article),
                partial(as_command, pair, article),
            )
        ratios = " | ".join(f"{seconds:.2f} s ({seconds / peer:.2f}×)" for seconds in ours)
        size = f"{len(wikitext.encode()) / 1000:.0f} | {len(prose.split()):,}"
        print(f"| {name} | {size} | {peer:.2f} s | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
