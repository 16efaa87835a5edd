"""Finds the segments that hold nothing to translate, and so need no confirming."""

from collections.abc import Sequence

from omegat_bridge import TaggedText
from wikipost.translation import TranslatedSegment
from wikipost.translation.alignment import WORD
from wikipost.wikitext import Document, Segment
from wikipost.wikitext.assembly.layout import Layout

_MOST_WORDS = 8


def settled_texts(
    document: Document, drafts: Sequence[TranslatedSegment | None], layout: Layout
) -> dict[int, TaggedText]:
    """What to write for each, by index. The heading over the sources goes wherever they go."""
    over_sources = {i for block in layout.blocks if block.holds_sources for i in block.segments}
    return {
        index: draft.start if index in over_sources else segment.source
        for index, (segment, draft) in enumerate(zip(document.segments, drafts, strict=True))
        if draft and (not draft.unknown if index in over_sources else _is_the_same(segment, draft))
    }


def _is_the_same(segment: Segment, draft: TranslatedSegment) -> bool:
    """A name, a code or a measure, and not a word that came through because it is unknown."""
    source = segment.source
    words = WORD.findall(source.text)
    if draft.start.text != source.text or segment.context == "heading":
        return False
    if len(words) > _MOST_WORDS or source.text.endswith((".", "?", "!")):
        return False
    if not draft.unknown:
        return True
    # A title in italics or a link that is all there is may hold small words of its language.
    first, last = (source.tags[0], source.tags[-1]) if source.tags else (None, None)
    is_enclosed = first and last and (first.offset, last.offset) == (0, len(source.text))
    if is_enclosed and len(words) > 1 and not source.text.islower():
        return True
    is_lone_word = len(words) == 1 and words[0].istitle() and not is_enclosed
    return not is_lone_word and not any(word.islower() for word in draft.unknown)
