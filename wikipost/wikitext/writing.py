"""Turns translated segments back into wikitext."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from omegat_bridge import Tag, TaggedText, compare_tags
from wikipost.wikitext.dialect import Dialect, normalise_title
from wikipost.wikitext.document import Document, Markup, Piece, Segment
from wikipost.wikitext.escaping import escape_characters, part_apostrophes
from wikipost.wikitext.links import is_title, read_typed_links, visible_text, write_link

_UNSEEN = re.compile("[\0-\x08\x0e-\x1f\x7f\ufdd0-\ufdef\ufffe\uffff]")


def write_wikitext(
    document: Document, translations: Mapping[int, TaggedText], dialect: Dialect
) -> str:
    """The article with `translations`, by segment index, in place of their sources.

    Broken tags are left out, so that the result is always well formed.
    """
    anchors = {
        f"#{segment.source.text}": f"#{visible_text(translations[index]).strip()}"
        for index, segment in enumerate(document.segments)
        if segment.context == "heading" and index in translations
    }

    def expand(pieces: Iterable[Piece]) -> Iterator[str]:
        for piece in pieces:
            if isinstance(piece, str):
                yield piece
                continue
            segment = document.segments[piece]
            translation = translations.get(piece, segment.source)
            if translation == segment.source:
                yield from expand(segment.original)
            else:
                yield from expand(write_segment(segment, translation, anchors, dialect))

    return "".join(expand(document.pieces))


@dataclass
class _Open:
    """A pair of tags that is being filled."""

    start: int
    in_link: bool
    pieces: list[Piece] = field(default_factory=list)


def write_segment(
    segment: Segment, translation: TaggedText, anchors: dict[str, str], dialect: Dialect
) -> list[Piece]:
    """`anchors` maps the links to the source's headings to those to their translations."""
    sound = _tidy(compare_tags(segment.source, translation).sound)
    translation, typed_links = read_typed_links(sound)
    segment = replace(segment, markup=segment.markup | typed_links)
    return write_marked_up(segment, translation, anchors, dialect)


def write_marked_up(
    segment: Segment, translation: TaggedText, anchors: dict[str, str], dialect: Dialect
) -> list[Piece]:
    """For a translation whose tags are properly nested, and all in the segment's `markup`."""
    translation, markups = _tidy(translation), segment.markup
    # A label may be a template's unnamed parameter.
    wraps = any("{{" in str(each.open[:1]) for each in markups.values() if each.kind != "alone")
    characters = escape_characters(translation.text, segment.reserved + "=" * wraps)
    if segment.context == "caption" and dialect.image_option(translation.text):
        characters[0] = f"&#{ord(translation.text[0])};"
    stack = [_Open(0, in_link=False)]
    position = 0
    for tag in translation.tags:
        stack[-1].pieces.append("".join(characters[position : tag.offset]))
        position = tag.offset
        markup = markups[tag.name]
        if tag.kind == "open":
            in_link = stack[-1].in_link or markup.kind in ("link", "template")
            stack.append(_Open(position, in_link))
        elif tag.kind == "alone":
            stack[-1].pieces += markup.open
        else:
            inner = stack.pop()
            text = translation.text[inner.start : position]
            anchor = anchors.get(normalise_title(markup.target), "")
            if is_title(anchor):
                markup = replace(markup, target=anchor)
            # MediaWiki cannot show a link inside another, nor formatting around nothing.
            nested = markup.kind != "style" and stack[-1].in_link
            empty = all(isinstance(piece, str) and not piece.strip() for piece in inner.pieces)
            stack[-1].pieces += (
                inner.pieces if nested or empty else _wrap(markup, inner.pieces, text, dialect)
            )
    return part_apostrophes([*stack[0].pieces, "".join(characters[position:])])


def _wrap(markup: Markup, inside: list[Piece], text: str, dialect: Dialect) -> list[Piece]:
    if markup.kind == "link":
        return write_link(markup.target, inside, text, dialect)
    return [*markup.open, *inside, *markup.close]


def _tidy(translation: TaggedText) -> TaggedText:
    """Drop control characters, and the outer spaces, which would start a preformatted line."""
    text, tags = "", []
    after_atom = False
    for part in translation.parts():
        if isinstance(part, Tag):
            tags.append(replace(part, offset=len(text)))
            after_atom = after_atom or part.kind == "alone"
        else:
            part = _UNSEEN.sub("", part)
            text += part if text or after_atom else part.lstrip()
    last_tag = tags[-1].offset if tags else 0
    return TaggedText(text[:last_tag] + text[last_tag:].rstrip(), tuple(tags))
