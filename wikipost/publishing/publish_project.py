"""Reviews and publishes the article in an OmegaT project."""

from collections.abc import Callable
from pathlib import Path

from omegat_bridge import TaggedText, saved_memory
from rbmt import Pair
from wikipost.files import write_file
from wikipost.learning.collect import store_translations
from wikipost.learning.saved_tmx import (
    SavedTranslation,
    by_segment,
    read_translations,
    require_memory,
)
from wikipost.preparation.prepared import Prepared, load_prepared
from wikipost.publishing.preview import preview_page
from wikipost.publishing.publish import Options, Published, Review, publish, review
from wikipost.publishing.work import Work
from wikipost.store.recording import Tally
from wikipost.wiki import Credentials
from wikipost.workspace import Workspace


def review_project(workspace: Workspace, folder: Path, options: Options) -> tuple[Review, Path]:
    """Review a project, and write its `preview.wiki` and `preview.html`. The latter is returned."""
    prepared = load_prepared(folder)
    memory = saved_memory(folder)
    entries = read_translations(memory, Pair.parse(prepared.pair))[1] if memory else []
    result = review(workspace, _work(workspace, prepared, entries), options)
    write_file(folder / "preview.wiki", result.page.wikitext + "\n")
    write_file(folder / "preview.html", preview_page(result))
    return result, folder / "preview.html"


def publish_project(
    workspace: Workspace, folder: Path, credentials: Callable[[], Credentials], options: Options
) -> tuple[Published, Tally]:
    """Collect the project's memory, whatever follows, and then publish it."""
    prepared = load_prepared(folder)
    pair, entries = read_translations(require_memory(folder), Pair.parse(prepared.pair))
    collected = store_translations(workspace, pair, entries, prepared)
    work = _work(workspace, prepared, entries)
    return publish(workspace, work, credentials, options), collected.tally


def _work(workspace: Workspace, prepared: Prepared, entries: list[SavedTranslation]) -> Work:
    found = by_segment(prepared, entries)
    left_out = {index for index, entry in found.items() if entry.is_left_out}
    texts = {i: TaggedText.parse(entry.text) for i, entry in found.items() if i not in left_out}
    return Work(prepared, texts, workspace.settings.campaign(Pair.parse(prepared.pair)), left_out)
