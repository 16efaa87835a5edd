"""Estimates the work that post-editing an article takes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rbmt import Engine, Pair, Translation, UnknownPair
from wikipost.wikitext import Dialect, extract
from wikipost.workspace import Workspace

# Rules of thumb for volunteers, not measurements. They serve to rank articles.
WORDS_A_MINUTE_POST_EDITING = 12
WORDS_A_MINUTE_TRANSLATING = 6
MINUTES_FOR_AN_UNKNOWN_WORD = 0.25


@dataclass(frozen=True)
class Effort:
    words: int
    """Words of prose."""
    coverage: float | None
    """The share of them that the engine knows, or None if the pair has no engine."""
    minutes: float


def measure(workspace: Workspace, pair: Pair, wikitexts: Iterable[str]) -> Iterator[Effort]:
    """The effort for each article, in order."""
    try:
        engine = workspace.engine(pair)
    except UnknownPair:
        engine = None
    dialect = Dialect.offline(pair.source.code)
    for wikitext in wikitexts:
        yield _effort([s.source.text for s in extract(wikitext, dialect).segments], engine)


def _effort(sentences: list[str], engine: Engine | None) -> Effort:
    lengths = [sum(any(map(str.isalnum, word)) for word in text.split()) for text in sentences]
    words = sum(lengths)
    if engine is None or not words:
        return Effort(words, None, words / WORDS_A_MINUTE_TRANSLATING)
    unknown = sum(
        min(len(reply.unknown), length) if isinstance(reply, Translation) else length
        for reply, length in zip(engine.translate_many(sentences), lengths, strict=True)
    )
    minutes = words / WORDS_A_MINUTE_POST_EDITING + unknown * MINUTES_FOR_AN_UNKNOWN_WORD
    return Effort(words, 1 - unknown / words, minutes)
