"""Carries a volunteer's edits to the wikitext over to a page that has changed beneath them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from merge3 import Merge3

_TOKEN = re.compile(r"\w+|.", re.S)


@dataclass(frozen=True)
class Clash:
    """A place that was changed in both ways. The edit to the wikitext stands."""

    kept: str
    passed_over: str


def merge(base: str, edited: str, now: str) -> tuple[str, list[Clash]]:
    """`edited` with the changes from `base` to `now`: line by line, and then word by word."""
    clashes: list[Clash] = []

    def merged(versions: Sequence[Sequence[str]], by_words: bool) -> Iterator[str]:
        for kind, *parts in Merge3(versions[0], versions[1], versions[2]).merge_groups():
            texts = ["".join(part) for part in parts]
            if kind != "conflict":
                yield texts[0]
            elif not texts[0] and not by_words:  # New paragraphs go above what was put at the foot.
                yield texts[2] + texts[1]
            elif not texts[0] and texts[1].startswith(("<ref", "{{")) and texts[2][0] == " ":
                yield texts[1] + texts[2]  # A new sentence goes after the last one's reference.
            elif not by_words:
                yield from merged([_TOKEN.findall(text) for text in texts], by_words=True)
            else:
                clashes.append(Clash(texts[1], texts[2]))
                yield texts[1]

    lines = [f"{text}\n".splitlines(keepends=True) for text in (base, edited, now)]
    return "".join(merged(lines, by_words=False)).removesuffix("\n"), clashes
