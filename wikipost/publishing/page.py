"""Puts together the page to publish: its title, wikitext and edit summary."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import Template

from omegat_bridge import TaggedText
from wikipost.preparation.prepared import Prepared
from wikipost.settings import CampaignSettings
from wikipost.wikitext import Dialect, write_wikitext
from wikipost.wikitext.dialect import CATEGORY, normalise_title
from wikipost.wikitext.escaping import escape
from wikipost.wikitext.links import visible_text
from wikipost.wikitext.syntax import WikiLink, parse

# Model-translated, but for the English.
_SUMMARIES = {
    "ca": "Traduït de $source amb Wikipost",
    "en": "Translated from $source with Wikipost",
    "es": "Traducido de $source con Wikipost",
    "eu": "Wikipost bidez itzulia. Jatorria: $source",
}


@dataclass(frozen=True)
class Page:
    title: str
    wikitext: str
    summary: str


def compose_page(
    prepared: Prepared,
    translations: Mapping[int, TaggedText],
    campaign: CampaignSettings,
) -> Page:
    source_code = prepared.wikis[0]
    dialect = prepared.target_dialect()
    wikitext = write_wikitext(prepared.document, translations, dialect).strip("\n")
    if campaign.footer:
        wikitext += "\n" + Template(campaign.footer).safe_substitute(
            language=source_code,
            title=escape(prepared.title).replace("=", "&#61;"),
            revision=prepared.revision or "",
        )
    title = visible_text(translations.get(prepared.title_index, TaggedText(prepared.title)))
    page = f"Special:Redirect/revision/{prepared.revision}" if prepared.revision else prepared.title
    summary = campaign.summary or _SUMMARIES.get(dialect.code, _SUMMARIES["en"])
    credit = f"[[:{source_code}:{page}|{prepared.title}]]"
    return Page(
        dialect.capitalise(normalise_title(title)),
        wikitext,
        Template(summary).safe_substitute(source=credit),
    )


def as_draft(page: Page, user: str, dialect: Dialect) -> Page:
    """The page under a user's name, with its categories as links, as wikis ask of drafts."""
    parts = []
    for part in parse(page.wikitext, dialect.extension_tags).parts():
        if isinstance(part, WikiLink) and dialect.split_title(part.target.text)[0] == CATEGORY:
            parts.append(f"[[:{part.target}]]")
        else:
            parts.append(part if isinstance(part, str) else part.raw)
    return Page(f"User:{user}/{page.title}", "".join(parts), page.summary)
