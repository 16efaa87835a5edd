"""Notices the pages that were published through the wiki's own form, and sees to their links."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta

from rapidfuzz.distance import Indel

from wikipost.campaign.accounts import Accounts, User
from wikipost.campaign.articles import Article, State, get_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing import publications
from wikipost.editing.publications import Publication, Stage, find_publications
from wikipost.errors import WikipostError
from wikipost.login.tokens import wiki_credentials
from wikipost.store.database import now
from wikipost.wiki import Creation, Credentials, LinkClash, MissingPage, Wiki, WikiError
from wikipost.workspace import Workspace

_SECONDS_BETWEEN_ROUNDS = 30
_CLOCK_ERROR = timedelta(minutes=10)
_LONGEST_WATCH = timedelta(days=14)
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Whereabouts:
    stage: Stage | None
    """Null if the article has not left Wikipost."""
    link_url: str = ""
    """Where a person can make the missing link on Wikidata."""
    trouble: str = ""


def follow(workspace: Workspace, number: int, user: User) -> Whereabouts:
    """Look at the wiki now. With a token of the user's own, try the link again."""
    get_article(workspace, number)
    for publication in find_publications(workspace, article=number):
        credentials = wiki_credentials(workspace, user) if publication.user == user.id else None
        return _follow(workspace, publication, credentials)
    return Whereabouts(None)


def retry_links(workspace: Workspace, user: User, credentials: Credentials) -> None:
    """A bot password is not kept, so what it failed to link is tried when it is next given."""
    for publication in find_publications(workspace, user=user.id, stage=Stage.unlinked):
        _follow(workspace, publication, credentials)


def follow_due(workspace: Workspace) -> None:
    with workspace.database.exclusive("following", wait=False) as is_ours:
        for publication in find_publications(workspace, due=True) if is_ours else ():
            publications.postpone(workspace, publication)
            if (
                publication.stage is Stage.handed_over
                and now() > publication.since + _LONGEST_WATCH
            ):
                publications.stop_watching(workspace, publication)
            credentials = None
            with suppress(WikipostError):
                user = Accounts(workspace.database).user(publication.user)
                credentials = wiki_credentials(workspace, user)
            _follow(workspace, publication, credentials, unattended=True)


@contextmanager
def following(workspace: Workspace) -> Iterator[None]:
    """Follow pages in the background, for as long as the block lasts."""
    stopped = threading.Event()

    def work() -> None:
        while not stopped.wait(_SECONDS_BETWEEN_ROUNDS):
            try:
                follow_due(workspace)
            except Exception as error:  # The thread must outlive any one round.
                _log.warning("Could not follow the published pages: %s", error)

    threading.Thread(target=work, name="following", daemon=True).start()
    try:
        yield
    finally:
        stopped.set()


def _follow(
    workspace: Workspace,
    publication: Publication,
    credentials: Credentials | None,
    *,
    unattended: bool = False,
) -> Whereabouts:
    if publication.stage is Stage.done:
        return Whereabouts(Stage.done)
    article, stage = get_article(workspace, publication.article), publication.stage
    campaign = get_campaign(workspace, article.campaign)
    configured = [wiki.api for wiki in workspace.settings.wikis.values()]
    url = ""
    try:
        codes = workspace.edition_codes(campaign.pair, campaign.settings)
        source, target = map(workspace.wikis.edition, codes)
        # This follows a move, so a page that a patroller has renamed is still linked.
        page = target.creation(publication.title)
        if stage is Stage.handed_over:
            if not page or not _is_ours(target, page, publication, article):
                return Whereabouts(stage)
            publications.record_published(
                workspace, article.id, publication.user, page.title, page.url
            )
            stage = Stage.unlinked
        if page and (url := target.linking_url(source, article.title, page.title, configured)):
            if not credentials:
                return Whereabouts(stage, url)
            account = target.login(credentials)
            account.link_to(source, article.title, page.title, configured, unattended=unattended)
    except WikiError as error:
        if isinstance(error, LinkClash | MissingPage):
            publications.stop_watching(workspace, publication)
        return Whereabouts(stage, url, error.message)
    publications.record_linked(workspace, article.id)
    return Whereabouts(Stage.done)


def _is_ours(wiki: Wiki, page: Creation, publication: Publication, article: Article) -> bool:
    """Anyone may have taken the title, and the volunteer may have changed the summary or text."""
    if page.time < publication.since - _CLOCK_ERROR or article.state is State.published:
        return False
    if page.summary and page.summary.startswith(publication.summary):
        return True
    words = wiki.fetch_revision(page.revision).text.split()
    return Indel.normalized_similarity(words, publication.wikitext.split()) > 0.5
