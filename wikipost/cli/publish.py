"""`wikipost publish`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wikipost.cli.console import note
from wikipost.errors import WikipostError

if TYPE_CHECKING:
    from wikipost.publishing.publish import Options, Published
    from wikipost.store.recording import Tally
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
        published, collected = _publish(workspace, project, options)
    note(f"Collected: {collected.describe()}.")
    for finding in published.warnings:
        note(f"warning ({finding.check}): {finding.describe()}")
    print(f"Published {published.page.url}")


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
