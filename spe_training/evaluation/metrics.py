"""Corpus metrics as sums of per-segment statistics, which is what a bootstrap resamples.

TER, BLEU, WER and PER are case-sensitive and read tokens, so they ignore spacing.
chrF++ reads the text as written, so bad spacing shows there.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein
from sacrebleu import BLEU, CHRF, TER
from sacrebleu.metrics.base import Metric as SacrebleuMetric

from spe_training.text.tokens import metric_tokens

_TOKENISATION = "pretok:words-and-marks"


@dataclass(frozen=True)
class Metric:
    """`statistics` takes a text and its post-edit; `score` takes their sum over a corpus."""

    name: str
    signature: str
    higher_is_better: bool
    statistics: Callable[[str, str], Sequence[float]]
    score: Callable[[Sequence[float]], float]


def metrics() -> dict[str, Metric]:
    """Every metric, under its field name in `Scores`."""
    own = f"nrefs:1|case:mixed|{_TOKENISATION}"
    return {
        "ter": _from_sacrebleu("TER", TER(case_sensitive=True), tokenised=True),
        "bleu": _from_sacrebleu("BLEU", BLEU(tokenize="none", force=True), tokenised=True),
        "chrf": _from_sacrebleu("chrF++", CHRF(word_order=2), tokenised=False),
        "wer": Metric("WER", own, False, _word_errors, _error_rate),
        "per": Metric("PER", own, False, _position_independent_errors, _error_rate),
    }


def _from_sacrebleu(name: str, metric: SacrebleuMetric, *, tokenised: bool) -> Metric:
    # sacrebleu offers segment statistics only through the two methods its own bootstrap uses.
    def statistics(text: str, post_edit: str) -> Sequence[float]:
        if tokenised:
            text, post_edit = " ".join(metric_tokens(text)), " ".join(metric_tokens(post_edit))
        found: Sequence[float] = metric._extract_corpus_statistics([text], [[post_edit]])[0]
        return found

    def score(totals: Sequence[float]) -> float:
        return float(metric._compute_score_from_stats(list(totals)).score)

    # A signature is only available once the metric has seen how many references there are.
    statistics("a", "a")
    signature = metric.get_signature().format() + f"|{_TOKENISATION}" * tokenised
    return Metric(name, signature, not isinstance(metric, TER), statistics, score)


def _word_errors(text: str, post_edit: str) -> tuple[int, int]:
    wanted = metric_tokens(post_edit)
    return Levenshtein.distance(metric_tokens(text), wanted), len(wanted)


def _position_independent_errors(text: str, post_edit: str) -> tuple[int, int]:
    found, wanted = Counter(metric_tokens(text)), Counter(metric_tokens(post_edit))
    return max((found - wanted).total(), (wanted - found).total()), wanted.total()


def _error_rate(totals: Sequence[float]) -> float:
    errors, length = totals
    return 100 * errors / length if length else 100.0 * bool(errors)
