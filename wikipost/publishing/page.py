"""Puts together the page to publish: its title, wikitext and edit summary."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from string import Template

from omegat_bridge import TaggedText
from wikipost.preparation.prepared import Prepared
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
    "ca": ("Traduït de $source amb Wikipost", "Traducció:"),
    "en": ("Translated from $source with Wikipost", "Translation:"),
    "es": ("Traducido de $source con Wikipost", "Traducción:"),
    "eu": ("Wikipost bidez itzulia. Jatorria: $source", "Itzulpena:"),
}
_LONGEST_SUMMARY = 500
_NOT_IN_A_SUMMARY = re.compile(r"(?:[\s\[\]<>|]|/\*|\*/)+")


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
    page = f"Special:Redirect/revision/{prepared.revision}" if prepared.revision else prepared.title
    usual, credit = _SUMMARIES.get(dialect.code, _SUMMARIES["en"])
    source = f"[[:{source_code}:{page}|{prepared.title}]]"
    summary = Template(campaign.summary or usual).safe_substitute(source=source)
    if work.translators:
        names = [_NOT_IN_A_SUMMARY.sub(" ", each.name).strip() for each in work.translators]
        links = (
            f"[[User:{name}|{name}]]" if each.is_on_wiki else name
            for each, name in zip(work.translators, names, strict=True)
        )
        linked, plain = (f"{summary}. {credit} {', '.join(each)}" for each in (links, names))
        summary = linked if len(linked) <= _LONGEST_SUMMARY else plain
        if len(summary) > _LONGEST_SUMMARY:
            wikitext += f"\n<!-- {credit} {', '.join(names)} -->"
    return Page(title_of(prepared, work.translations.get(prepared.title_index)), wikitext, summary)


def title_of(prepared: Prepared, translation: TaggedText | None) -> str:
    title = visible_text(translation or TaggedText(prepared.title))
    return prepared.target_dialect().capitalise(normalise_title(title))


def as_draft(page: Page, user: str, dialect: Dialect) -> Page:
    """The page under a user's name, with its categories as links, as wikis ask of drafts."""
    parts = []
    for part in parse(page.wikitext, dialect.extension_tags).parts():
        if isinstance(part, WikiLink) and dialect.split_title(part.target.text)[0] == CATEGORY:
            parts.append(f"[[:{part.target}]]")
        else:
            parts.append(part if isinstance(part, str) else part.raw)
    return Page(f"User:{user}/{page.title}", "".join(parts), page.summary)
