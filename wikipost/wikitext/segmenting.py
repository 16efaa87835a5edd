"""Cuts a block's items into sentences, and leaves out of each the markup that it can do without."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from omegat_bridge import Tag, TaggedText
from wikipost.wikitext.document import Markup, Pieces, Segment
from wikipost.wikitext.inline import DEPTH, Item, closing_index, is_italics
from wikipost.wikitext.sentences import sentence_starts

_MOST_WORDS_IN_A_TITLE = 8
_SENTENCE_END = (".", "!", "?", "…", "。")


def cut_segments(
    items: Sequence[Item], language: str, context: str, reserved: str
) -> Iterator[Pieces | Segment]:
    """The block in order, as segments and the wikitext between them."""
    for is_break, run in groupby(items, key=lambda item: item.kind == "break"):
        if is_break:
            yield raw_pieces(list(run))
        else:
            yield from _cut(list(run), language, context, reserved)


def raw_pieces(items: Sequence[Item]) -> Pieces:
    """The items' wikitext, with neighbouring strings joined."""
    return join_pieces([piece for item in items for piece in item.raw])


def join_pieces(pieces: Sequence[str | int]) -> Pieces:
    joined: list[str | int] = []
    for is_text, run in groupby(pieces, key=lambda piece: isinstance(piece, str)):
        group = list(run)
        joined += ["".join(map(str, group))] if is_text else group
    return tuple(piece for piece in joined if piece != "")


def _cut(
    items: list[Item], language: str, context: str, reserved: str
) -> Iterator[Pieces | Segment]:
    if not any(character.isalpha() for item in items for character in item.text):
        yield raw_pieces(items)
        return
    start, end = _core(items)
    yield raw_pieces(items[:start])
    core = items[start:end]
    cuts = [] if context == "heading" else _sentence_cuts(core, language)
    if cuts:
        for first, last in zip([0, *cuts], [*cuts, len(core)], strict=True):
            yield from _cut(core[first:last], language, context, reserved)
    else:
        yield _segment(core, context, reserved)
    yield raw_pieces(items[end:])


def _core(items: list[Item]) -> tuple[int, int]:
    """The range left after shedding spaces, asides, and formatting that wraps all the rest."""
    start, end = 0, len(items)
    while True:
        first, last = items[start], items[end - 1]
        if first.kind in ("space", "aside") or (first.kind == "atom" and _leads(items, start)):
            start += 1
        elif last.kind in ("space", "aside") or (last.kind == "atom" and _trails(items, end - 1)):
            end -= 1
        elif _is_sheddable(items[start:end]):
            start, end = start + 1, end - 1
        else:
            return start, end


def _is_sheddable(items: list[Item]) -> bool:
    """Italics around a few words stay in the segment, since they tell that it may be a title."""
    markup = items[0].markup
    if not markup or markup.kind != "style" or closing_index(items, 0) != len(items) - 1:
        return False
    text = "".join(item.text for item in items)
    is_short = len(text.split()) <= _MOST_WORDS_IN_A_TITLE and not text.rstrip().endswith(".")
    return not (is_italics(markup) and is_short)


def _leads(items: list[Item], index: int) -> bool:
    """Whether an atom stands before the sentence, like a flag, and is not its first word."""
    following = (items[i] for i in range(index, len(items)))
    return next(item.text for item in following if item.kind == "word")[0].isupper()


def _trails(items: list[Item], index: int) -> bool:
    preceding = (items[i] for i in range(index, -1, -1))
    return next(item.text for item in preceding if item.kind == "word").endswith(_SENTENCE_END)


def _sentence_cuts(items: list[Item], language: str) -> list[int]:
    """The indexes of the items that start a sentence. No cut falls inside a pair of tags."""
    # To the splitter, an atom after a space is a word that may open a sentence.
    texts = [
        "X" if item.kind == "atom" and index and items[index - 1].kind == "space" else item.text
        for index, item in enumerate(items)
    ]
    starts = sentence_starts("".join(texts), language)
    cuts = []
    offset = depth = 0
    for index, (item, text) in enumerate(zip(items, texts, strict=True)):
        if offset in starts and not depth and item.kind not in ("aside", "space"):
            cuts.append(index)
            starts.remove(offset)
        depth += DEPTH.get(item.kind, 0)
        offset += len(text)
    return cuts


def _segment(items: list[Item], context: str, reserved: str) -> Segment:
    """Number the tags as OmegaT will. Lone tags that touch become one."""
    text = ""
    tags: list[Tag] = []
    markups: dict[str, Markup] = {}
    opened: list[str] = []
    for item in items:
        if item.kind == "close":
            tags.append(Tag(opened.pop(), "close", len(text)))
        elif item.markup is None:
            text += item.text
        elif item.kind == "open":
            opened.append(f"g{len(markups)}")
            markups[opened[-1]] = item.markup
            tags.append(Tag(opened[-1], "open", len(text)))
        elif tags and tags[-1].kind == "alone" and tags[-1].offset == len(text):
            before = markups[tags[-1].name]
            markups[tags[-1].name] = replace(before, open=before.open + item.markup.open)
        else:
            tags.append(Tag(f"x{len(markups)}", "alone", len(text)))
            markups[tags[-1].name] = item.markup
    if any(markup.kind == "template" for markup in markups.values()):
        reserved += "="  # The label may be a template's unnamed parameter.
    return Segment(TaggedText(text, tuple(tags)), context, markups, raw_pieces(items), reserved)
