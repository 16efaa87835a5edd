"""The route that a monitor asks whether the server is well."""

import threading
import time

from fastapi import APIRouter, Response

from wikipost.upkeep.health import Health, check_health
from wikipost.workspace import Workspace

# Anyone may ask, so an answer is kept rather than worked out for each.
_SECONDS_KEPT = 1


def health_routes(workspace: Workspace) -> APIRouter:
    router, lock = APIRouter(tags=["Upkeep"]), threading.Lock()
    latest: tuple[float, Health] | None = None

    @router.get("/health", responses={503: {"model": Health}})
    def health(response: Response) -> Health:
        """200 while volunteers can work, and 503 when their saves are refused. It needs no key."""
        nonlocal latest
        if lock.acquire(blocking=latest is None):
            try:
                if latest is None or time.monotonic() - latest[0] > _SECONDS_KEPT:
                    found = check_health(workspace)
                    latest = (time.monotonic(), found)
            finally:
                lock.release()
        assert latest is not None
        response.status_code = 503 if latest[1].status == "down" else 200
        return latest[1]

    return router
