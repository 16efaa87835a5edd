"""Cuts an article into segments, asking the two wikis how its links and templates carry over."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from rbmt import Pair, Translation
from wikipost.preparation.mappings import TemplateMapping, bare_name, read_mappings
from wikipost.settings import CampaignSettings
from wikipost.wikitext import Dialect, Document, extract
from wikipost.wikitext.dialect import TEMPLATE
from wikipost.wikitext.extraction.builder import build_document
from wikipost.wikitext.names import find_references
from wikipost.wikitext.notes import Note
from wikipost.wikitext.syntax import parse
from wikipost.wikitext.wiki_adapter import Counterparts, TemplateMatch, WikiAdapter
from wikipost.workspace import Workspace

if TYPE_CHECKING:
    from wikipost.wiki import Wiki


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
    names: dict[str, str] = field(default_factory=dict)
    """What the target wiki calls each page that is linked by its own title."""


def adapt_offline(wikitext: str, pair: Pair, reason: str = "no wiki was asked") -> Adapted:
    note = Note("offline", detail=reason)
    document = extract(wikitext, Dialect.offline(pair.source.code))
    return Adapted(document, Dialect.offline(pair.target.code), (note,))


def adapt(workspace: Workspace, pair: Pair, campaign: CampaignSettings, wikitext: str) -> Adapted:
    from wikipost.wiki import lookups, wikidata

    ours, theirs = workspace.edition_codes(pair, campaign)
    wikis = (workspace.wikis.edition(ours), workspace.wikis.edition(theirs))
    source, target = (Dialect.from_siteinfo(wiki.code, wiki.siteinfo()) for wiki in wikis)
    page = parse(wikitext, source.extension_tags)
    references = find_references(page, source)
    templates = {name: source.qualify(TEMPLATE, name) for name in sorted(references.templates)}
    linked = lookups.linked_pages(
        wikis[0], [*sorted(references.pages), *templates.values()], target.code
    )
    pages = {title: each.counterpart for title, each in linked.items() if each.counterpart}
    redirects = {title: each.title for title, each in linked.items()}
    lacking = {title: redirects[title] for title in references.pages & linked.keys() - pages.keys()}
    configured = [wiki.api for wiki in workspace.settings.wikis.values()]
    found = wikidata.labels(wikis[0].api, sorted(lacking.values()), pair.target.code, configured)
    labels = {title: found[own] for title, own in lacking.items() if own in found}

    guesses = {}
    if campaign.missing_links != "plain":
        missing = sorted(references.pages - pages.keys())
        replies = zip(missing, workspace.engine(pair).translate_many(missing), strict=True)
        guesses = {title: reply.text for title, reply in replies if isinstance(reply, Translation)}
    matches = _match_templates(wikis, (source, target), templates, pages, campaign)
    style = (
        campaign.link_template if campaign.missing_links == "template" else campaign.missing_links
    )
    adapter = WikiAdapter(
        source, target, Counterparts(pages, matches, guesses, redirects, labels), style
    )
    document = build_document(page, adapter)
    return Adapted(document, target, adapter.notes, adapter.glossary, adapter.names)


def _match_templates(
    wikis: tuple[Wiki, Wiki],
    dialects: tuple[Dialect, Dialect],
    templates: dict[str, str],
    pages: dict[str, str],
    campaign: CampaignSettings,
) -> dict[str, TemplateMatch]:
    """A template's counterpart is in the mapping file, or linked, or else has the same name."""
    source, target = dialects
    mappings = read_mappings(campaign.templates, source)
    names = {
        name: bare_name(pages[title], target) for name, title in templates.items() if title in pages
    }
    names |= {
        name: bare_name(m.name, target)
        for name, m in mappings.items()
        if m.name and name in templates
    }
    namesakes = {target.qualify(TEMPLATE, name): name for name in templates if name not in names}
    names |= {namesakes[title]: namesakes[title] for title in wikis[1].existing(namesakes)}

    source_data = wikis[0].template_data(templates.values())
    target_data = wikis[1].template_data(target.qualify(TEMPLATE, name) for name in names.values())
    matches = {}
    for name, title in templates.items():
        mapping = mappings.get(name, TemplateMapping())
        matches[name] = TemplateMatch(
            name=names.get(name),
            source_data=source_data.get(title, {}),
            target_data=target_data.get(target.qualify(TEMPLATE, names.get(name, "")), {}),
            parameters=mapping.parameters,
            prose=dict.fromkeys(mapping.translate, True) | dict.fromkeys(mapping.keep, False),
            drop=mapping.drop,
        )
    return matches
