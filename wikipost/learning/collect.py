"""Stores a volunteer's translations beside the raw MT that they correct."""

from dataclasses import dataclass, replace
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.learning.post_edits import post_edit_of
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
    edits: list[tuple[PostEdit, SavedTranslation]] = []
    if prepared:
        for index, entry in by_segment(prepared, entries).items():
            if not entry.is_left_out:
                edits.append((post_edit_of(prepared, index, entry.text), entry))
    placed = {entry for _, entry in edits}
    if others := [entry for entry in entries if entry not in placed and not entry.is_left_out]:
        engine = workspace.engine(pair)
        replies = Translator(engine).translate_many([TaggedText.parse(e.source) for e in others])
        for entry, reply in zip(others, replies, strict=True):
            raw = str(reply.raw) if isinstance(reply, TranslatedSegment) else None
            edit = PostEdit(str(pair), entry.source, entry.text, raw, engine=engine.version)
            edits.append((replace(edit, place=entry.place), entry))
    signed = (replace(edit, volunteer=by.author, edited_at=by.changed) for edit, by in edits)
    return Collected(pair, workspace.store.add(signed))


def _enclosing_project(tmx: Path) -> Prepared | None:
    """The project that a TMX belongs to, if it lies where OmegaT writes a project's own."""
    folder = tmx.absolute().parent
    if folder.name == "omegat":
        folder = folder.parent
    return load_prepared(folder) if (folder / FILE_NAME).is_file() else None
