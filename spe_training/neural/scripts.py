"""Says what becomes of each raw word in a post-edit. That, not the text, is what is learned.

A small corpus cannot teach a network to copy a sentence faithfully, and a script spares it that.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, product

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from spe_training.text.tokens import is_protected

Script = list[tuple[str, ...]]
"""For each word of `Segment.words()` but the end mark, the words that stand in its place."""

_LEAST_LIKENESS = 50


def script_of(raw: Sequence[str], post_edit: Sequence[str]) -> Script:
    """An added word joins the one before it. No number or tag is added, changed or lost."""
    script: Script = [(post_edit[0],)]
    old, new = raw[1:-1], post_edit[1:-1]
    opcodes = Levenshtein.opcodes(old, new)
    for same, run in groupby(opcodes, lambda opcode: opcode.tag == "equal"):
        steps = list(run)
        before = old[steps[0].src_start : steps[-1].src_end]
        after = new[steps[0].dest_start : steps[-1].dest_end]
        if same:
            script += [(word,) for word in before]
        else:
            _extend(script, before, after)
    return [_safe(word, words) for word, words in zip(raw, script, strict=False)]


def changed_runs(raw: Sequence[str], script: Script) -> Iterator[tuple[int, int, tuple[str, ...]]]:
    """The start, end and new words of each stretch that the script changes."""
    for changed, run in groupby(range(len(script)), lambda at: script[at] != (raw[at],)):
        if changed:
            places = list(run)
            start, end = places[0], places[-1] + 1
            words = tuple(word for at in places for word in script[at])
            kept = script[start][:1] == (raw[start],)
            yield start + kept, end, words[kept:]


def _extend(script: Script, old: Sequence[str], new: Sequence[str]) -> None:
    """The two most similar words belong together, and the rest pair off in order."""
    pairs = product(range(len(old)), range(len(new)))
    likeness, i, j = max(
        ((fuzz.ratio(old[i].lower(), new[j].lower()), i, j) for i, j in pairs), default=(0, 0, 0)
    )
    if likeness >= _LEAST_LIKENESS:
        _extend(script, old[:i], new[:j])
        script.append((new[j],))
        _extend(script, old[i + 1 :], new[j + 1 :])
    else:
        script += [tuple(new[at : at + 1]) for at in range(len(old))]
        script[-1] += tuple(new[len(old) :])


def _safe(word: str, words: tuple[str, ...]) -> tuple[str, ...]:
    kept = words[:1] == (word,)
    is_lost = is_protected(word) and not kept
    return (word,) if is_lost or any(map(is_protected, words[kept:])) else words
