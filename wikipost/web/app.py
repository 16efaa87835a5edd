"""Assembles the web application over a workspace."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from omegat_bridge.apy import apy_routes
from wikipost.campaign.team.campaigns import list_campaigns
from wikipost.campaign.team.jobs import Jobs
from wikipost.web import api
from wikipost.web.bridge import Bridge
from wikipost.web.failures import handle_failures
from wikipost.web.guards import Guards
from wikipost.web.pages import article, campaign, dictionary, home
from wikipost.workspace import Workspace

PAGES = (home.router, campaign.router, article.router, dictionary.router)


def create_app(workspace: Workspace) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with Jobs(workspace) as app.state.jobs:
            for pair in {each.pair for each in list_campaigns(workspace)}:
                workspace.learners.warm(pair)
                app.state.jobs.consider_training(pair)
            yield

    app = FastAPI(
        title="Wikipost",
        version="1",
        description='An error has a 4xx or 5xx status, and the body `{"detail": "the cause"}`.',
        generate_unique_id_function=lambda route: route.name,
        lifespan=lifespan,
        # FastAPI's documentation pages would load their scripts from a CDN.
        docs_url=None,
        redoc_url=None,
    )
    app.state.workspace = workspace
    bridge = Bridge(workspace)
    app.include_router(apy_routes(bridge, bridge.check_key))
    app.include_router(api.router)
    for pages in PAGES:
        app.include_router(pages, include_in_schema=False)
    app.mount("/static", StaticFiles(packages=[(__package__, "static")]))
    app.add_middleware(Guards)
    handle_failures(app)
    return app
