"""Draws the paper's Figures 2 to 4 as SVG."""

from collections.abc import Callable, Iterable, Sequence
from math import ceil, floor, log10

from jinja2 import Environment, PackageLoader, StrictUndefined

from spe_training.evaluation.simulation.active import Curves
from spe_training.evaluation.simulation.study import NO_LEARNING, Trial

Point = tuple[float, float]

_PAPERS_SHARE = 0.1
_TICKS = 6
# Okabe and Ito's colours, which stay apart for colour-blind readers; the dashes help in print.
_STYLES = {
    "random": ("#000000", "6 3"),
    "coverage": ("#e69f00", "none"),
    "static-confidence": ("#56b4e9", "2 3"),
    "dynamic-confidence": ("#0072b2", "none"),
    "usefulness": ("#d55e00", "none"),
    NO_LEARNING: ("#888888", "9 3 2 3"),
}


def figures(trials: Sequence[Trial]) -> dict[str, str]:
    """Each figure by its file name. The trials must have curves."""
    share = min((trial.share for trial in trials), key=lambda share: abs(share - _PAPERS_SHARE))

    def series(points: Callable[[float, Curves], Iterable[Point]]) -> dict[str, list[Point]]:
        lines: dict[str, list[Point]] = {}
        for trial in trials:
            if trial.curves:
                lines.setdefault(trial.sampler, []).extend(points(trial.share, trial.curves))
        return {name: sorted(line) for name, line in lines.items()}

    return {
        "bleu-by-block.svg": _chart(
            f"First translations, block by block, with {share:.0%} of the words supervised",
            "Block",
            series(lambda at, curves: enumerate(curves.block_bleu, 1) if at == share else ()),
        ),
        "bleu-by-supervision.svg": _chart(
            "First translations, by how much was supervised",
            "Words supervised (%)",
            series(lambda at, curves: [(100 * at, curves.initial_bleu)]),
        ),
        "bleu-by-effort.svg": _chart(
            "The stream as it went out, by the translator's effort",
            "KSMR (%)",
            series(lambda _, curves: [(100 * curves.ksmr, curves.final_bleu)]),
        ),
    }


def _chart(title: str, x_label: str, lines: dict[str, list[Point]]) -> str:
    points = [point for line in lines.values() for point in line]
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("chart.svg").render(
        title=title,
        x_label=x_label,
        x_ticks=_ticks([x for x, _ in points], least_step=1),
        y_ticks=_ticks([y for _, y in points], least_step=0.1),
        lines=[(name, *_STYLES[name], line) for name, line in lines.items()],
    )


def _ticks(values: Sequence[float], least_step: float) -> list[float]:
    """Round numbers that reach from below the values to above them."""
    low, high = min(values), max(values)
    rough = max((high - low) / _TICKS, least_step)
    unit = 10.0 ** floor(log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    first = floor(low / step)
    return [n * step for n in range(first, max(ceil(high / step), first + 1) + 1)]
