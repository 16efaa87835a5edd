"""Sends a campaign's article to the wiki, under a login or through the wiki's own form."""

from dataclasses import replace

from wikipost.campaign.accounts import User
from wikipost.campaign.articles import State, get_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing import publications
from wikipost.editing.following import retry_links
from wikipost.editing.manuscript import load_work
from wikipost.editing.workflow import require_holder
from wikipost.errors import Conflict
from wikipost.login.members import wiki_account
from wikipost.login.tokens import wiki_credentials
from wikipost.messages import Message
from wikipost.publishing.checks import Finding
from wikipost.publishing.obstacles import find_obstacles, likely_title
from wikipost.publishing.publish import Options, Published, Review, hand_over, publish, review
from wikipost.publishing.work import Work
from wikipost.wiki import Credentials, EditForm
from wikipost.workspace import Workspace


def review_article(workspace: Workspace, work: Work, user: User, language: str) -> Review:
    return review(workspace, work, Options(user=_name_on_wiki(workspace, user), language=language))


def obstacles_of(workspace: Workspace, number: int, user: User, language: str) -> list[Finding]:
    """What the wiki will refuse, however good the translation is."""
    work = load_work(workspace, number, user)
    account = wiki_credentials(workspace, user) or _name_on_wiki(workspace, user)
    return find_obstacles(workspace, work.prepared, likely_title(work), account, language)


def publish_article(
    workspace: Workspace, number: int, user: User, credentials: Credentials, options: Options
) -> Published:
    """Publish under the wiki account in `credentials`. A draft leaves the article's state alone."""
    work = _ready_work(workspace, number, user, options)
    published = publish(workspace, work, lambda: credentials, options)
    if not options.draft:
        page = published.page
        publications.record_published(workspace, number, user.id, page.title, page.url)
        if not any(finding.check == "wikidata" for finding in published.warnings):
            publications.record_linked(workspace, number)
            retry_links(workspace, user, credentials)
    return published


def hand_article_over(workspace: Workspace, number: int, user: User, options: Options) -> EditForm:
    """From now on, the wiki is watched for the page."""
    work = _ready_work(workspace, number, user, options)
    if get_article(workspace, number).state is State.published:
        raise Conflict(Message("This article is published."))
    options = replace(options, user=options.user or _name_on_wiki(workspace, user))
    page, form = hand_over(workspace, work, options)
    if not options.draft:
        publications.record_hand_over(workspace, number, user.id, page)
    return form


def _ready_work(workspace: Workspace, number: int, user: User, options: Options) -> Work:
    article = get_article(workspace, number)
    require_holder(article, user)
    campaign = get_campaign(workspace, article.campaign)
    unreviewed = article.state in (State.claimed, State.submitted)
    if campaign.rules.needs_review and unreviewed and not options.draft:
        raise Conflict(Message("In this campaign, a coordinator must approve an article first."))
    return load_work(workspace, number, user)


def _name_on_wiki(workspace: Workspace, user: User) -> str:
    account = wiki_account(workspace, user)
    return account.name if account else ""
