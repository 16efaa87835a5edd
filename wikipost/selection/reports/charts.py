"""The figures behind the HTML report's charts."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from wikipost.selection.reports.columns import measured
from wikipost.selection.reports.wording import exclusions
from wikipost.wiki.selection import Selection

# Each band's upper bound, and how that reads.
_MINUTES = {15: "15 min", 30: "30 min", 60: "1 h", 120: "2 h", 240: "4 h"}
_BYTES = {2000: "2 kB", 5000: "5 kB", 10_000: "10 kB", 20_000: "20 kB", 30_000: "30 kB"}


@dataclass(frozen=True)
class Chart:
    """Labelled counts. Only the first `emphasised` bars take the accent colour."""

    title: str
    bars: Sequence[tuple[str, int]]
    emphasised: int


def charts(selection: Selection) -> list[Chart]:
    if not selection.examined:
        return []
    fates = [("selected", selection.found), *exclusions(selection)]
    fate = Chart("Pages examined", fates, emphasised=1)
    if not selection.rows:
        return [fate]
    if "effort" in measured(selection):
        minutes = [row.minutes for row in selection.rows if row.minutes is not None]
        return [_histogram("Articles by estimated effort", minutes, _MINUTES), fate]
    sizes = [row.gap.pages[selection.source].size for row in selection.rows]
    return [_histogram("Articles by size", sizes, _BYTES), fate]


def _histogram(title: str, values: Sequence[float], bounds: dict[int, str]) -> Chart:
    names = list(bounds.values())
    labels = [
        f"up to {names[0]}",
        *(f"{low} to {high}" for low, high in pairwise(names)),
        f"over {names[-1]}",
    ]
    counts = Counter(bisect_left(list(bounds), value) for value in values)
    bars = [(label, counts[band]) for band, label in enumerate(labels)]
    return Chart(title, bars, emphasised=len(bars))
