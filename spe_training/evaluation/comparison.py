"""Compares a post-editor's output with the raw MT, by every metric."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property

import numpy as np

from spe_training.editor import PostEditor
from spe_training.errors import InputError
from spe_training.evaluation.bootstrap import RESAMPLES, Difference, paired_bootstrap
from spe_training.evaluation.editing import Editing, measure_editing
from spe_training.evaluation.metrics import Metric, metrics
from spe_training.examples import Example
from spe_training.progress import Progress, silent
from spe_training.suggestion import Suggestion
from spe_training.text.arrays import Floats


@dataclass(frozen=True)
class Scores:
    """Percentages, rounded to two places. `chrf` is chrF++."""

    ter: float
    bleu: float
    chrf: float
    wer: float
    per: float


@dataclass(frozen=True)
class Outcome:
    """One segment, and how many word edits the suggestion saved; negative if it did harm."""

    example: Example
    suggestion: Suggestion
    saved: int


@dataclass(frozen=True)
class Evaluation:
    """`differences` and `signatures` are keyed by the field names of `Scores`."""

    raw: Scores
    output: Scores
    differences: dict[str, Difference]
    signatures: dict[str, str]
    outcomes: list[Outcome] = field(repr=False)

    @property
    def segments(self) -> int:
        return len(self.outcomes)

    @property
    def better(self) -> int:
        return sum(outcome.saved > 0 for outcome in self.outcomes)

    @property
    def worse(self) -> int:
        return sum(outcome.saved < 0 for outcome in self.outcomes)

    @cached_property
    def editing(self) -> Editing:
        """Words lost, changes kept and spoiled, and the actions of editing in place."""
        return measure_editing(
            (outcome.example.raw for outcome in self.outcomes),
            (outcome.suggestion.text for outcome in self.outcomes),
            (outcome.example.post_edit for outcome in self.outcomes),
        )

    def as_dict(self) -> dict[str, object]:
        """The figures, ready for JSON."""
        return {
            "raw": asdict(self.raw),
            "output": asdict(self.output),
            "better": self.better,
            "worse": self.worse,
            "segments": self.segments,
            "editing": self.editing.as_dict(),
            "bootstrap": {key: asdict(found) for key, found in self.differences.items()},
            "signatures": self.signatures,
        }

    def table(self) -> list[tuple[str, ...]]:
        """A heading, then a row for each metric."""
        rows: list[tuple[str, ...]] = [("", "raw", "output", "change", "95% interval", "p")]
        for key, metric in metrics().items():
            found = self.differences[key]
            scores = (f"{getattr(side, key):.2f}" for side in (self.raw, self.output))
            interval = f"{found.low:+.2f} to {found.high:+.2f}"
            rows.append(
                (metric.name, *scores, f"{found.change:+.2f}", interval, f"{found.p_value:.3f}")
            )
        return rows

    def describe(self) -> str:
        lines = ["{:<7}{:>7}{:>8}{:>8}{:>18}{:>7}".format(*row) for row in self.table()]
        lines.append(f"{self.segments:,} segments: {self.better:,} better, {self.worse:,} worse.")
        return "\n".join([*lines, self.editing.describe()])

    def describe_settings(self) -> str:
        lines = [f"{metric.name:<7} {self.signatures[key]}" for key, metric in metrics().items()]
        return "\n".join([*lines, f"Intervals and p by paired bootstrap, {RESAMPLES:,} resamples."])


def evaluate(
    editor: PostEditor, examples: Iterable[Example], *, progress: Progress | None = None
) -> Evaluation:
    """Post-edit each example's raw text, and score both texts against its post-edit."""
    examples = list(examples)
    if not examples:
        raise InputError("there are no examples to evaluate on")
    raws, sources = [e.raw for e in examples], [e.source for e in examples]
    suggestions = editor.suggest_many(raws, sources, progress=progress)
    scorers = metrics()
    raw, output, differences, statistics = {}, {}, {}, {}
    for done, (key, metric) in enumerate(scorers.items()):
        (progress or silent)("Scoring", done, len(scorers))
        before, after = statistics[key] = _statistics(metric, examples, suggestions)
        raw[key], output[key] = (
            round(metric.score(side.sum(0).tolist()), 2) for side in (before, after)
        )
        differences[key] = paired_bootstrap(metric, before, after)
    before, after = statistics["wer"]
    saved = (before - after)[:, 0].astype(int).tolist()
    return Evaluation(
        Scores(**raw),
        Scores(**output),
        differences,
        {key: metric.signature for key, metric in scorers.items()},
        list(map(Outcome, examples, suggestions, saved)),
    )


def _statistics(
    metric: Metric, examples: list[Example], suggestions: list[Suggestion]
) -> tuple[Floats, Floats]:
    before = [metric.statistics(example.raw, example.post_edit) for example in examples]
    after = [
        metric.statistics(suggestion.text, example.post_edit) if suggestion.edits else unchanged
        for example, suggestion, unchanged in zip(examples, suggestions, before, strict=True)
    ]
    return np.array(before, np.float64), np.array(after, np.float64)
