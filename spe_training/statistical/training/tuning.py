"""Sets how bold the post-editor is, by word error rate and BLEU on held-out segments."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from math import sqrt

from spe_training.caution.bonds import Bonds
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.decision import Decision
from spe_training.statistical.search import applied
from spe_training.statistical.training.fast_metrics import Judge, MetricScores
from spe_training.summary import HeldOut
from spe_training.text.arrays import Floats

_VALUES = {
    "word_bonus": tuple(step / 20 for step in range(-6, 11)),
    "segment_threshold": (0.0, 0.1, 0.2, 0.3, 0.45, 0.6),
    "threshold": (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.55, 0.7),
}
_BLEU_WEIGHT = 0.5
# The aim is five on new text, and cross-validation flatters.
_BETTER_PER_WORSE = 6
_WORSE_WEIGHT = 0.2
_MOST_SHRINKAGE = 0.08
_STANDARD_ERRORS = 2


def tune(
    trials: Sequence[tuple[Candidates, Floats]],
    judge: Judge,
    settings: Sequence[str],
    bonds: Sequence[Bonds] = (),
) -> tuple[Decision, HeldOut]:
    """The best decision for held-out candidates with their estimated gains, and its scores.

    The named `settings` are adjusted one at a time, in that order. Each trial may have `bonds`.
    """

    @cache
    def verdict(decision: Decision) -> MetricScores:
        edited = [
            applied(found, decision.choose(found, gains, bonds[at] if bonds else None))
            for at, (found, gains) in enumerate(trials)
        ]
        return judge.score([words for fold in edited for words in fold])

    def merit(decision: Decision) -> float:
        return _merit(verdict(decision))

    best = Decision()
    for setting in settings:
        line = [replace(best, **{setting: value}) for value in _VALUES[setting]]
        best = _climb(line, best, merit)
    return best, verdict(best).scores


def clearly_helps(scores: HeldOut) -> bool:
    """Whether both metrics gain, and a sign test finds more segments better than worse."""
    luck = _STANDARD_ERRORS * sqrt(scores.better + scores.worse)
    both_gain = scores.wer < scores.raw_wer and scores.bleu >= scores.raw_bleu
    return both_gain and scores.better - scores.worse > luck


def _merit(verdict: MetricScores) -> float:
    """The relative gains in both metrics, less charges for the harm that they overlook.

    Text that needs half the editing counts as much as the text that there is.
    """
    scores, both = verdict.scores, (verdict.scores, verdict.careful)
    fewer_errors = sum(each.raw_wer - each.wer for each in both) / max(scores.raw_wer, 1)
    matches = [(each.bleu - each.raw_bleu) / max(scores.bleu, scores.raw_bleu, 1) for each in both]
    worse_if_unlucky = scores.worse + sqrt(scores.worse)
    too_many_worse = max(_BETTER_PER_WORSE * worse_if_unlucky / max(scores.better, 1) - 1, 0)
    content_dropped = max(verdict.shrinkage - _MOST_SHRINKAGE, 0)
    gain = (fewer_errors + _BLEU_WEIGHT * sum(matches)) / (1 + _WORSE_WEIGHT * too_many_worse)
    return gain - 3 * (content_dropped + max(-min(matches), 0))


def _climb(line: list[Decision], start: Decision, merit: Callable[[Decision], float]) -> Decision:
    """Walk along the line while the merit rises."""
    at = line.index(start)
    for step in (1, -1):
        while 0 <= at + step < len(line) and merit(line[at + step]) > merit(line[at]):
            at += step
    return line[at]
