"""Reviews a post-edited project, and publishes it on the target wiki."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from omegat_bridge import TaggedText, saved_memory
from rbmt import Pair
from wikipost.campaign.adapt import edition_code, editions
from wikipost.campaign.checks import Finding, check_translations
from wikipost.campaign.collect import store_entries
from wikipost.campaign.memory import Entry, read_entries, require_memory, translations
from wikipost.campaign.page import Page, as_draft, compose_page
from wikipost.campaign.prepared import Prepared, load_prepared
from wikipost.campaign.store import Tally
from wikipost.errors import WikipostError
from wikipost.wiki import Created, Credentials, Wiki, WikiError
from wikipost.wikitext import Dialect
from wikipost.wikitext.dialect import MAIN
from wikipost.wikitext.links import is_title
from wikipost.workspace import Workspace

ACCEPTABLE = ("untranslated", "lost-tags")
"""The refusals that a volunteer may overrule, having looked."""


@dataclass(frozen=True)
class Options:
    title: str | None = None
    """Replaces the translation of the title's segment."""
    draft: bool = False
    accept: Collection[str] = ()


@dataclass(frozen=True)
class Review:
    page: Page
    findings: tuple[Finding, ...]
    html: str | None = None
    """The page as the target wiki renders it."""
    base_url: str = ""

    @property
    def refusals(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.refuses]


@dataclass(frozen=True)
class Published:
    page: Created
    collected: Tally
    warnings: tuple[Finding, ...]


class Refused(WikipostError):
    """The checks stopped an article."""

    def __init__(self, refusals: list[Finding]) -> None:
        lines = [f"  {finding.check}: {finding.message}" for finding in refusals]
        if acceptable := sorted({finding.check for finding in refusals} & {*ACCEPTABLE}):
            flags = " ".join(f"--accept {check}" for check in acceptable)
            lines.append(f"Mend these in OmegaT, or if they are meant, add {flags}.")
        super().__init__("\n".join(["the article was not published:", *lines]))


def review(workspace: Workspace, folder: Path, options: Options) -> Review:
    """Run every check and render the page, changing nothing on the wiki or in the store."""
    prepared = load_prepared(folder)
    pair = Pair.parse(prepared.pair)
    entries = read_entries(memory, pair)[1] if (memory := saved_memory(folder)) else []
    result = _review_text(workspace, prepared, entries, options)
    try:
        source, target = editions(workspace, pair)
        findings = (*result.findings, *_check_wikis(prepared, result.page, source, target, options))
        if any(finding.check == "title" for finding in findings):
            return replace(result, findings=findings)
        html = target.render(result.page.wikitext, result.page.title)
        return Review(result.page, findings, html, target.page_url(result.page.title))
    except WikiError as error:
        return replace(result, findings=(*result.findings, Finding("wiki", True, str(error))))


def publish(
    workspace: Workspace, folder: Path, credentials: Callable[[], Credentials], options: Options
) -> Published:
    """Collect the project's memory, check the article, and create its page. Safe to repeat.

    `credentials` is called only once the checks have passed.
    """
    prepared = load_prepared(folder)
    pair = Pair.parse(prepared.pair)
    _, entries = read_entries(require_memory(folder), pair)
    collected = store_entries(workspace, pair, entries, prepared)

    result = _review_text(workspace, prepared, entries, options)
    source, target = editions(workspace, pair)
    page = result.page
    # Creating refuses a taken title too, and can tell this account's earlier attempt from a clash.
    on_wikis = _check_wikis(prepared, page, source, target, options)
    findings = [*result.findings, *(f for f in on_wikis if f.check != "title-taken")]
    if refusals := [finding for finding in findings if finding.refuses]:
        raise Refused(refusals)

    account = target.login(credentials())
    if options.draft:
        page = as_draft(page, account.name, Dialect.from_siteinfo(target.code, target.siteinfo()))
    created = account.create(page.title, page.wikitext, page.summary)
    try:
        account.link_to(source, prepared.title, created.title)
    except WikiError as error:
        message = f"the page is not linked to its source yet; publish again to retry: {error}"
        findings.append(Finding("wikidata", False, message))
    return Published(created, collected.tally, tuple(findings))


def _review_text(
    workspace: Workspace, prepared: Prepared, entries: list[Entry], options: Options
) -> Review:
    if unknown := set(options.accept) - {*ACCEPTABLE}:
        raise WikipostError(f"--accept takes {' or '.join(ACCEPTABLE)}, not {min(unknown)!r}")
    pair = Pair.parse(prepared.pair)
    campaign = workspace.settings.campaign(pair)
    texts = translations(prepared, entries)
    if options.title:
        texts[prepared.title_index] = TaggedText(options.title)
    findings = tuple(
        replace(finding, refuses=False) if finding.check in options.accept else finding
        for finding in check_translations(prepared, texts, campaign)
    )
    return Review(
        compose_page(prepared, texts, campaign, edition_code(workspace, pair.source)), findings
    )


def _check_wikis(
    prepared: Prepared, page: Page, source: Wiki, target: Wiki, options: Options
) -> Iterator[Finding]:
    dialect = Dialect.from_siteinfo(target.code, target.siteinfo())
    if not is_title(page.title) or "#" in page.title:
        yield Finding("title", True, f"no page can have the title “{page.title}”")
    elif dialect.split_title(page.title)[0] != MAIN and ":" not in prepared.title:
        yield Finding("title", True, f"“{page.title}” is not the title of an article")
    elif not options.draft and target.existing([page.title]):
        yield Finding("title-taken", True, f"{target.page_url(page.title)} already exists")

    counterpart = source.counterparts([prepared.title], target.code).get(prepared.title)
    if counterpart and counterpart != page.title and target.existing([counterpart]):
        message = f"the article has been translated meanwhile: {target.page_url(counterpart)}"
        yield Finding("target-exists", not options.draft, message)

    if prepared.revision is None:
        message = (
            f"the article came from a file, so “{prepared.title}” is credited with no revision"
        )
        yield Finding("source", False, message)
    elif (latest := source.latest_revision(prepared.title)) != prepared.revision:
        change = "has changed" if latest else "has been deleted"
        message = f"{source.page_url(prepared.title)} {change} since it was prepared"
        yield Finding("source-changed", False, message)
