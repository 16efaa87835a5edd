"""Links each raw word to the final word that stands for it.

Words that were kept anchor the rest. What is left over is paired by its class, its place between
the anchors, its spelling, and how often the same two words are left over together in the corpus.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from rapidfuzz.distance import Indel

from rbmt.mending.study.records import FinalWord, RawWord, TracedTranslation, is_same_word
from rbmt.mending.tags import MODIFIERS, OPEN_CLASSES, word_class

Links = dict[int, int]

_LEAST_SCORE = 0.75
_IN_PLACE, _ALONE_IN_PLACE, _AN_OPTION, _SPELT_ALIKE = 0.45, 0.35, 1.0, 0.8


def align_all(pairs: Sequence[tuple[TracedTranslation, Sequence[FinalWord]]]) -> list[Links]:
    anchors = [_anchor(draft.raw, final) for draft, final in pairs]
    association = _Association()
    for (draft, final), links in zip(pairs, anchors, strict=True):
        raws, finals = _left_over(draft.raw, final, links)
        association.add(
            {draft.raw[n].reading.lemma.lower() for n in raws}, {_name(final[n]) for n in finals}
        )
    for (draft, final), links in zip(pairs, anchors, strict=True):
        # An unknown word fits anything, so it chooses from what the known ones leave.
        for known in (True, False):
            candidates = _candidates(draft, final, links, association, known)
            for _, raw, other in sorted(candidates, reverse=True):
                if raw not in links and other not in links.values():
                    links[raw] = other
    return anchors


def _gap_around(raw: int, links: Links, length: int) -> range:
    """The final words between those that the nearest linked neighbours of a raw word have."""
    before = max((n for n in links if n < raw), default=None)
    after = min((n for n in links if n > raw), default=None)
    return range(
        0 if before is None else links[before] + 1, length if after is None else links[after]
    )


class _Association:
    """Dice's coefficient, which gives nothing for a single meeting."""

    def __init__(self) -> None:
        self._raw: Counter[str] = Counter()
        self._final: Counter[str] = Counter()
        self._both: Counter[tuple[str, str]] = Counter()

    def add(self, raws: set[str], finals: set[str]) -> None:
        self._raw.update(raws)
        self._final.update(finals)
        self._both.update(product(raws, finals))

    def __call__(self, raw: str, final: str) -> float:
        return 2 * (self._both[raw, final] - 1) / (self._raw[raw] + self._final[final])


def _anchor(raw: Sequence[RawWord], final: Sequence[FinalWord]) -> Links:
    """The heaviest run of kept words in order, and then the content words that moved."""
    same = [[is_same_word(one, other) for other in final] for one in raw]
    weights = [3 if word.is_content else 2 for word in raw]
    best = [[0] * (len(final) + 1) for _ in range(len(raw) + 1)]
    for i in reversed(range(len(raw))):
        for j in reversed(range(len(final))):
            kept = best[i + 1][j + 1] + weights[i] if same[i][j] else 0
            best[i][j] = max(kept, best[i + 1][j], best[i][j + 1])
    links: Links = {}
    i = j = 0
    while i < len(raw) and j < len(final):
        if same[i][j] and best[i][j] == best[i + 1][j + 1] + weights[i]:
            links[i] = j
            i, j = i + 1, j + 1
        elif best[i + 1][j] >= best[i][j + 1]:
            i += 1
        else:
            j += 1
    raws, finals = _left_over(raw, final, links)
    moved = [(abs(i - j), i, j) for i in raws if raw[i].is_content for j in finals if same[i][j]]
    for _, i, j in sorted(moved):
        if i not in links and j not in links.values():
            links[i] = j
    return links


def _left_over(
    raw: Sequence[RawWord], final: Sequence[FinalWord], links: Links
) -> tuple[list[int], list[int]]:
    linked = set(links.values())
    return (
        [n for n, word in enumerate(raw) if n not in links and _has_letters(word.surface)],
        [n for n, word in enumerate(final) if n not in linked and _has_letters(word.surface)],
    )


def _candidates(
    draft: TracedTranslation,
    final: Sequence[FinalWord],
    links: Links,
    association: _Association,
    known: bool,
) -> Iterator[tuple[float, int, int]]:
    raws, finals = _left_over(draft.raw, final, links)
    gaps = {i: _gap_around(i, links, len(final)) for i in raws}
    choosing = [i for i in raws if bool(draft.raw[i].reading.tags) == known]
    fitting = [(i, j) for i in choosing for j in finals if _may_replace(draft.raw[i], final[j])]
    in_place = {(i, j) for i, j in fitting if j in gaps[i] or _changed_sides(draft, i, j, links)}
    rivals_of_raw, rivals_of_final = (
        Counter(i for i, _ in in_place),
        Counter(j for _, j in in_place),
    )
    contents = (
        [i for i in raws if draft.raw[i].is_content],
        [j for j in finals if final[j].is_content],
    )
    for i, j in fitting:
        one, other = draft.raw[i], final[j]
        score = 0.0
        if contents == ([i], [j]):
            score += _IN_PLACE + _ALONE_IN_PLACE
        elif (i, j) in in_place:
            alone = rivals_of_raw[i] == rivals_of_final[j] == 1 and len(gaps[i]) <= 3
            score += _IN_PLACE + _ALONE_IN_PLACE * alone
        if one.is_content:
            score += 2 * association(one.reading.lemma.lower(), _name(other))
            likeness = Indel.normalized_similarity(one.surface.lower(), other.surface.lower())
            score += _SPELT_ALIKE * likeness * (likeness >= 0.6)
            options = () if one.source is None else draft.source[one.source].options
            keys = {option.key for option in options}
            score += _AN_OPTION * any(reading.key in keys for reading in other.readings)
        if score >= _LEAST_SCORE:
            yield score - abs(i - j) / 1000, i, j


def _changed_sides(draft: TracedTranslation, raw: int, final: int, links: Links) -> bool:
    """Whether a modifier, or a word that transfer could not place, passed its neighbour."""
    may_move = draft.raw[raw].reading.pos in MODIFIERS or not draft.raw[raw].reading.tags
    return may_move and (links.get(raw - 1) == final + 1 or links.get(raw + 1) == final - 1)


def _may_replace(raw: RawWord, final: FinalWord) -> bool:
    if not final.known:
        return raw.is_content
    classes = {word_class(reading.pos) for reading in final.readings}
    if not raw.reading.tags:
        return classes <= OPEN_CLASSES
    return word_class(raw.reading.pos) in classes


def _has_letters(surface: str) -> bool:
    return any(map(str.isalpha, surface))


def _name(word: FinalWord) -> str:
    return word.readings[0].lemma.lower()
