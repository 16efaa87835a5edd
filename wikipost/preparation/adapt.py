"""Cuts an article into segments, asking the two wikis how its links and templates carry over."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from rbmt import Pair, Translation
from wikipost.preparation.mappings import TemplateMapping, read_mappings
from wikipost.settings import CampaignSettings
from wikipost.wikitext import Dialect, Document, extract
from wikipost.wikitext.extraction.builder import build_document
from wikipost.wikitext.names import find_pages
from wikipost.wikitext.notes import Note
from wikipost.wikitext.syntax import parse
from wikipost.wikitext.wiki_adapter import Counterparts, WikiAdapter
from wikipost.workspace import Workspace

if TYPE_CHECKING:
    from wikipost.preparation.surveying import Survey


@dataclass(frozen=True)
class Adapted:
    document: Document
    dialect: Dialect
    """The target wiki's."""
    notes: tuple[Note, ...] = ()
    titles: dict[str, str] = field(default_factory=dict)
    """The target wiki's title for the labels and titles of links."""
    names: dict[str, str] = field(default_factory=dict)
    """For a link's label that is its page's title: the target's title, or else Wikidata's label."""


def adapt_offline(wikitext: str, pair: Pair, reason: str = "no wiki was asked") -> Adapted:
    note = Note("offline", detail=reason)
    document = extract(wikitext, Dialect.offline(pair.source.code))
    return Adapted(document, Dialect.offline(pair.target.code), (note,))


def open_survey(workspace: Workspace, pair: Pair, campaign: CampaignSettings) -> "Survey":
    from wikipost.preparation.surveying import Survey

    def translate(phrases: Iterable[str]) -> dict[str, str]:
        asked = list(phrases)
        replies = zip(
            asked, workspace.engine(pair).translate_many(asked) if asked else (), strict=True
        )
        return {phrase: reply.text for phrase, reply in replies if isinstance(reply, Translation)}

    ours, theirs = map(workspace.wikis.edition, workspace.edition_codes(pair, campaign))
    return Survey(ours, theirs, translate, campaign.missing_links != "plain")


def adapt(
    workspace: Workspace,
    pair: Pair,
    campaign: CampaignSettings,
    wikitext: str,
    choices: Mapping[str, TemplateMapping] | None = None,
) -> Adapted:
    """`choices` are those of a campaign's members, and come before its mapping file."""
    from wikipost.wiki import wikidata

    survey = open_survey(workspace, pair, campaign)
    source, target = survey.source, survey.target
    mappings = {**read_mappings(campaign.templates, source), **(choices or {})}
    fitted = survey.fit(parse(wikitext, source.extension_tags), mappings)

    titles = find_pages(fitted.page, source)
    survey.look_up(titles)
    pages = {title: each.counterpart for title, each in survey.linked.items() if each.counterpart}
    redirects = {title: each.title for title, each in survey.linked.items()}
    missing = sorted(titles - pages.keys())
    items = {title: redirects[title] for title in missing if title in redirects}
    configured = [wiki.api for wiki in workspace.settings.wikis.values()]
    labels = wikidata.labels(survey.ours.api, list(items.values()), pair.target.code, configured)
    known = Counterparts(
        pages,
        survey.translate(missing) if campaign.missing_links != "plain" else {},
        redirects,
        {title: labels[own] for title, own in items.items() if own in labels},
        survey.parents,
    )
    style = (
        campaign.link_template if campaign.missing_links == "template" else campaign.missing_links
    )
    adapter = WikiAdapter(source, target, known, style)
    document = build_document(fitted.page, adapter)
    return Adapted(document, target, fitted.notes + adapter.notes, adapter.glossary, adapter.names)
