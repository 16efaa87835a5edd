"""Corpus metrics as sums of per-segment statistics, which is what a bootstrap resamples.

TER, BLEU, WER and PER are case-sensitive and read tokens, so they ignore spacing.
chrF++ reads the text as written, so bad spacing shows there.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein
from sacrebleu import BLEU, CHRF, TER

from spe_training.evaluation import chrf
from spe_training.text.tokens import metric_tokens

_TOKENISATION = "pretok:words-and-marks"
_SMOOTHING = "exp"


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
    chrf_settings = CHRF(char_order=chrf.CHAR_ORDER, word_order=chrf.WORD_ORDER, beta=chrf.BETA)
    return {
        "ter": _ter(),
        "bleu": _bleu(),
        "chrf": Metric("chrF++", _signature(chrf_settings), True, chrf.statistics, chrf.score),
        "wer": Metric("WER", own, False, _word_errors, _error_rate),
        "per": Metric("PER", own, False, _position_independent_errors, _error_rate),
    }


def _ter() -> Metric:
    ter = TER(case_sensitive=True)

    def statistics(text: str, post_edit: str) -> Sequence[float]:
        found = ter.corpus_score([_spaced(text)], [[_spaced(post_edit)]])
        return found.num_edits, found.ref_length

    def score(totals: Sequence[float]) -> float:
        edits, length = totals
        # Dividing first, as sacrebleu does, gives its score to the last bit.
        return 100 * (edits / length) if length else 100.0 * bool(edits)

    return Metric("TER", f"{_signature(ter)}|{_TOKENISATION}", False, statistics, score)


def _bleu() -> Metric:
    bleu = BLEU(tokenize="none", force=True, smooth_method=_SMOOTHING)

    def statistics(text: str, post_edit: str) -> Sequence[float]:
        found = bleu.corpus_score([_spaced(text)], [[_spaced(post_edit)]])
        return found.sys_len, found.ref_len, *found.counts, *found.totals

    def score(totals: Sequence[float]) -> float:
        length, wanted_length, *ngrams = map(round, totals)
        shared, found = ngrams[: len(ngrams) // 2], ngrams[len(ngrams) // 2 :]
        return float(BLEU.compute_bleu(shared, found, length, wanted_length, _SMOOTHING).score)

    return Metric("BLEU", f"{_signature(bleu)}|{_TOKENISATION}", True, statistics, score)


def _signature(metric: BLEU | CHRF | TER) -> str:
    # A signature is only available once the metric has seen how many references there are.
    metric.corpus_score(["a"], [["a"]])
    return metric.get_signature().format()


def _spaced(text: str) -> str:
    return " ".join(metric_tokens(text))


def _word_errors(text: str, post_edit: str) -> tuple[int, int]:
    wanted = metric_tokens(post_edit)
    return Levenshtein.distance(metric_tokens(text), wanted), len(wanted)


def _position_independent_errors(text: str, post_edit: str) -> tuple[int, int]:
    found, wanted = Counter(metric_tokens(text)), Counter(metric_tokens(post_edit))
    return max((found - wanted).total(), (wanted - found).total()), wanted.total()


def _error_rate(totals: Sequence[float]) -> float:
    errors, length = totals
    return 100 * errors / length if length else 100.0 * bool(errors)
