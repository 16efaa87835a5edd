"""Turns an edit of plain text into one of the text with its tags, so that a client only pastes."""

from collections.abc import Iterator

from rapidfuzz.distance import Postfix, Prefix

from omegat_bridge import Link, TaggedText
from wikipost.translation.alignment import WORD, project
from wikipost.translation.rewriting import Replacement, rewrite
from wikipost.translation.stand_ins import reads_as_word


def splice(text: TaggedText, start: int, end: int, words: str) -> Replacement | None:
    """None if the edit would leave a link with no words, or reaches across a formula."""
    if any(start < tag.offset < end and reads_as_word(tag, text.text) for tag in text.tags):
        return None
    if any(start < tag.offset < end for tag in text.tags):
        plain = text.text[:start] + words + text.text[end:]
        edited = project(text, plain, list(_untouched(text.text, start, end, len(words))))
    else:
        edited, _ = rewrite(text, [Replacement(start, end, words)])
    if _empty_pairs(edited) > _empty_pairs(text):
        return None
    old, new = _pieces(text), _pieces(edited)
    # It covers the edit's own words, even where they begin or end as they did.
    first = start + sum(tag.offset <= start for tag in text.tags)
    last = end + sum(tag.offset < end for tag in text.tags)
    head = min(Prefix.similarity(old, new), first)
    tail = min(Postfix.similarity(old[head:], new[head:]), len(old) - last)
    return Replacement(
        len("".join(old[:head])),
        len("".join(old[: len(old) - tail])),
        "".join(new[head : len(new) - tail]),
    )


def _pieces(text: TaggedText) -> list[str]:
    """Its characters and its tags."""
    return [
        each for part in text.parts() for each in (part if isinstance(part, str) else [str(part)])
    ]


def _untouched(text: str, start: int, end: int, length: int) -> Iterator[Link]:
    shift = length - (end - start)
    yield from ((word.span(), word.span()) for word in WORD.finditer(text, 0, start))
    for word in WORD.finditer(text, end):
        yield word.span(), (word.start() + shift, word.end() + shift)


def _empty_pairs(text: TaggedText) -> int:
    spans = ((text.tags[a].offset, text.tags[b].offset) for a, b in text.pairs().items())
    return sum(not text.text[start:end].strip() for start, end in spans)
