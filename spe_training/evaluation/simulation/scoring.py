"""TER and BLEU of texts against their post-edits, with each distinct pair scored once."""

from collections.abc import Sequence
from functools import cache, lru_cache

from spe_training.evaluation.metrics import metrics
from spe_training.examples import Example

_metrics = cache(metrics)


def score(metric: str, texts: Sequence[str], examples: Sequence[Example]) -> float:
    """`metric` is "ter" or "bleu"."""
    pairs = zip(texts, examples, strict=True)
    rows = [_statistics(metric, text, example.post_edit) for text, example in pairs]
    return _metrics()[metric].score([sum(column) for column in zip(*rows, strict=True)])


@lru_cache(maxsize=1 << 17)
def _statistics(metric: str, text: str, post_edit: str) -> Sequence[float]:
    return _metrics()[metric].statistics(text, post_edit)
