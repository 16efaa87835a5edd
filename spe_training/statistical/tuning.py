"""Sets how bold the post-editor is, by word error rate and BLEU on held-out segments."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import sqrt

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.judge import Judge
from spe_training.statistical.search import applied, choose
from spe_training.summary import HeldOut
from spe_training.text.arrays import Floats, Ints
from spe_training.text.batch import Batch

_THRESHOLDS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.55, 0.7)
_WORD_BONUSES = (-0.1, -0.05, 0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)
_BETTER_PER_WORSE = 6
_STANDARD_ERRORS = 2


@dataclass(frozen=True)
class Decision:
    """An edit must gain more than `threshold`, counting `word_bonus` for each word it adds.

    Edit distance alone rewards dropping every doubtful word. The bonus is what keeps them.
    """

    threshold: float = 0.1
    word_bonus: float = 0.1

    def margins(self, candidates: Candidates, gains: Floats) -> Floats:
        return gains + self.word_bonus * candidates.growth - self.threshold

    def choose(self, candidates: Candidates, gains: Floats) -> Ints:
        return choose(candidates, self.margins(candidates, gains))


@dataclass(frozen=True)
class Trial:
    """Held-out candidates, their estimated gains, and the post-edits to judge them by."""

    candidates: Candidates
    gains: Floats
    post_edit: Batch


def tune(trials: Sequence[Trial]) -> tuple[Decision, HeldOut] | None:
    """The best decision and its scores; None if none is clearly better than doing nothing."""
    judge = Judge(
        [trial.post_edit.row(i) for trial in trials for i in range(len(trial.post_edit.rows))]
    )
    raw = judge.score(
        [row for trial in trials for row in applied(trial.candidates, np.zeros(0, int))]
    )

    @cache
    def outcome(decision: Decision) -> tuple[HeldOut, bool]:
        rows = [
            row
            for t in trials
            for row in applied(t.candidates, decision.choose(t.candidates, t.gains))
        ]
        edited = judge.score(rows)
        saved = raw.errors - edited.errors
        better, worse = int((saved > 0).sum()), int((saved < 0).sum())
        is_clear = better - worse > _STANDARD_ERRORS * sqrt(better + worse)
        scores = HeldOut(raw.wer, edited.wer, raw.bleu, edited.bleu, better, worse)
        return scores, is_clear and edited.wer < raw.wer and edited.bleu >= raw.bleu

    def merit(decision: Decision) -> float:
        return _merit(outcome(decision)[0])

    best = Decision()
    for _ in range(2):
        best = _climb([replace(best, word_bonus=bonus) for bonus in _WORD_BONUSES], best, merit)
        best = _climb(
            [replace(best, threshold=threshold) for threshold in _THRESHOLDS], best, merit
        )
    scores, helps = outcome(best)
    return (best, scores) if helps else None


def _merit(scores: HeldOut) -> float:
    """Relative gains in both metrics, less a charge for making too many segments worse."""
    fewer_errors = 1 - scores.wer / max(scores.raw_wer, 1e-9)
    more_matches = (scores.bleu - scores.raw_bleu) / max(scores.bleu, scores.raw_bleu, 1e-9)
    excess = max(scores.worse * _BETTER_PER_WORSE / max(scores.better, 1) - 1, 0)
    return (fewer_errors + 0.5 * more_matches) / (1 + 0.2 * excess) + 3 * min(more_matches, 0)


def _climb(line: list[Decision], start: Decision, merit: Callable[[Decision], float]) -> Decision:
    """Walk along the line while the merit rises."""
    at = line.index(start)
    for step in (1, -1):
        while 0 <= at + step < len(line) and merit(line[at + step]) > merit(line[at]):
            at += step
    return line[at]
