"""Turns an article into an OmegaT project with machine suggestions."""

import shutil
from collections.abc import Iterator
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from string import Template

from omegat_bridge import Project, TaggedText, Term, Unit, write_project
from rbmt import Pair
from spe_training.textfiles import read_text
from wikipost.campaign.adapt import Adapted, adapt, adapt_offline, editions
from wikipost.campaign.mappings import read_terms
from wikipost.campaign.matches import find_matches
from wikipost.campaign.prepared import Prepared
from wikipost.campaign.spelling import find_dictionary
from wikipost.campaign.translate import open_translator
from wikipost.errors import WikipostError
from wikipost.files import new_folder, require_vacant
from wikipost.translation import Draft, Translator
from wikipost.wikitext import Segment
from wikipost.wikitext.dialect import normalise_title
from wikipost.wikitext.wiki_adapter import Note
from wikipost.workspace import Workspace


def prepare_page(
    workspace: Workspace, pair: Pair, title: str, out: Path, *, offline: bool = False
) -> Prepared:
    """Prepare a page of the source wiki. If `offline`, its links and templates stay as they are."""
    require_vacant(out)
    translator = open_translator(workspace, pair)
    page = editions(workspace, pair)[0].fetch(title)
    adapted = adapt_offline(page.text, pair) if offline else adapt(workspace, pair, page.text)
    _require_prose(adapted, f"the page {page.title!r}")
    return _write(workspace, translator, pair, adapted, page.title, page.revision, out)


def prepare_file(
    workspace: Workspace,
    pair: Pair,
    path: Path,
    out: Path,
    *,
    title: str | None = None,
    offline: bool = False,
) -> Prepared:
    """Prepare a file of wikitext. It needs no wiki, so one that cannot be reached is only noted."""
    require_vacant(out)
    translator = open_translator(workspace, pair)
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    adapted = adapt_offline(text, pair) if offline else _adapt_if_possible(workspace, pair, text)
    _require_prose(adapted, str(path))
    name = normalise_title(title or path.name.removesuffix(".gz").rsplit(".", 1)[0])
    return _write(workspace, translator, pair, adapted, name, None, out)


def _adapt_if_possible(workspace: Workspace, pair: Pair, text: str) -> Adapted:
    from wikipost.wiki import UnknownEdition, WikiUnreachable

    try:
        return adapt(workspace, pair, text)
    except (UnknownEdition, WikiUnreachable) as error:
        note = Note("offline", f"Links and templates are as in the source, because {error}")
        return replace(adapt_offline(text, pair), notes=(note,))


def _require_prose(adapted: Adapted, name: str) -> None:
    if not adapted.document.segments:
        raise WikipostError(f"{name} has no prose to translate")


def _write(
    workspace: Workspace,
    translator: Translator,
    pair: Pair,
    adapted: Adapted,
    title: str,
    revision: int | None,
    out: Path,
) -> Prepared:
    pair = workspace.resolve(pair)
    campaign = workspace.settings.campaign(pair)
    terms = read_terms(campaign.terms, pair)
    terms += [Term(ours, theirs, "article title") for ours, theirs in adapted.titles.items()]
    dictionary = find_dictionary(pair.target, campaign)

    segments = (*adapted.document.segments, Segment(TaggedText(title), "title", {}, ()))
    sources = [segment.source for segment in segments]
    drafts = translator.translate_many(sources)
    if not any(isinstance(draft, Draft) for draft in drafts):
        raise WikipostError(f"the engine failed on every segment: {drafts[0]}")
    prepared = Prepared(
        pair=str(pair),
        title=title,
        revision=revision,
        engine=translator.engine.version,
        model=translator.model,
        document=replace(adapted.document, segments=segments),
        drafts=tuple(draft if isinstance(draft, Draft) else None for draft in drafts),
        notes=adapted.notes,
        link_trail=adapted.dialect.trail,
    )
    project = Project(
        title,
        pair.source.tag,
        pair.target.tag,
        list(_units(prepared)),
        glossary=list({(term.source.casefold(), term.target): term for term in terms}.values()),
        matches=find_matches(workspace, pair, sources),
    )
    with new_folder(out) as folder:
        write_project(project, folder)
        prepared.save(folder)
        (folder / "README.txt").write_text(_instructions(prepared), encoding="utf-8")
        if dictionary:
            (folder / "spelling").mkdir()
            for suffix in (".dic", ".aff"):
                name = pair.target.code + suffix
                shutil.copyfile(dictionary.with_suffix(suffix), folder / "spelling" / name)
    return prepared


def _units(prepared: Prepared) -> Iterator[Unit]:
    for index, unit_id in prepared.unit_ids().items():
        segment, draft = prepared.document.segments[index], prepared.drafts[index]
        lines = [segment.context]
        lines += [f"{name}: {markup.hint}" for name, markup in segment.markup.items()]
        if draft is None:
            lines.append("The engine failed on this segment.")
        elif draft.unknown:
            lines.append(f"Unknown to the engine: {', '.join(dict.fromkeys(draft.unknown))}")
        yield Unit(unit_id, segment.source, draft.suggestion if draft else None, "\n".join(lines))


def _instructions(prepared: Prepared) -> str:
    text = files(__package__).joinpath("templates/README.txt").read_text(encoding="utf-8")
    notes = sorted(prepared.notes, key=lambda note: note.kind == "link")
    listed = "\n".join(f"- {note.message}" for note in notes) or "Nothing."
    return Template(text).substitute(title=prepared.title, pair=prepared.pair, notes=listed)
