"""Runs segments through an engine and a post-editor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from omegat_bridge import Link, TaggedText, project_tags
from rbmt import Engine, SegmentError, Translation
from wikipost.translation.alignment import WORD, complete_links
from wikipost.translation.stand_ins import add_stand_ins, reads_as_word, remove_stand_ins

if TYPE_CHECKING:
    from spe_training import Edit, Suggestion


class Editor(Protocol):
    """A trained post-editor, or one that learns as it goes."""

    def suggest_many(self, raws: list[str], sources: list[str], /) -> list[Suggestion]: ...


@dataclass(frozen=True)
class Change:
    """The post-editor wrote `start:end` of the suggestion's text where the engine had `before`."""

    start: int
    end: int
    before: str
    made: int
    """How many times translators made this very change, out of `chances`. 0 for an analogy."""
    chances: int
    example: str
    """A post-edit that has it."""


@dataclass(frozen=True)
class TranslatedSegment:
    """A machine translation. Its fields are part of a prepared project's format."""

    raw: TaggedText
    suggestion: TaggedText
    """The raw translation after the post-editor."""
    unknown: tuple[str, ...] = ()
    """The words that the engine did not know."""
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True)
class Translator:
    engine: Engine
    editor: Editor | None = None
    model: str = ""
    """The post-editor's version, to record beside its suggestions."""

    def translate(self, source: TaggedText) -> TranslatedSegment:
        """Translate one segment. Raises `rbmt.SegmentError` if the engine fails on it."""
        (draft,) = self.translate_many([source])
        if isinstance(draft, SegmentError):
            raise draft
        return draft

    def translate_many(
        self, sources: Sequence[TaggedText]
    ) -> list[TranslatedSegment | SegmentError]:
        """A draft for each segment, or the error that the engine gave for it alone."""
        held = {source: add_stand_ins(source) for source in sources}
        replies = self._ask([source.text for source in held.values()])
        glosses = self._glosses(list(held.values()), replies)
        drafts: dict[TaggedText, TranslatedSegment | SegmentError] = {}
        for source, sent in held.items():
            reply = replies[sent.text]
            if isinstance(reply, SegmentError):
                drafts[source] = reply
                continue
            links = [(link.source, link.target) for link in reply.provenance]
            raw = _project(sent, reply.text, links, glosses)
            raw = raw if sent == source else remove_stand_ins(raw)
            drafts[source] = TranslatedSegment(
                raw, raw, tuple(reply.text[a:b] for a, b in reply.unknown)
            )
        done = {
            source: draft
            for source, draft in drafts.items()
            if isinstance(draft, TranslatedSegment)
        }
        drafts.update(zip(done, self.post_edit(list(done), list(done.values())), strict=True))
        return [drafts[source] for source in sources]

    def post_edit(
        self, sources: Sequence[TaggedText], drafts: Sequence[TranslatedSegment]
    ) -> list[TranslatedSegment]:
        """The drafts with this post-editor's suggestions, in place of any that they had."""
        edits: list[Sequence[Edit]] = [()] * len(drafts)
        if self.editor:
            raws, texts = [draft.raw.text for draft in drafts], [source.text for source in sources]
            edits = [suggestion.edits for suggestion in self.editor.suggest_many(raws, texts)]
        return [apply_edits(draft, made) for draft, made in zip(drafts, edits, strict=True)]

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


def apply_edits(draft: TranslatedSegment, edits: Sequence[Edit]) -> TranslatedSegment:
    """The draft with the suggestion that these edits of its raw text make."""
    raw = draft.raw
    if not edits:
        return TranslatedSegment(raw, raw, draft.unknown)
    # The post-editor does not see tags, so it takes the words on either side of one for neighbours.
    gaps = [tag.offset for tag in raw.tags if reads_as_word(tag, raw.text)]
    text, position = "", 0
    links: list[Link] = []
    changes = []

    def keep(end: int) -> str:
        shift = len(text) - position
        spans = (word.span() for word in WORD.finditer(raw.text, position, end))
        links.extend(((start, stop), (start + shift, stop + shift)) for start, stop in spans)
        return raw.text[position:end]

    for edit in edits:
        if not any(edit.start <= gap <= edit.end for gap in gaps):
            text += keep(edit.start) + edit.replacement
            position = edit.end
            changes.append(_change(edit, raw.text, len(text)))
    text += keep(len(raw.text))
    return TranslatedSegment(raw, _project(raw, text, links), draft.unknown, tuple(changes))


def _change(edit: Edit, raw: str, end: int) -> Change:
    evidence = edit.evidence
    example = evidence.examples[0].post_edit if evidence.examples else ""
    start, before = end - len(edit.replacement), raw[edit.start : edit.end]
    return Change(start, end, before, evidence.made, evidence.chances, example)
