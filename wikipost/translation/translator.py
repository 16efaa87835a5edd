"""Runs segments through an engine and a post-editor."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Protocol

from omegat_bridge import TaggedText
from rbmt import Engine, SegmentError, Translation
from wikipost.translation.alignment import WORD, project
from wikipost.translation.clues import Clues
from wikipost.translation.edits import suggest_with
from wikipost.translation.repairing import Masked
from wikipost.translation.segments import TranslatedSegment
from wikipost.translation.stand_ins import STAND_IN, add_stand_ins, remove_stand_ins

if TYPE_CHECKING:
    from spe_training import Edit, Suggestion


class Editor(Protocol):
    """A trained post-editor, or one that learns as it goes."""

    def suggest_many(self, raws: list[str], sources: list[str], /) -> list[Suggestion]: ...


@dataclass(frozen=True)
class Translator:
    engine: Engine
    editor: Editor | None = None
    model: str = ""
    """The post-editor's version, to record beside its suggestions."""
    clues: Clues | None = None
    """If given, even empty, suggestions have their names kept and the engine's debris cleared."""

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
            raw = project(sent, reply.text, links, glosses)
            raw = raw if sent == source else remove_stand_ins(raw)
            drafts[source] = TranslatedSegment(
                raw, raw, tuple(reply.text[a:b] for a, b in reply.unknown)
            )
        done = {
            source: draft
            for source, draft in drafts.items()
            if isinstance(draft, TranslatedSegment)
        }
        if self.clues:
            done |= self._repaired(self.clues, done, held, replies, glosses)
        drafts.update(zip(done, self.post_edit(list(done), list(done.values())), strict=True))
        return [drafts[source] for source in sources]

    def post_edit(
        self, sources: Sequence[TaggedText], drafts: Sequence[TranslatedSegment]
    ) -> list[TranslatedSegment]:
        """The drafts with this post-editor's suggestions, in place of any that they had."""
        edits: list[Sequence[Edit]] = [()] * len(drafts)
        if self.editor:
            raws, texts = (
                [draft.start.text for draft in drafts],
                [source.text for source in sources],
            )
            edits = [suggestion.edits for suggestion in self.editor.suggest_many(raws, texts)]
        return [suggest_with(draft, made) for draft, made in zip(drafts, edits, strict=True)]

    def _repaired(
        self,
        clues: Clues,
        drafts: dict[TaggedText, TranslatedSegment],
        held: dict[TaggedText, TaggedText],
        replies: dict[str, Translation | SegmentError],
        glosses: dict[str, str],
    ) -> Iterator[tuple[TaggedText, TranslatedSegment]]:
        pair = self.engine.pair
        first = {
            source: reply
            for source, sent in held.items()
            if isinstance(reply := replies[sent.text], Translation) and STAND_IN not in source.text
        }
        masked = {
            source: Masked.make(
                pair, held[source], reply, clues, clues.italics.get(source, frozenset())
            )
            for source, reply in first.items()
        }
        new = [each.source for source, each in masked.items() if each.source != held[source]]
        replies = replies | self._ask([each.text for each in new if each.text not in replies])
        glosses = glosses | self._glosses(new, replies)
        for source, each in masked.items():
            reply = replies[each.source.text]
            repaired = isinstance(reply, Translation) and each.finish(pair, reply, glosses)
            repaired = repaired or Masked(held[source]).finish(pair, first[source], glosses)
            if repaired and repaired[0].text != drafts[source].raw:
                yield source, replace(drafts[source], repaired=repaired[0], unknown=repaired[1])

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
