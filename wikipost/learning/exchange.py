"""Exports post-edits as a corpus with its data card, and imports a corpus as post-edits."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from datetime import UTC
from pathlib import Path
from tempfile import TemporaryDirectory

from omegat_bridge import TaggedText
from rbmt import Pair
from spe_training import Progress
from wikipost.campaign.campaigns import get_campaign
from wikipost.corpus.data_card import data_card
from wikipost.corpus.reading import read_corpus
from wikipost.corpus.records import DETAILS, Record, make_record, plain
from wikipost.corpus.simulation import batches
from wikipost.corpus.writing import write_corpus, write_part
from wikipost.errors import WikipostError
from wikipost.files import new_folder
from wikipost.learning.imports import next_import
from wikipost.store.post_edit import PostEdit
from wikipost.store.recording import Tally
from wikipost.wiki.errors import UnknownEdition
from wikipost.wikitext.links import visible_text
from wikipost.workspace import Workspace

LICENCE = "CC-BY-SA-4.0"
_FIELDS = {"source": "source", "mt": "raw", "target": "text"}
_SHARED = DETAILS - {"exact"}


def export(
    workspace: Workspace,
    pair: Pair,
    folder: Path,
    form: str,
    campaign: int | None = None,
    *,
    licence: str = LICENCE,
    real_names: bool = False,
) -> int:
    """Write a pair's post-edits, or one campaign's, with a README.md. Returns their number."""
    pair = workspace.resolve(pair)
    title, settings = "", workspace.settings.campaign(pair)
    if campaign is None:
        edits = workspace.store.current(str(pair))
    elif (chosen := get_campaign(workspace, campaign)).pair == pair:
        title, settings = chosen.rules.name, chosen.settings
        edits = workspace.store.of_campaign(campaign)
    else:
        raise WikipostError(f"campaign {campaign} is for {chosen.pair}, not {pair}")
    if not edits:
        raise WikipostError(f"there are no post-edits to export for {title or pair}")
    try:
        wiki = workspace.wikis.edition(workspace.edition_codes(pair, settings)[0]).api.url
    except UnknownEdition:
        wiki = ""
    records = list(map(as_record, edits if real_names else with_pseudonyms(edits)))
    with new_folder(folder) as draft:
        write_part(records, pair, form, draft, str(pair))
        card = data_card(records, pair, form, title, wiki, licence, real_names)
        (draft / "README.md").write_text(card, "utf-8")
    return len(records)


def import_records(
    workspace: Workspace, pair: Pair, records: Iterable[Record], progress: Progress
) -> Tally:
    """Store a corpus, or none of it if it cannot all be read.

    It then goes in by batches, so that a running server's saves need not wait for the whole.
    """
    pair, added, revised, known = workspace.resolve(pair), 0, 0, 0
    with TemporaryDirectory() as scratch, ExitStack() as turn:
        write_corpus(records, pair, "jsonl", spool := Path(scratch, "corpus.jsonl"))
        turn.enter_context(workspace.database.exclusive("importing"))
        number = next_import(workspace)
        for batch in batches(read_corpus([spool], pair)):
            progress("Storing segments", added + revised + known, 0)
            edits = [replace(_as_post_edit(record, pair), imported=number) for record in batch]
            tally = workspace.store.add(edits, imported=True)
            added, revised, known = (
                added + tally.added,
                revised + tally.revised,
                known + tally.known,
            )
    return Tally(added, revised, known)


def with_pseudonyms(edits: Sequence[PostEdit]) -> list[PostEdit]:
    names = dict.fromkeys(edit.volunteer for edit in edits if edit.volunteer)
    pseudonyms = {name: f"volunteer-{number}" for number, name in enumerate(names, 1)}
    return [replace(edit, volunteer=pseudonyms.get(edit.volunteer, "")) for edit in edits]


def as_record(edit: PostEdit) -> Record:
    details = {name: getattr(edit, name) for name in _SHARED}
    record = make_record(edit.source, edit.raw, _visible(edit.text), **details)
    stored = {side: getattr(edit, field) for side, field in _FIELDS.items()}
    exact = {side: text for side, text in stored.items() if text != getattr(record, side)}
    return replace(record, exact=exact or None)


def _as_post_edit(record: Record, pair: Pair) -> PostEdit:
    values = {name: getattr(record, name) for name in _SHARED}
    for side, field in _FIELDS.items():
        text, exact = getattr(record, side), (record.exact or {}).get(side)
        # Whoever corrects an exported file changes the plain text, and the exact one is then stale.
        is_true = exact is not None and (text or "") in (plain(exact), plain(_visible(exact)))
        values[field] = exact if is_true else text
    if record.edited_at and not record.edited_at.tzinfo:
        values["edited_at"] = record.edited_at.replace(tzinfo=UTC)
    return replace(PostEdit(**values), pair=str(pair))


def _visible(tagged: str) -> str:
    return visible_text(TaggedText.parse(tagged))
