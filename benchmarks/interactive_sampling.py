"""Compares the samplers of active learning on es-ca's stream, and can draw their charts."""

from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.arguments import command_line
from benchmarks.data_folder import dictionary
from spe_training import train
from spe_training.evaluation.simulation.charts import figures
from spe_training.evaluation.simulation.static import Prefetched
from spe_training.evaluation.simulation.study import NO_LEARNING, Study

SAMPLERS = ["usefulness", "coverage", "dynamic-confidence", "static-confidence"]
SHARES = [0.1, 0.2]
RANDOM_SHARES = [0.1, 0.2, 0.3]
CHARTED_SHARES = [0.05, 0.1, 0.2, 0.4]
CHARTED_SEGMENTS = 3000
CHARTED_BLOCK = 300


def words_saved(share: float, ter: float, random: dict[float, float]) -> str:
    """Against the share at which random sampling, joined by straight lines, first gets as low."""
    shares = np.linspace(0, max(random), 1001)
    reached = shares[np.interp(shares, list(random), list(random.values())) <= ter]
    if not len(reached):
        return f"over {1 - share / max(random):.0%} fewer words"
    return f"{1 - share / reached[0]:.0%} fewer words" if reached[0] > share else "loses"


def compare(title: str, study: Study, samplers: list[str]) -> None:
    (start,) = study.trials([NO_LEARNING], [0], with_curves=False)
    print(f"\n{title}: TER {start.test_ter[0]:.2f} before the stream")
    random = {0.0: start.test_ter[0]}
    for trial in study.trials(["random"], RANDOM_SHARES, with_curves=False):
        random[trial.share] = mean(trial.test_ter)
        seeds = f"{min(trial.test_ter):.2f} to {max(trial.test_ter):.2f}"
        print(f"random at {trial.share:.0%}: {random[trial.share]:.2f} ({seeds})", flush=True)
    for trial in study.trials(samplers, SHARES, with_curves=False):
        (ter,) = trial.test_ter
        saved = words_saved(trial.share, ter, random)
        print(f"{trial.sampler} at {trial.share:.0%}: {ter:.2f} ({saved})", flush=True)


def draw(study: Study, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    names = ["random", *SAMPLERS[:-1], NO_LEARNING]
    for name, drawing in figures(
        list(study.trials(names, CHARTED_SHARES, with_curves=True))
    ).items():
        (folder / name).write_text(drawing, "utf-8")


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--charts", type=Path, metavar="DIR", help="draw the charts here, as SVG")
    arguments = parser.parse_args()
    trained, stream, test = map(arguments.data.read, ("es-ca/train", "es-ca/stream", "es-ca/test"))
    editor = Prefetched(train(trained, spelling=dictionary("es-ca")), stream + test)
    compare("From a trained model", Study(stream, editor, trained, test), SAMPLERS)
    # With no data to start from, static confidence has nothing to go by.
    compare("From nothing", Study(stream, test=test), SAMPLERS[:-1])
    if arguments.charts:
        draw(Study(stream[:CHARTED_SEGMENTS], block=CHARTED_BLOCK), arguments.charts)


if __name__ == "__main__":
    main()
