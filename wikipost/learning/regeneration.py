"""Keeps raw MT from the engine as it is now, beside post-edits that were made on another.

A post-edit's own row is never touched, so it always says what the volunteer started from.
"""

from collections.abc import Callable

from omegat_bridge import TaggedText
from rbmt import Engine
from wikipost.store.post_edits import Store
from wikipost.translation import TranslatedSegment, Translator

_BATCH = 500


def regenerate(
    store: Store, pair: str, most: int, engine: Engine, progress: Callable[[str, int, int], None]
) -> None:
    """For the `most` latest. One that names no engine came with its MT, and is left alone."""
    stale = {e.source for e in store.latest(pair, most) if e.engine not in ("", engine.version)}
    kept = store.regenerated(pair, engine.version)
    raws = {source: kept[source] for source in stale & kept.keys()}
    sources = sorted(stale - kept.keys())
    for start in range(0, len(sources), _BATCH):
        progress("Translating again with the new engine", start, len(sources))
        batch = sources[start : start + _BATCH]
        drafts = Translator(engine).translate_many(list(map(TaggedText.parse, batch)))
        raws |= {
            s: str(d.raw)
            for s, d in zip(batch, drafts, strict=True)
            if isinstance(d, TranslatedSegment)
        }
    if raws != store.regenerated(pair):
        store.keep_regenerated(pair, engine.version, raws)
