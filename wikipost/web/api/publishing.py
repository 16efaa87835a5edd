"""Routes that check an article and take it to the wiki."""

from dataclasses import dataclass, replace
from typing import Literal

from fastapi import APIRouter, Request
from pydantic import Field, SecretStr

from wikipost.editing import following, publishing
from wikipost.editing.following import Whereabouts
from wikipost.editing.manuscript import load_work
from wikipost.errors import WikipostError
from wikipost.login.tokens import wiki_credentials
from wikipost.messages import Message
from wikipost.publishing.checks import Finding
from wikipost.publishing.publish import Options
from wikipost.web.access import Volunteer
from wikipost.web.context import Body, Id, Line, TheWorkspace
from wikipost.web.language import language_of, say
from wikipost.web.reading import WITH_OWN_TOKEN
from wikipost.wiki import Credentials, EditForm

router = APIRouter(prefix="/articles/{article}", tags=["Articles"], dependencies=WITH_OWN_TOKEN)


class HandingOver(Body):
    wiki_user: Line = ""
    """A draft needs it, unless the member has linked their Wikipedia account."""
    draft: bool = False
    """Publish under the account's user page."""
    accept: tuple[Literal["untranslated", "lost-tags"], ...] = ()
    """Checks to overrule."""


class Publishing(HandingOver):
    """A password or token is used for this request alone, and is not stored.

    With neither, the member's login with Wikipedia is used.
    """

    wiki_user: Line = ""
    """With `wiki_password`, from Special:BotPasswords."""
    wiki_password: SecretStr = SecretStr("")
    wiki_token: SecretStr = SecretStr("")
    """An OAuth 2 access token, in place of those two."""
    ticket: str = Field(default="", max_length=50_000)
    """From the challenge in a 409. Sending it is the volunteer's consent to go on."""
    answer: Line = ""
    """To a CAPTCHA."""


@dataclass(frozen=True)
class Preview:
    title: str
    wikitext: str
    html: str | None
    findings: list[Finding]


@dataclass(frozen=True)
class Publication:
    url: str
    warnings: list[Finding]


@router.get("/obstacles")
def list_obstacles(
    me: Volunteer, article: Id, workspace: TheWorkspace, request: Request
) -> list[Finding]:
    """What the wiki has against the member, or against the title as it stands."""
    found = publishing.obstacles_of(workspace, article, me, language_of(request))
    return [_localised(request, finding) for finding in found]


@router.get("/preview")
def preview(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> Preview:
    """The page that publishing would create, and what the checks find."""
    work = load_work(workspace, article, me)
    result = publishing.review_article(workspace, work, me, language_of(request))
    findings = [_localised(request, finding) for finding in result.findings]
    return Preview(result.page.title, result.page.wikitext, result.html, findings)


@router.post("/publish")
def publish(
    me: Volunteer, article: Id, body: Publishing, workspace: TheWorkspace, request: Request
) -> Publication:
    """Create the page on the target wiki. Repeating this never makes a second edit.

    A filter's warning or a CAPTCHA gives 409, with a `challenge` beside the `detail`.
    """
    password, token = (s.get_secret_value().strip() for s in (body.wiki_password, body.wiki_token))
    credentials = None
    if token or (body.wiki_user and password):
        credentials = Credentials(body.wiki_user, password, token)
    elif not (body.wiki_user or password):
        credentials = wiki_credentials(workspace, me)
        if not credentials and workspace.settings.oauth:
            raise WikipostError(Message("Log in with Wikipedia first, or give a bot password."))
    if not credentials:
        raise WikipostError(Message("Give your bot password with its login name, or a token."))
    options = replace(_options(body, request), ticket=body.ticket, answer=body.answer)
    done = publishing.publish_article(workspace, article, me, credentials, options)
    return Publication(done.page.url, [_localised(request, each) for each in done.warnings])


@router.post("/hand-over")
def hand_over(
    me: Volunteer, article: Id, body: HandingOver, workspace: TheWorkspace, request: Request
) -> EditForm:
    """Run the checks, and say how a browser opens the wiki's own form with the page in it."""
    options = replace(_options(body, request), user=body.wiki_user.strip())
    return publishing.hand_article_over(workspace, article, me, options)


@router.post("/follow")
def follow(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> Whereabouts:
    """Look now for a page that was handed over, and for its link on Wikidata."""
    found = following.follow(workspace, article, me)
    return replace(found, trouble=found.trouble and say(request, found.trouble))


def _options(body: HandingOver, request: Request) -> Options:
    return Options(draft=body.draft, accept=body.accept, language=language_of(request))


def _localised(request: Request, finding: Finding) -> Finding:
    return replace(finding, message=say(request, finding.message))
