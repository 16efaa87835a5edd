"""Writes a prepared article as an OmegaT project."""

import shutil
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path
from string import Template

from omegat_bridge import Project, Term, Unit, write_project
from rbmt import Pair
from wikipost.files import new_folder
from wikipost.languages.spelling import find_dictionary
from wikipost.preparation.mappings import read_terms
from wikipost.preparation.prepared import Prepared
from wikipost.settings import CampaignSettings
from wikipost.workspace import Workspace

_MATCHES_FOR_A_SEGMENT = 3


def glossary(
    pair: Pair, campaign: CampaignSettings, terms: Sequence[Term], link_titles: dict[str, str]
) -> list[Term]:
    """`terms`, those in the campaign's file, and the titles of an article's links."""
    titles = (Term(ours, theirs, "article title") for ours, theirs in link_titles.items())
    entries = (*terms, *read_terms(campaign.terms, pair), *titles)
    return list({(term.source.casefold(), term.target): term for term in entries}.values())


def write_project_folder(
    workspace: Workspace,
    prepared: Prepared,
    campaign: CampaignSettings,
    out: Path,
    terms: Sequence[Term] = (),
) -> None:
    pair = Pair.parse(prepared.pair)
    dictionary = find_dictionary(pair.target, campaign)
    segments = prepared.document.segments if workspace.has_store() else ()
    matches = (
        (match.source, match.text)
        for segment in segments
        for match in workspace.memory.matches(
            pair, segment.source.text, _MATCHES_FOR_A_SEGMENT, patient=True
        )
    )
    project = Project(
        prepared.title,
        pair.source.tag,
        pair.target.tag,
        list(_units(prepared)),
        glossary(pair, campaign, terms, prepared.link_titles),
        list(dict.fromkeys(matches)),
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


def _units(prepared: Prepared) -> Iterator[Unit]:
    for index, number in prepared.numbers().items():
        segment, draft = prepared.document.segments[index], prepared.drafts[index]
        lines = [segment.context]
        lines += [f"{name}: {markup.hint}" for name, markup in segment.markup.items()]
        if draft is None:
            lines.append("The engine failed on this segment.")
        elif draft.unknown:
            lines.append(f"Unknown to the engine: {', '.join(dict.fromkeys(draft.unknown))}")
        suggestion = draft.suggestion if draft else None
        yield Unit(str(number), segment.source, suggestion, "\n".join(lines))


def _instructions(prepared: Prepared) -> str:
    text = files(__package__).joinpath("templates/README.txt").read_text(encoding="utf-8")
    notes = sorted(prepared.notes, key=lambda note: note.kind == "link")
    listed = "\n".join(f"- {note.message}" for note in notes) or "Nothing."
    return Template(text).substitute(title=prepared.title, pair=prepared.pair, notes=listed)
