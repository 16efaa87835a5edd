"""Places the points of the effort chart, in percentages, so that it fits any width."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from wikipost.campaign.statistics import EffortPoint

_STEPS = (0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1)
_MOST_GRID_LINES = 5
_MARGIN = 3


@dataclass(frozen=True)
class Plotted:
    point: EffortPoint
    x: float
    raw: float
    suggestion: float


@dataclass(frozen=True)
class Chart:
    points: list[Plotted]
    grid: list[tuple[float, float]]
    """Each line's value, and its distance from the top."""


def plot(points: Sequence[EffortPoint]) -> Chart:
    highest = max((max(point.raw, point.suggestion) for point in points), default=0) or _STEPS[0]
    step = next((s for s in _STEPS if highest <= s * _MOST_GRID_LINES), ceil(highest))
    lines = ceil(highest / step)

    def down(value: float) -> float:
        return round(100 - 100 * value / (lines * step), 2)

    def across(number: int) -> float:
        share = number / (len(points) - 1) if len(points) > 1 else 0.5
        return round(_MARGIN + (100 - 2 * _MARGIN) * share, 2)

    return Chart(
        [Plotted(p, across(n), down(p.raw), down(p.suggestion)) for n, p in enumerate(points)],
        [(line * step, down(line * step)) for line in range(lines + 1)],
    )
