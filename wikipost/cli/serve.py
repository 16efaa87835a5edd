"""`wikipost serve`."""

from typing import Annotated

import typer


def serve(
    host: Annotated[str, typer.Option(help="A loopback address.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 2737,
) -> None:
    """Serve suggestions to OmegaT's Apertium connector."""
    from wikipost.web.server import serve
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        serve(workspace, host, port, lambda url: print(f"Serving on {url}", flush=True))
