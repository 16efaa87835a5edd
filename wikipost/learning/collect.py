"""Stores a volunteer's translations beside the raw MT that they correct."""

from dataclasses import dataclass, replace
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.learning.saved_tmx import (
    SavedTranslation,
    by_segment,
    read_translations,
    require_memory,
)
from wikipost.preparation.prepared import FILE_NAME, Prepared, load_prepared
from wikipost.store.post_edit import PostEdit
from wikipost.store.recording import Tally
from wikipost.translation import TranslatedSegment, Translator
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Collected:
    pair: Pair
    tally: Tally


def collect(
    workspace: Workspace, path: Path, *, pair: Pair | None = None, volunteer: str = ""
) -> Collected:
    """Collect a prepared project, or a TMX file. `volunteer` replaces the names in the file."""
    prepared = load_prepared(path) if path.is_dir() else _enclosing_project(path)
    if prepared:
        own = Pair.parse(prepared.pair)
        if pair and workspace.resolve(pair) != own:
            raise WikipostError(f"{path} was prepared for {own}, not {pair}")
        pair = own
    pair, entries = read_translations(require_memory(path) if path.is_dir() else path, pair)
    if volunteer:
        entries = [replace(entry, author=volunteer) for entry in entries]
    return store_translations(workspace, workspace.resolve(pair), entries, prepared)


def store_translations(
    workspace: Workspace, pair: Pair, entries: list[SavedTranslation], prepared: Prepared | None
) -> Collected:
    """A project knows the raw MT of its segments. Any other entry is translated now."""
    edits = {}
    if prepared:
        for index, entry in by_segment(prepared, entries).items():
            draft = prepared.drafts[index]
            edits[entry] = replace(
                _post_edit(pair, entry, draft, prepared.engine, prepared),
                suggestion=str(draft.suggestion) if draft else None,
                model=prepared.model,
            )
    if others := [entry for entry in entries if entry not in edits]:
        engine = workspace.engine(pair)
        drafts = Translator(engine).translate_many([TaggedText.parse(e.source) for e in others])
        for entry, reply in zip(others, drafts, strict=True):
            draft = reply if isinstance(reply, TranslatedSegment) else None
            edits[entry] = _post_edit(pair, entry, draft, engine.version, None)
    return Collected(pair, workspace.store.add(edits.values()))


def _enclosing_project(tmx: Path) -> Prepared | None:
    """The project that a TMX belongs to, if it lies where OmegaT writes a project's own."""
    folder = tmx.absolute().parent
    if folder.name == "omegat":
        folder = folder.parent
    return load_prepared(folder) if (folder / FILE_NAME).is_file() else None


def _post_edit(
    pair: Pair,
    entry: SavedTranslation,
    draft: TranslatedSegment | None,
    engine: str,
    prepared: Prepared | None,
) -> PostEdit:
    return PostEdit(
        pair=str(pair),
        source=entry.source,
        text=entry.text,
        raw=str(draft.raw) if draft else None,
        engine=engine,
        article=prepared.title if prepared else "",
        revision=prepared.revision if prepared else None,
        place=entry.place,
        volunteer=entry.author,
        edited_at=entry.changed,
    )
