"""The web application: the routes that OmegaT calls, over a workspace."""

from collections.abc import Iterator

from fastapi import FastAPI, Request
from fastapi.responses import PlainTextResponse

from omegat_bridge import TaggedText
from omegat_bridge.apy import Refusal, apy_routes
from rbmt import BadLanguageCode, Pair, RbmtError, UnknownPair
from spe_training.errors import SpeError
from wikipost.campaign.translate import open_translator
from wikipost.errors import WikipostError
from wikipost.workspace import Workspace


class _Bridge:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def pairs(self) -> Iterator[tuple[str, str]]:
        for pair in self._workspace.pairs():
            source, target = (
                "_".join(filter(None, (side.alpha3, side.variant)))
                for side in (pair.source, pair.target)
            )
            yield source, target

    def translate(self, pair: str, source: TaggedText) -> TaggedText:
        try:
            return open_translator(self._workspace, Pair.parse(pair)).translate(source).suggestion
        except (BadLanguageCode, UnknownPair) as error:
            raise Refusal(str(error)) from error
        except (RbmtError, SpeError, WikipostError) as error:
            raise Refusal(str(error), 500) from error


def create_app(workspace: Workspace) -> FastAPI:
    # FastAPI's documentation pages would load their scripts from a CDN.
    app = FastAPI(title="Wikipost", docs_url=None, redoc_url=None)
    app.include_router(apy_routes(_Bridge(workspace)))

    @app.get("/", response_class=PlainTextResponse, include_in_schema=False)
    def welcome(request: Request) -> str:
        return (
            "Wikipost is running.\n\n"
            "In OmegaT 5.1 or later, open Options > Preferences > Machine Translation, enable\n"
            f"Apertium, and configure it with the custom server {str(request.base_url)[:-1]}\n\n"
            f"Pairs: {', '.join(map(str, workspace.pairs()))}\n"
        )

    return app
