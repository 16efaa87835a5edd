"""Hands an article to OmegaT as a zipped project, and takes its memory back."""

import io
import json
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from omegat_bridge import BrokenTmx, format_tmx
from rbmt import Pair
from spe_training import SpeError
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import Article, get_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing.saved import SavedSegment, SegmentForm
from wikipost.editing.units import units_of
from wikipost.editing.work import open_article, save, store_prepared
from wikipost.errors import TooLarge, WikipostError
from wikipost.learning.saved_tmx import LEAVE_OUT, SavedTranslation, by_segment, read_translations
from wikipost.limits import UNPACKED_BYTES, check_segment, too_large
from wikipost.messages import Message
from wikipost.preparation.prepare import with_suggestions_of
from wikipost.preparation.prepared import Prepared
from wikipost.preparation.project_folder import write_project_folder
from wikipost.translation.suggestions import live_translator
from wikipost.workspace import Workspace

PLUGIN_FILE = "wikipost.properties"
_USUAL_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


@dataclass(frozen=True)
class Upload:
    segments: int
    """How many of the article's segments the memory translates."""
    total: int
    applied: bool
    """False if the article has passed to another, and the work was kept aside."""


def zip_project(workspace: Workspace, number: int, user: User) -> bytes:
    """The article's OmegaT project, with what has been confirmed so far already in it."""
    article = get_article(workspace, number)
    campaign = get_campaign(workspace, article.campaign)
    prepared, saved = open_article(workspace, number, user)
    translator = live_translator(workspace, campaign.pair, prepared.title)
    prepared = with_suggestions_of(translator, prepared)
    # A memory does not say what its author was shown, so that is noted now.
    with workspace.database.transaction(write=True) as connection:
        store_prepared(connection, number, prepared)
    done = _done(prepared, saved)
    archive = io.BytesIO()
    with (
        TemporaryDirectory() as scratch,
        zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped,
    ):
        folder = Path(scratch, f"wikipost-{number}")
        write_project_folder(workspace, prepared, campaign.settings, folder, campaign.terms())
        (folder / PLUGIN_FILE).write_text(_properties(article), "ascii")
        if done:
            memory = format_tmx(
                (
                    (source, found.text if found.counts else LEAVE_OUT)
                    for source, found in done.items()
                ),
                campaign.pair.source.tag,
                campaign.pair.target.tag,
                changed={source: at for source, found in done.items() if (at := found.edited_at)},
            )
            (folder / "omegat" / "project_save.tmx").write_bytes(memory)
        for path in sorted(folder.rglob("*")):
            zipped.write(path, path.relative_to(scratch), compresslevel=1)
    return archive.getvalue()


def _done(prepared: Prepared, saved: Mapping[int, SavedSegment]) -> dict[str, SavedSegment]:
    """By source. Each is dated, so that handing it back cannot undo a change made in the browser.

    A memory has one translation for a repeated source, so that gets the earliest of their dates.
    """
    numbers, found = prepared.numbers(), defaultdict(list)
    for unit in units_of(prepared, saved):
        # What is merged into an unconfirmed segment is not translated yet.
        if unit.saved and (unit.saved.confirmed or unit.saved.form.state):
            for index in (unit.index, *unit.merged):
                found[str(prepared.document.segments[index].source)].append(saved[numbers[index]])
    return {
        source: replace(
            max(reversed(repeats), key=lambda each: each.counts),
            edited_at=min(each.edited_at for each in repeats if each.edited_at),
        )
        for source, repeats in found.items()
    }


def upload(workspace: Workspace, number: int, user: User, data: bytes) -> Upload:
    """Take in a TMX, or a zipped project. Its translations count as confirmed."""
    prepared, _ = open_article(workspace, number, user)
    memory = _memory_in(data) if data.startswith(b"PK") else data
    found = by_segment(prepared, _read(memory, Pair.parse(prepared.pair)))
    if not found:
        raise WikipostError(Message("That file has no translations of this article."))
    for entry in found.values():
        check_segment(entry.text)
    numbers = prepared.numbers()
    segments = [
        SavedSegment(numbers[index], "", False, entry.changed, form=SegmentForm(state="left-out"))
        if entry.is_left_out
        else SavedSegment(numbers[index], entry.text, confirmed=True, edited_at=entry.changed)
        for index, entry in found.items()
    ]
    applied = save(workspace, number, user, segments)
    return Upload(len(found), len(numbers), applied)


def _properties(article: Article) -> str:
    """Tells the plugin which article a project is. Java reads the escapes that JSON writes."""
    title = json.dumps(article.title)[1:-1]
    return f"article={article.id}\npair={article.pair}\ntitle={title}\n"


def _read(data: bytes, pair: Pair) -> list[SavedTranslation]:
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "memory.tmx")
        path.write_bytes(data)
        try:
            return read_translations(path, pair)[1]
        except (BrokenTmx, WikipostError, SpeError) as error:
            raise WikipostError(str(error).replace(str(path), "The file")) from error


def _memory_in(archive: bytes) -> bytes:
    """The memory of a zipped project. Nothing is unpacked to disk."""
    try:
        with zipfile.ZipFile(io.BytesIO(archive)) as zipped:
            names = {PurePosixPath(name.replace("\\", "/")): name for name in zipped.namelist()}
            for pattern in ("project_save.tmx", "[!.]*-omegat.tmx", "[!.]*.tmx"):
                for path, name in names.items():
                    if path.match(pattern) and "tm" not in path.parts:
                        # zipfile unpacks any other method whole, however little is asked for.
                        if zipped.getinfo(name).compress_type not in _USUAL_METHODS:
                            raise zipfile.BadZipFile("its compression is unusual")
                        with zipped.open(name) as file:
                            data = file.read(UNPACKED_BYTES + 1)
                        if len(data) > UNPACKED_BYTES:
                            raise TooLarge(too_large(UNPACKED_BYTES))
                        return data
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise WikipostError(
            Message("That zip file cannot be read: %(cause)s", cause=error)
        ) from error
    raise WikipostError(
        Message("That zip file has no translations. Save the project in OmegaT first.")
    )
