"""The memory that all volunteers share: fuzzy matches among the collected post-edits."""

import threading
from dataclasses import dataclass, field

from rapidfuzz import fuzz, process

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.campaign.store import Mark, PostEdit, Store

_LEAST_LIKENESS = 70


@dataclass(frozen=True)
class Match:
    source: str
    text: str
    likeness: int
    """Of the two sources without their tags, from 0 to 100."""
    article: str


@dataclass
class _Index:
    mark: Mark = field(default_factory=Mark)
    edits: dict[str, PostEdit] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)


class SharedMemory:
    """Holds each pair's sources, and reads from the store only what is new."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._indexes: dict[Pair, _Index] = {}
        self._lock = threading.Lock()

    def matches(self, pair: Pair, source: str, limit: int = 5) -> list[Match]:
        """The post-edits whose sources are most like the plain text `source`, each text once."""
        with self._lock:
            index = self._updated(pair)
            found = process.extract(
                source, index.sources, scorer=fuzz.ratio, limit=None, score_cutoff=_LEAST_LIKENESS
            )
            # Equal scores come in the order stored, and the latest should be first.
            ranked = sorted(found, key=lambda hit: hit[1])[::-1]
            edits = [(index.edits[segment], int(score)) for _, score, segment in ranked]
        distinct: dict[tuple[str, str], Match] = {}
        for edit, score in edits:
            match = Match(edit.source, edit.text, score, edit.article)
            distinct.setdefault((edit.source, edit.text), match)
        return list(distinct.values())[:limit]

    def _updated(self, pair: Pair) -> _Index:
        mark = self._store.mark()
        index = self._indexes.get(pair)
        if index is None or index.mark.retracted != mark.retracted:
            index = self._indexes[pair] = _Index()
        if index.mark != mark:
            for segment, edit in self._store.since(str(pair), index.mark).items():
                index.sources.pop(segment, None)
                index.sources[segment] = TaggedText.parse(edit.source).text
                index.edits[segment] = edit
            index.mark = mark
        return index
