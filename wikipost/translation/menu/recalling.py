"""Keeps the shared memory from offering the words in which another sentence's source differs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from omegat_bridge import TaggedText
from rbmt import Engine, Translation
from wikipost.store.translation_memory import Match
from wikipost.translation.alignment import WORD


@dataclass(frozen=True)
class Recalled:
    post_edit: str
    lacking: frozenset[str]
    """The words of the raw MT in hand that the other sentence's raw MT does not have."""

    @classmethod
    def of(cls, engine: Engine, raw: str, matches: Sequence[Match]) -> list[Self]:
        replies = engine.translate_many([TaggedText.parse(each.source).text for each in matches])
        return [
            cls(TaggedText.parse(match.text).text, _words(raw) - _words(reply.text))
            for match, reply in zip(matches, replies, strict=True)
            if isinstance(reply, Translation)
        ]

    def supports(self, old: str, new: str) -> bool:
        return new in self.post_edit and not _words(old) & self.lacking


def _words(text: str) -> frozenset[str]:
    return frozenset(WORD.findall(text.casefold()))
