"""Removes an engine's `*#@` marks from output in which they look just like literal characters."""

import re
from collections.abc import Iterator

from rbmt.translation import Range, Translation

APERTIUM_MARKS = "*#@"
"""Before a word: not in the source dictionary, not generated, not in the bilingual one."""

_NOT_GENERATED = "#"
_WORD = re.compile(r"\w+(?:·\w+)*")


def unmark(source: str, marked: str, marks: str = APERTIUM_MARKS) -> Translation:
    """Strip `marks` from `marked`, leaving at least as many of each as `source` has."""
    doomed = sorted(at for mark in set(marks) for at in _find_marks(source, marked, mark))
    text = ""
    unknown: list[Range] = []
    done = 0
    for at in doomed:
        text += marked[done:at]
        done = at + 1
        if marked[at] != _NOT_GENERATED and (word := _WORD.match(marked, done)):
            unknown.append((len(text), len(text) + len(word[0])))
    return Translation(text + marked[done:], tuple(unknown))


def _find_marks(source: str, marked: str, mark: str) -> list[int]:
    surplus = marked.count(mark) - source.count(mark)
    if surplus <= 0:
        return []
    return [at for _, at in sorted(_suspects(source, marked, mark))[:surplus]]


def _suspects(source: str, marked: str, mark: str) -> Iterator[tuple[int, int]]:
    """Each place where `mark` may be the engine's, after a count of the signs that it is not."""
    for found in re.finditer(re.escape(mark), marked):
        at = found.start()
        follows_word = marked[at - 1 : at].isalnum()
        if word := _WORD.match(marked, at + 1):
            doubled = marked[at - 1 : at] == mark
            as_in_source = mark + word[0] in source and not doubled
            # An unknown word is passed through, so a translated one cannot bear that mark.
            translated = mark == "*" and word[0].casefold() not in source.casefold()
            yield as_in_source + translated + follows_word, at
        elif follows_word and mark == _NOT_GENERATED:
            # The joint of a multiword that was not generated: "#tener# que".
            yield 1 + (marked[at - 1 : at + 1] in source), at
