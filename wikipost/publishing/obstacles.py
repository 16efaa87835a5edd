"""Asks the target wiki, before the work is done, what would stop the page."""

from rbmt import Pair
from wikipost.messages import Message
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.checks import Finding
from wikipost.publishing.page import title_of
from wikipost.publishing.work import Work
from wikipost.wiki import Credentials, WikiError
from wikipost.workspace import Workspace


def likely_title(work: Work) -> str:
    """The translator's, or until there is one, the suggestion."""
    index = work.prepared.title_index
    draft = work.draft(index)
    return title_of(
        work.prepared, work.translations.get(index, draft.suggestion if draft else None)
    )


def find_obstacles(
    workspace: Workspace, prepared: Prepared, title: str, user: str | Credentials, language: str
) -> list[Finding]:
    """`user` is empty if nobody knows their name on the wiki."""
    wiki = workspace.wikis.edition(prepared.wikis[1])
    found = [Finding(o.kind, o.refuses, o.message) for o in wiki.obstacles(title, user, language)]
    if wiki.existing([title]):
        message = Message("%(page)s already exists", page=wiki.page_url(title))
        found.append(Finding("title-taken", True, message, subject=wiki.page_url(title)))
    return found


def project_obstacles(workspace: Workspace, prepared: Prepared) -> list[Finding]:
    """For the suggested title, and the account in the environment. A silent wiki stops nobody."""
    title = likely_title(Work(prepared, {}, workspace.settings.campaign(Pair.parse(prepared.pair))))
    try:
        return find_obstacles(
            workspace, prepared, title, Credentials.from_environment() or "", "en"
        )
    except WikiError:
        return []
