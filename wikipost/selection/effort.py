"""Estimates the work that post-editing an article takes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rbmt import Engine, Pair, Translation, UnknownPair
from wikipost.errors import TooLarge
from wikipost.translation.stand_ins import reads_as_word
from wikipost.wikitext import Dialect, Segment, extract
from wikipost.workspace import Workspace

# Rules of thumb for volunteers, not measurements. They serve to rank articles.
WORDS_A_MINUTE_POST_EDITING = 12
WORDS_A_MINUTE_TRANSLATING = 6
MINUTES_FOR_AN_UNKNOWN_WORD = 0.25

_SENTENCE_LENGTHS = range(4, 41)


@dataclass(frozen=True)
class Effort:
    words: int
    """Words of prose."""
    coverage: float | None
    """The share of them that the engine knows, or None if the pair has no engine."""
    minutes: float
    prose: str
    sentences: dict[str, str]
    """The raw MT of each sentence that can be post-edited out of its context, by source."""


def measure(workspace: Workspace, pair: Pair, wikitexts: Iterable[str]) -> Iterator[Effort]:
    """The effort for each article, in order."""
    try:
        engine = workspace.engine(pair)
    except UnknownPair:
        engine = None
    dialect = Dialect.offline(pair.source.code)
    for wikitext in wikitexts:
        try:
            segments = extract(wikitext, dialect).segments
        except TooLarge:  # It cannot be prepared, so it has no prose to offer.
            segments = ()
        yield _effort(segments, engine)


def _effort(segments: Sequence[Segment], engine: Engine | None) -> Effort:
    texts = [segment.source.text for segment in segments]
    lengths = [sum(any(map(str.isalnum, word)) for word in text.split()) for text in texts]
    words, prose = sum(lengths), "\n".join(texts)
    if engine is None or not words:
        return Effort(words, None, words / WORDS_A_MINUTE_TRANSLATING, prose, {})
    replies = engine.translate_many(texts)
    unknown = sum(
        min(len(reply.unknown), length) if isinstance(reply, Translation) else length
        for reply, length in zip(replies, lengths, strict=True)
    )
    minutes = words / WORDS_A_MINUTE_POST_EDITING + unknown * MINUTES_FOR_AN_UNKNOWN_WORD
    sentences = {
        segment.source.text: reply.text
        for segment, reply, length in zip(segments, replies, lengths, strict=True)
        if isinstance(reply, Translation) and length in _SENTENCE_LENGTHS and _stands_alone(segment)
    }
    return Effort(words, 1 - unknown / words, minutes, prose, sentences)


def _stands_alone(segment: Segment) -> bool:
    source = segment.source
    has_gaps = any(reads_as_word(tag, source.text) for tag in source.tags)
    return segment.context == "paragraph" and not has_gaps
