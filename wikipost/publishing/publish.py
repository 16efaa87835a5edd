"""Reviews a post-edited article, and publishes it on the target wiki."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace

import lxml.html

from omegat_bridge import TaggedText
from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.checks import Finding, check_work
from wikipost.publishing.page import Page, as_draft, compose_body, compose_page
from wikipost.publishing.work import Work, fates
from wikipost.wiki import Created, Credentials, EditForm, PageExists, Wiki, WikiError
from wikipost.wikitext import Dialect
from wikipost.wikitext.dialect import CATEGORY, MAIN, TEMPLATE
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
    leave_out: bool = False
    """Whether to leave a project's untranslated segments out. A server always does."""
    user: str = ""
    """The publisher's name on the wiki, where it is known without a login."""
    language: str = "en"
    """Of the wiki's own messages."""
    ticket: str = ""
    answer: str = ""
    """These two go on from a `Challenge`."""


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
    warnings: tuple[Finding, ...]


class Refused(WikipostError):
    """The checks stopped an article."""

    def __init__(self, refusals: list[Finding]) -> None:
        self.refusals = refusals
        lines = [f"  {finding.check}: {finding.describe()}" for finding in refusals]
        if acceptable := sorted({finding.check for finding in refusals} & {*ACCEPTABLE}):
            flags = " ".join(f"--accept {check}" for check in acceptable)
            lines.append(f"Mend these in OmegaT, or if they are meant, add {flags}.")
        if any(finding.check == "untranslated" for finding in refusals):
            lines.append("To leave the untranslated segments out of the page, add --leave-out.")
        super().__init__("\n".join(["the article was not published:", *lines]))


def review(workspace: Workspace, work: Work, options: Options) -> Review:
    """Run every check and render the page, changing nothing."""
    result = review_text(work, options)
    try:
        source, target = map(workspace.wikis.edition, work.prepared.wikis)
        on_wikis = _check_wikis(work.prepared, result.page, source, target, options)
        findings = (*result.findings, *on_wikis, *_check_categories(work, target))
        if any(finding.check == "title" for finding in findings):
            return replace(result, findings=findings)
        title = "" if options.draft else result.page.title
        found = target.obstacles(title, options.user, options.language)
        findings += tuple(Finding(each.kind, each.refuses, each.message) for each in found)
        html = target.render(result.page.wikitext, result.page.title)
        findings += tuple(_check_rendering(html, work.prepared.target_dialect()))
        return Review(result.page, findings, html, target.page_url(result.page.title))
    except WikiError as error:
        return replace(result, findings=(*result.findings, Finding("wiki", True, error.message)))


def publish(
    workspace: Workspace, work: Work, credentials: Callable[[], Credentials], options: Options
) -> Published:
    """Check the article and create its page. Safe to repeat.

    `credentials` is called only once the checks have passed.
    """
    prepared = work.prepared
    result = review_text(work, options)
    source, target = map(workspace.wikis.edition, prepared.wikis)
    page = result.page
    # Creating refuses a taken title too, and can tell this account's earlier attempt from a clash.
    on_wikis = _check_wikis(prepared, page, source, target, options)
    findings = [*result.findings, *(f for f in on_wikis if f.check != "title-taken")]
    if refusals := [finding for finding in findings if finding.refuses]:
        raise Refused(refusals)

    account = target.login(credentials(), options.language)
    if options.draft:
        page = as_draft(page, account.name, Dialect.from_siteinfo(target.code, target.siteinfo()))
    created = account.create(
        page.title, page.wikitext, page.summary, ticket=options.ticket, answer=options.answer
    )
    try:
        configured = [wiki.api for wiki in workspace.settings.wikis.values()]
        account.link_to(source, prepared.title, created.title, configured)
    except WikiError as error:
        message = Message(
            "the page is not linked to its source yet; publish again to retry: %(cause)s",
            cause=error.message,
        )
        findings.append(Finding("wikidata", False, message))
    return Published(created, tuple(findings))


def hand_over(workspace: Workspace, work: Work, options: Options) -> tuple[Page, EditForm]:
    """Check the article, and fill in the wiki's own form for a browser to open."""
    result = review(workspace, work, options)
    if result.refusals:
        raise Refused(result.refusals)
    page, target = result.page, workspace.wikis.edition(work.prepared.wikis[1])
    if options.draft:
        if not options.user:
            raise WikipostError(Message("For a draft, give your user name on Wikipedia."))
        page = as_draft(page, options.user, Dialect.from_siteinfo(target.code, target.siteinfo()))
        if target.existing([page.title]):
            raise PageExists(Message("%(page)s already exists", page=target.page_url(page.title)))
    return page, target.edit_form(page.title, page.wikitext, page.summary)


def review_text(work: Work, options: Options) -> Review:
    """The page, and the findings that need no wiki."""
    if unknown := set(options.accept) - {*ACCEPTABLE}:
        raise WikipostError(f"--accept takes {' or '.join(ACCEPTABLE)}, not {min(unknown)!r}")
    if options.title:
        texts = {**work.translations, work.prepared.title_index: TaggedText(options.title)}
        work = replace(work, translations=texts)
    leaves_out = options.leave_out or (work.is_on_server and "untranslated" not in options.accept)
    decided = fates(work, leaves_out=leaves_out)
    body = compose_body(work, decided)
    findings = check_work(work, decided, body.assembled.shown)
    reader = work.prepared.layout.reader
    if body.clashes:
        message = Message("a segment and the wikitext were both changed in the same place")
        findings.insert(0, Finding("clash", True, message))
    if work.wikitext and not body.wikitext.strip():
        findings.insert(0, Finding("empty", True, Message("the wikitext is empty")))
    if work.is_on_server and not any(
        map(reader.is_category, reader.parse(body.wikitext).nodes.values())
    ):
        findings.append(Finding("no-category", False, Message("the page has no category")))
    waived = {*options.accept, *["unedited"] * options.draft}
    findings = [replace(f, refuses=False) if f.check in waived else f for f in findings]
    return Review(compose_page(work, body.wikitext), tuple(findings))


def _check_rendering(html: str, dialect: Dialect) -> Iterator[Finding]:
    """What the wiki itself shows in red."""
    page = lxml.html.fromstring(f"<div>{html}</div>")

    def texts(kind: str) -> Iterable[str]:
        found = (each for each in page.iter("*") if kind in each.get("class", "").split())
        return dict.fromkeys(" ".join("".join(map(str, each.itertext())).split()) for each in found)

    for error in texts("error"):
        yield Finding("rendering", False, Message("the wiki shows an error: %(text)s", text=error))
    for title in texts("new"):
        if dialect.split_title(title)[0] == TEMPLATE:
            message = Message("the wiki has no %(title)s", title=title)
            yield Finding("rendering", False, message)


def _check_categories(work: Work, target: Wiki) -> Iterator[Finding]:
    """Those that a volunteer chose. The others came from the wiki."""
    dialect = work.prepared.target_dialect()
    titles = [dialect.qualify(CATEGORY, name) for name in work.categories or ()]
    for title in sorted(set(titles) - target.existing(titles)):
        yield Finding("new-category", False, Message("the wiki has no %(title)s", title=title))


def _check_wikis(
    prepared: Prepared, page: Page, source: Wiki, target: Wiki, options: Options
) -> Iterator[Finding]:
    dialect = Dialect.from_siteinfo(target.code, target.siteinfo())
    title = page.title
    if not is_title(title) or "#" in title:
        yield Finding("title", True, Message("no page can have the title “%(title)s”", title=title))
    elif dialect.split_title(title)[0] != MAIN and ":" not in prepared.title:
        message = Message("“%(title)s” is not the title of an article", title=title)
        yield Finding("title", True, message)
    elif not options.draft and target.existing([title]):
        message = Message("%(page)s already exists", page=target.page_url(title))
        yield Finding("title-taken", True, message, subject=target.page_url(title))

    counterpart = source.counterparts([prepared.title], target.code).get(prepared.title)
    if counterpart and counterpart != title and target.existing([counterpart]):
        url = target.page_url(counterpart)
        message = Message("the article has been translated meanwhile: %(page)s", page=url)
        yield Finding("target-exists", not options.draft, message, subject=url)

    if prepared.revision is None:
        text = f"the article came from a file, so “{prepared.title}” is credited with no revision"
        yield Finding("source", False, text)
    elif source.latest_revision(prepared.title) != prepared.revision:
        url = source.page_url(prepared.title)
        message = Message("%(page)s has changed since it was prepared", page=url)
        yield Finding(
            "source-changed",
            False,
            message,
            subject=source.page_url(f"Special:Diff/{prepared.revision}/cur"),
        )
