"""`wikipost serve` and `wikipost account`."""

from enum import StrEnum
from typing import Annotated

import typer

from wikipost.cli.console import note


class RoleName(StrEnum):
    COORDINATOR = "coordinator"
    VOLUNTEER = "volunteer"
    RESEARCHER = "researcher"


def serve(
    host: Annotated[
        str, typer.Option(help="Any address but loopback needs an account first.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 2737,
) -> None:
    """Run the server: campaigns, the browser editor, and suggestions for OmegaT."""
    from wikipost.web.server import serve
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        if workspace.settings.default_api is None and not workspace.contact():
            note(
                "Wikimedia answers only 10 requests a minute until it knows whom to contact.\n"
                "A coordinator can say so on the first page, or set `contact` in the settings."
            )
        serve(workspace, host, port, _announce)


def account(
    name: Annotated[str, typer.Argument(help="The name that other members see.")],
    role: Annotated[
        RoleName | None, typer.Option(help="Default: as it is, or coordinator for a new account.")
    ] = None,
) -> None:
    """Print a new key for an account on the server, which is created if need be."""
    from wikipost.campaign.accounts import Accounts, Role
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        user, key = Accounts(workspace.database).grant(name, Role(role) if role else None)
    note(f"{user.name} is a {user.role}, and can sign in with this key. It is shown only now.")
    print(key)


def _announce(url: str, invitation: str | None) -> None:
    print(f"Serving on {url}", flush=True)
    if invitation:
        note(
            "This is a personal server: OmegaT needs no key.\n"
            f"To run a campaign or edit in the browser, make the first account at\n  {invitation}"
        )
