"""Measures how much of a text is still the machine's, and says how much a wiki allows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import LCSseq

from wikipost.settings import CampaignSettings
from wikipost.translation.alignment import WORD

_FEWEST_WORDS_TO_JUDGE = 10
_WARNING_MARGIN = 0.1
# The editions that have set their own limit for Content Translation, as of mid-2026.
_PERCENTAGES = {
    **{"ku": 45, "id": 70, "te": 75, "as": 80, "cy": 80, "hy": 80},
    **{"bh": 85, "mn": 89, "fy": 90, "vi": 90, "pa": 97},
}


@dataclass(frozen=True)
class Limits:
    warn: float
    refuse: float


def limits(campaign: CampaignSettings, edition: str) -> Limits:
    """The campaign's own, or else the target wiki's."""
    chosen = campaign.model_fields_set
    refuse, warn = campaign.refuse_unedited, campaign.warn_unedited
    if "refuse_unedited" not in chosen and edition in _PERCENTAGES:
        refuse = _PERCENTAGES[edition] / 100
        warn = warn if "warn_unedited" in chosen else round(refuse - _WARNING_MARGIN, 2)
    return Limits(min(warn, refuse), refuse)


def unedited_share(texts: Iterable[tuple[str, Sequence[str]]]) -> float | None:
    """Words kept, in order, over the longer text: Content Translation's measure.

    Each text comes with those that it may have been taken from: its suggestion, its raw MT and its
    source. The share is None for too few words to judge. `static/editor/unedited.js` is its twin.
    """
    kept = total = 0
    for text, givens in texts:
        words = WORD.findall(text)
        others = [WORD.findall(given) for given in givens] or [[]]
        closest = max(others, key=lambda other: LCSseq.normalized_similarity(words, other))
        kept += LCSseq.similarity(words, closest)
        total += max(len(words), len(closest))
    return kept / total if total >= _FEWEST_WORDS_TO_JUDGE else None
