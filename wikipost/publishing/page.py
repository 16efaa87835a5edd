"""Puts together the page to publish: its title, wikitext and edit summary."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from string import Template

from omegat_bridge import TaggedText
from wikipost.publishing.work import Fate, Work, manuscript_of
from wikipost.wikitext import Dialect
from wikipost.wikitext.assembly.assembling import Assembled, assemble
from wikipost.wikitext.assembly.merging import Clash, merge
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


@dataclass(frozen=True)
class Body:
    """A page's wikitext before the campaign's footer."""

    assembled: Assembled
    """What the segments make."""
    wikitext: str
    """That, with the volunteer's edits to the wikitext."""
    clashes: list[Clash]


def compose_body(work: Work, decided: Mapping[int, Fate]) -> Body:
    prepared = work.prepared
    made = assemble(prepared.document, prepared.layout, manuscript_of(work, decided))
    made = replace(made, wikitext=made.wikitext.strip("\n"))
    if work.wikitext is None:
        return Body(made, made.wikitext, [])
    return Body(made, *merge(work.wikitext.base, work.wikitext.edited, made.wikitext))


def compose_page(work: Work, wikitext: str) -> Page:
    prepared, campaign = work.prepared, work.campaign
    source_code = prepared.wikis[0]
    dialect = prepared.target_dialect()
    if campaign.footer:
        wikitext += "\n" + Template(campaign.footer).safe_substitute(
            language=source_code,
            title=escape(prepared.title).replace("=", "&#61;"),
            revision=prepared.revision or "",
        )
    title = visible_text(work.translations.get(prepared.title_index, TaggedText(prepared.title)))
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
