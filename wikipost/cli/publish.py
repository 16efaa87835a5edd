"""`wikipost publish`."""

from __future__ import annotations

import sys
from base64 import b64decode
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from wikipost.cli.console import note
from wikipost.errors import WikipostError

if TYPE_CHECKING:
    from wikipost.publishing.publish import Options, Published
    from wikipost.wiki import Challenge, Credentials
    from wikipost.workspace import Workspace


def publish(
    project: Annotated[Path, typer.Argument(help="A prepared project, saved by OmegaT.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Only run the checks and write a preview.")
    ] = False,
    draft: Annotated[bool, typer.Option("--draft", help="Publish under your user page.")] = False,
    title: Annotated[str | None, typer.Option(help="Default: the first segment.")] = None,
    accept: Annotated[
        list[str] | None, typer.Option(help="Publish in spite of: untranslated, lost-tags.")
    ] = None,
    leave_out: Annotated[
        bool, typer.Option("--leave-out", help="Leave untranslated segments out of the page.")
    ] = False,
) -> None:
    """Check a post-edited article and create it on the target wiki. It never overwrites."""
    from wikipost.publishing.publish import Options
    from wikipost.publishing.publish_project import review_project
    from wikipost.workspace import Workspace

    options = Options(title, draft, accept or (), leave_out)
    with Workspace.open() as workspace:
        if dry_run:
            review, preview = review_project(workspace, project, options)
            for finding in review.findings:
                verdict = "refused" if finding.refuses else "warning"
                print(f"{verdict} ({finding.check}): {finding.describe()}")
            print(f"“{review.page.title}” is {'not ' if review.refusals else ''}ready to publish.")
            print(f"Preview: {preview}")
            raise typer.Exit(1 if review.refusals else 0)
        published = _publish(workspace, project, options)
    for finding in published.warnings:
        note(f"warning ({finding.check}): {finding.describe()}")
    print(f"Published {published.page.url}")


def _publish(workspace: Workspace, project: Path, options: Options) -> Published:
    from wikipost.publishing.publish_project import publish_project
    from wikipost.wiki import Challenge

    credentials = cache(_credentials)
    while True:
        try:
            published, collected = publish_project(workspace, project, credentials, options)
        except Challenge as challenge:
            options = replace(options, ticket=challenge.ticket, answer=_answer(challenge))
        else:
            note(f"Collected: {collected.describe()}.")
            return published


def _answer(challenge: Challenge) -> str:
    """Put the wiki's warning or CAPTCHA to the user."""
    if not sys.stdin.isatty():
        raise WikipostError(f"{challenge}\nTo answer it, run this command in a terminal.")
    if challenge.kind == "warning":
        note(f"The wiki warns you:\n\n{challenge.text}\n")
        if not typer.confirm("Publish all the same?", err=True):
            raise WikipostError("the article was not published")
        return ""
    note("\n".join(filter(None, [str(challenge), challenge.text])))
    with TemporaryDirectory() as folder:
        if challenge.image:
            kind, _, content = challenge.image.removeprefix("data:image/").partition(";base64,")
            picture = Path(folder, f"captcha.{kind}")
            picture.write_bytes(b64decode(content))
            note(f"Open this picture, and type what it shows: {picture.as_uri()}")
        return str(typer.prompt("Your answer", err=True))


def _credentials() -> Credentials:
    from wikipost.wiki import Credentials

    if credentials := Credentials.from_environment():
        return credentials
    if not sys.stdin.isatty():
        raise WikipostError(
            "publishing needs your account: set WIKIPOST_WIKI_USER and WIKIPOST_WIKI_PASSWORD "
            "(from Special:BotPasswords on the wiki), or WIKIPOST_WIKI_TOKEN"
        )
    note("Log in with a password from Special:BotPasswords on the wiki. It is not stored.")
    user = typer.prompt("Login name (like Name@wikipost)", err=True)
    return Credentials(user.strip(), typer.prompt("Password", hide_input=True, err=True).strip())
