"""Completion with no model: it resumes in the raw MT by edit distance."""

from rapidfuzz.distance import Levenshtein


def resume(raw: str, prefix: str) -> str:
    """What follows the opening of `raw` that is nearest to `prefix` in characters.

    Of openings that are equally near, one that ends as the prefix does wins, and then the longest.
    """
    if raw.startswith(prefix):
        return raw[len(prefix) :]
    # An opening whose length differs by more than a known distance cannot be nearer.
    reach = Levenshtein.distance(prefix, raw[: len(prefix)])
    cuts = range(max(len(prefix) - reach, 0), min(len(prefix) + reach, len(raw)) + 1)

    def remoteness(cut: int) -> tuple[int, bool, int]:
        return Levenshtein.distance(prefix, raw[:cut]), raw[cut - 1 : cut] != prefix[-1], -cut

    return raw[min(cuts, key=remoteness) :]
