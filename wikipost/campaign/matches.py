"""Finds what the campaign's memory has that is like an article's segments."""

from collections.abc import Iterable

from rapidfuzz import fuzz, process

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.workspace import Workspace

_LEAST_LIKENESS = 70
_MATCHES_FOR_A_SEGMENT = 3


def find_matches(
    workspace: Workspace, pair: Pair, sources: Iterable[TaggedText]
) -> list[tuple[str, str]]:
    """Collected (source, post-edit) pairs. Of equally good ones, the latest come first."""
    if not workspace.has_store():
        return []
    edits = reversed(workspace.store.current(str(pair)))
    memory = list(dict.fromkeys((edit.source, edit.text) for edit in edits))
    texts = [TaggedText.parse(source).text for source, _ in memory]
    found = (
        memory[index]
        for source in sources
        for _, _, index in process.extract(
            source.text,
            texts,
            scorer=fuzz.ratio,
            limit=_MATCHES_FOR_A_SEGMENT,
            score_cutoff=_LEAST_LIKENESS,
        )
    )
    return list(dict.fromkeys(found))
