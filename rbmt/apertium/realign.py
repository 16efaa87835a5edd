"""Carries the places of words across post-generation, which elides and contracts them."""

from collections.abc import Sequence

from rbmt.translation import Range

_APOSTROPHES = ("'", "’")


def realign(draft: str, text: str, words: Sequence[Range]) -> list[Range | None]:
    """Where each word of `draft` stands in `text`, if anything is left of it.

    An elided word keeps its apostrophe ("La aigua" gives "L'" and "aigua"), and contracted
    words share the result ("de el" gives "del" twice).
    """
    from rapidfuzz.distance import Levenshtein

    moved: list[int | None] = [None] * len(draft)
    for kind, start, end, new_start, new_end in Levenshtein.opcodes(draft, text).as_list():
        if kind in ("equal", "replace"):
            moved[start:end] = range(new_start, new_end)
    return [_place(draft, text, moved, *word) for word in words]


def _place(draft: str, text: str, moved: list[int | None], start: int, end: int) -> Range | None:
    first = moved[start] if start < end < len(moved) else None
    if start and first and text.startswith(draft[start - 1 : end + 1], first - 1):
        return first, first + end - start  # Untouched, as most are.
    kept = [at for at in moved[start:end] if at is not None and not text[at].isspace()]
    if not kept:
        return None
    left, right = kept[0], kept[-1] + 1
    if not draft[start - 1 : start].strip():
        while text[left - 1 : left].isalpha():
            left -= 1
    if not draft[end : end + 1].strip() and text[right - 1] not in _APOSTROPHES:
        while text[right : right + 1].isalpha():
            right += 1
        if text.startswith(_APOSTROPHES, right):
            right += 1
    return left, right
