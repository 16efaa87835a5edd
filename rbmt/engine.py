"""The interface of an engine, and the part of it that all of ours share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar, Protocol, Self

from rbmt import pieces
from rbmt.errors import EmptyReply, EngineUnusable, SegmentError
from rbmt.languages import Pair
from rbmt.serbian import Alphabets
from rbmt.translation import Translation

DEFAULT_TIMEOUT = 30.0

Outcome = Translation | SegmentError


class Engine(Protocol):
    """Translates plain-text segments of one pair. Any number of threads may share one."""

    @property
    def pair(self) -> Pair:
        """The pair in use, which may be more general than the one asked for."""

    @property
    def version(self) -> str:
        """Names the engine, and changes with its data as far as that can be seen."""

    def translate(self, text: str) -> Translation:
        """Translate one segment, or raise `SegmentError`. Blank text comes back as it is."""

    def translate_many(self, texts: Iterable[str]) -> list[Translation | SegmentError]:
        """Translate segments in bulk, in order. One that fails yields its error in its place."""

    def close(self) -> None:
        """Release processes and connections. Translating afterwards raises `EngineUnusable`."""

    def __enter__(self) -> Self: ...

    def __exit__(self, *exc_info: object) -> None: ...


class PiecewiseEngine(ABC):
    """An `Engine` whose subclass sees only short, trimmed, non-blank pieces of clean text."""

    _breaks: ClassVar[re.Pattern[str]] = pieces.PARAGRAPH_BREAKS
    _max_length: ClassVar[int] = 5000

    def __init__(self, pair: Pair, version: str, alphabets: Alphabets | None = None) -> None:
        self._alphabets = alphabets
        self.pair = pair
        self.version = version
        self._closed = False

    @abstractmethod
    def _translate_pieces(self, texts: Sequence[str]) -> list[Outcome]:
        """One outcome for each text, in order. No two texts are the same."""

    def translate(self, text: str) -> Translation:
        (outcome,) = self.translate_many([text])
        if isinstance(outcome, SegmentError):
            raise outcome
        return outcome

    def translate_many(self, texts: Iterable[str]) -> list[Outcome]:
        self._check_open()
        segments = [(text, pieces.cut(text, self._breaks, self._max_length)) for text in texts]
        distinct = list(dict.fromkeys(piece.text for _, cut in segments for piece in cut))
        outcomes = dict(zip(distinct, self._translate_respelt(distinct), strict=True))
        return [self._assemble(text, cut, outcomes) for text, cut in segments]

    def close(self) -> None:
        self._closed = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exc_info: object) -> None:
        self.close()

    def _check_open(self) -> None:
        if self._closed:
            raise EngineUnusable(f"the {self.pair} engine is closed")

    def _translate_respelt(self, texts: Sequence[str]) -> list[Outcome]:
        if not (alphabets := self._alphabets):
            return self._translate_pieces(texts)
        sent = list(map(alphabets.send, texts))
        distinct = list(dict.fromkeys(sent))
        outcomes = dict(zip(distinct, self._translate_pieces(distinct), strict=True))
        return [
            alphabets.receive(text, outcome) if isinstance(outcome, Translation) else outcome
            for text, outcome in zip(texts, map(outcomes.__getitem__, sent), strict=True)
        ]

    def _assemble(
        self, text: str, cut: Sequence[pieces.Piece], outcomes: dict[str, Outcome]
    ) -> Outcome:
        translated = []
        for piece in cut:
            outcome = outcomes[piece.text]
            if isinstance(outcome, SegmentError):
                return outcome
            if not outcome.text.strip():
                return EmptyReply(f"the {self.pair} engine returned no text")
            translated.append((piece, outcome))
        return pieces.join(text, translated)
