"""Shows what more post-edits are worth, by training again on the first parts of the data."""

from dataclasses import dataclass

from spe_training.editor import PostEditor
from spe_training.evaluation.comparison import Evaluation
from spe_training.evaluation.metrics import Metric, metrics
from spe_training.progress import Progress, silent
from spe_training.statistical.model import Model
from spe_training.training import train_by

_SHARES = (1 / 8, 1 / 4, 1 / 2)


@dataclass(frozen=True)
class Point:
    examples: int
    ter: float
    bleu: float


def learning_curve(
    editor: PostEditor, evaluation: Evaluation, progress: Progress = silent
) -> list[Point]:
    """From no training to all of it. Empty for idle and neural models: they hold no examples."""
    if not isinstance(model := editor.model, Model):
        return []
    training, scorers = model.precedents.examples, metrics()
    tested = [outcome.example for outcome in evaluation.outcomes]
    points = [Point(0, evaluation.raw.ter, evaluation.raw.bleu)]
    for done, share in enumerate(_SHARES):
        progress("Training again for the learning curve", done, len(_SHARES))
        part = training[: round(share * len(training))]
        smaller = train_by(model.recipe, part, editor.speller, model.monolingual)
        suggestions = smaller.suggest_many([e.raw for e in tested], [e.source for e in tested])
        pairs = [(made.text, e.post_edit) for made, e in zip(suggestions, tested, strict=True)]
        points.append(
            Point(len(part), _score(scorers["ter"], pairs), _score(scorers["bleu"], pairs))
        )
    return [*points, Point(len(training), evaluation.output.ter, evaluation.output.bleu)]


def _score(metric: Metric, pairs: list[tuple[str, str]]) -> float:
    columns = zip(*(metric.statistics(*pair) for pair in pairs), strict=True)
    return round(metric.score([sum(column) for column in columns]), 2)
