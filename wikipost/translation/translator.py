"""Runs segments through an engine and a post-editor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from omegat_bridge import TaggedText, project_tags
from omegat_bridge.projection import Link
from rbmt import Engine, SegmentError, Translation
from wikipost.translation.alignment import WORD, complete_links
from wikipost.translation.stand_ins import add_stand_ins, reads_as_word, remove_stand_ins

if TYPE_CHECKING:
    from spe_training import Edit, PostEditor


@dataclass(frozen=True)
class Draft:
    """A machine translation. Its fields are part of a prepared project's format."""

    raw: TaggedText
    suggestion: TaggedText
    """The raw translation after the post-editor."""
    unknown: tuple[str, ...] = ()
    """The words that the engine did not know."""


@dataclass(frozen=True)
class Translator:
    engine: Engine
    editor: PostEditor | None = None
    model: str = ""
    """The post-editor's version, to record beside its suggestions."""

    def translate(self, source: TaggedText) -> Draft:
        """Translate one segment. Raises `rbmt.SegmentError` if the engine fails on it."""
        (draft,) = self.translate_many([source])
        if isinstance(draft, SegmentError):
            raise draft
        return draft

    def translate_many(self, sources: Sequence[TaggedText]) -> list[Draft | SegmentError]:
        """A draft for each segment, or the error that the engine gave for it alone."""
        held = {source: add_stand_ins(source) for source in sources}
        replies = self._ask([source.text for source in held.values()])
        glosses = self._glosses(list(held.values()), replies)
        drafts: dict[TaggedText, Draft | SegmentError] = {}
        for source, sent in held.items():
            reply = replies[sent.text]
            if isinstance(reply, SegmentError):
                drafts[source] = reply
                continue
            links = [(link.source, link.target) for link in reply.provenance]
            raw = _project(sent, reply.text, links, glosses)
            raw = raw if sent == source else remove_stand_ins(raw)
            drafts[source] = Draft(raw, raw, tuple(reply.text[a:b] for a, b in reply.unknown))
        if self.editor:
            done = {source: draft for source, draft in drafts.items() if isinstance(draft, Draft)}
            suggestions = self.editor.suggest_many(
                [draft.raw.text for draft in done.values()], [source.text for source in done]
            )
            for (source, draft), suggestion in zip(done.items(), suggestions, strict=True):
                edited = _apply_edits(draft.raw, suggestion.edits)
                drafts[source] = Draft(draft.raw, edited, draft.unknown)
        return [drafts[source] for source in sources]

    def _ask(self, texts: Sequence[str]) -> dict[str, Translation | SegmentError]:
        distinct = list(dict.fromkeys(texts))
        return dict(zip(distinct, self.engine.translate_many(distinct), strict=True))

    def _glosses(
        self, sources: Sequence[TaggedText], replies: dict[str, Translation | SegmentError]
    ) -> dict[str, str]:
        """Where the engine gave no provenance, its translation of each tagged word alone."""
        words = [
            word
            for source in sources
            if isinstance(reply := replies[source.text], Translation) and not reply.provenance
            if reply.text != source.text
            for first, last in source.pairs().items()
            for word in WORD.findall(
                source.text, source.tags[first].offset, source.tags[last].offset
            )
        ]
        glosses = self._ask(words) if words else {}
        return {
            word: gloss.text for word, gloss in glosses.items() if isinstance(gloss, Translation)
        }


def _project(
    source: TaggedText, text: str, links: list[Link], glosses: dict[str, str] | None = None
) -> TaggedText:
    if not source.tags:
        return TaggedText(text)
    return project_tags(source, text, complete_links(source.text, text, links, glosses))


def _apply_edits(raw: TaggedText, edits: Sequence[Edit]) -> TaggedText:
    # The post-editor does not see tags, so it takes the words on either side of one for neighbours.
    gaps = [tag.offset for tag in raw.tags if reads_as_word(tag, raw.text)]
    text, position = "", 0
    links: list[Link] = []

    def keep(end: int) -> str:
        shift = len(text) - position
        spans = (word.span() for word in WORD.finditer(raw.text, position, end))
        links.extend(((start, stop), (start + shift, stop + shift)) for start, stop in spans)
        return raw.text[position:end]

    for edit in edits:
        if not any(edit.start <= gap <= edit.end for gap in gaps):
            text += keep(edit.start) + edit.replacement
            position = edit.end
    text += keep(len(raw.text))
    return _project(raw, text, links)
