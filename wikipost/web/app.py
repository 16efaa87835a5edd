"""Assembles the web application over a workspace."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Thread

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from atomic_writing import remove_abandoned
from omegat_bridge.apy import apy_routes
from wikipost.campaign.accounts import Accounts
from wikipost.campaign.campaigns import list_campaigns
from wikipost.editing.following import following
from wikipost.learning.jobs import Job, Jobs
from wikipost.web import api
from wikipost.web.bridge import Bridge
from wikipost.web.failures import handle_failures
from wikipost.web.guards import Guards
from wikipost.web.health import health_routes
from wikipost.web.openapi import keep_released_names
from wikipost.web.pages import article, campaign, dictionary, guide, home, sign_in
from wikipost.web.throttle import Throttle
from wikipost.workspace import Workspace

PAGES = tuple(each.router for each in (home, sign_in, campaign, article, dictionary, guide))


def create_app(workspace: Workspace) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        remove_abandoned(workspace.home)
        with Jobs(workspace) as jobs, following(workspace):
            app.state.jobs = jobs
            if workspace.settings.retrain_after:
                workspace.learners.on_damage = lambda pair: jobs.start(Job.train, [pair])
            for pair in {each.pair for each in list_campaigns(workspace)}:
                workspace.learners.warm(pair)
                Thread(target=workspace.memory.warm, args=(pair,), daemon=True).start()
                jobs.consider_training(pair)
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
    app.state.throttle = Throttle(
        Accounts(workspace.database), workspace.settings.requests_a_minute
    )
    bridge = Bridge(workspace, app.state.throttle)
    app.include_router(apy_routes(bridge, bridge.check_key))
    app.include_router(health_routes(workspace))
    app.include_router(api.router)
    for pages in PAGES:
        app.include_router(pages, include_in_schema=False)
    app.mount("/static", StaticFiles(packages=[(__package__, "static")]))
    app.add_middleware(Guards)
    handle_failures(app)
    keep_released_names(app)
    return app
