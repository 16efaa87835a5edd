"""Scores any system's output with the metrics of `wikipost spe evaluate`."""

from collections.abc import Sequence
from dataclasses import dataclass

from spe_training import Example
from spe_training.evaluation.metrics import metrics

METRICS = ("ter", "bleu", "chrf")


@dataclass(frozen=True)
class Comparison:
    """The scores by metric, and how many segments need fewer or more word edits than raw MT."""

    raw: dict[str, float]
    output: dict[str, float]
    better: int
    worse: int


def score(name: str, texts: Sequence[str], post_edits: Sequence[str]) -> float:
    metric = metrics()[name]
    rows = [metric.statistics(*pair) for pair in zip(texts, post_edits, strict=True)]
    return metric.score([sum(column) for column in zip(*rows, strict=True)])


def compare(outputs: Sequence[str], examples: Sequence[Example]) -> Comparison:
    raws, post_edits = [each.raw for each in examples], [each.post_edit for each in examples]
    errors = metrics()["wer"].statistics
    saved = [
        errors(raw, wanted)[0] - errors(output, wanted)[0]
        for raw, output, wanted in zip(raws, outputs, post_edits, strict=True)
    ]
    return Comparison(
        raw={name: score(name, raws, post_edits) for name in METRICS},
        output={name: score(name, outputs, post_edits) for name in METRICS},
        better=sum(edits > 0 for edits in saved),
        worse=sum(edits < 0 for edits in saved),
    )
