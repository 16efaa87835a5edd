"""The route that runs a selection for a campaign, and reports on it as it goes."""

import json
import threading
from collections.abc import Iterator
from contextlib import suppress
from contextvars import copy_context
from queue import SimpleQueue
from typing import Literal

from fastapi import APIRouter, Request
from fastapi.responses import StreamingResponse
from pydantic import Field

from wikipost.campaign.articles import titles_in_use
from wikipost.campaign.campaigns import Campaign
from wikipost.selection.select import Query, select
from wikipost.web.access import Coordinator
from wikipost.web.context import Body, Line, TheCampaign, TheWorkspace
from wikipost.web.failures import STATUSES, explain
from wikipost.web.language import say
from wikipost.web.reading import WITH_OWN_TOKEN
from wikipost.wiki.selection import Row
from wikipost.workspace import Workspace

router = APIRouter(tags=["Campaigns"], dependencies=WITH_OWN_TOKEN)


class Search(Body):
    category: Line = Field(min_length=1)
    depth: int = Field(default=0, ge=0, le=10)
    also_in: list[Line] = Field(default=[], max_length=20)
    max_bytes: int = Field(default=30_000, ge=1)
    sort: Literal["editions", "size", "title"] = "editions"
    limit: int = Field(default=50, ge=1, le=500)


class _Abandoned(Exception):
    """Whoever asked has gone."""


@router.post("/campaigns/{campaign}/selection", response_class=StreamingResponse)
def run_selection(
    _: Coordinator, campaign: TheCampaign, body: Search, workspace: TheWorkspace, request: Request
) -> StreamingResponse:
    """Find articles that the target wiki lacks and no campaign has. The reply is JSON Lines.

    Each line is `{"stage", "done", "total"}`, but for the last, which is `{"found", "articles"}`
    or the error's `{"detail"}`. A selection can take minutes, and a silent one would time out.
    """
    events: SimpleQueue[dict[str, object] | None] = SimpleQueue()
    gone = threading.Event()

    def report(stage: str, done: int, total: int) -> None:
        if gone.is_set():
            raise _Abandoned
        events.put({"stage": say(request, stage), "done": done, "total": total})

    def work() -> None:
        try:
            with suppress(_Abandoned):
                selection = select(workspace, _query(workspace, campaign, body), report)
                rows = [_describe(row, selection.source) for row in selection.rows]
                events.put({"found": selection.found, "articles": rows})
        except tuple(STATUSES) as error:
            events.put({"detail": explain(request, error)[1]})
        finally:
            events.put(None)

    with_token = copy_context()

    def lines() -> Iterator[str]:
        threading.Thread(target=with_token.run, args=[work], name="selection", daemon=True).start()
        try:
            yield from (json.dumps(event) + "\n" for event in iter(events.get, None))
        finally:
            gone.set()

    unbuffered = {"X-Accel-Buffering": "no"}
    return StreamingResponse(lines(), media_type="application/x-ndjson", headers=unbuffered)


def _query(workspace: Workspace, campaign: Campaign, search: Search) -> Query:
    return Query(
        source=campaign.settings.source_wiki or str(campaign.pair.source),
        target=campaign.settings.target_wiki or str(campaign.pair.target),
        references=search.also_in,
        category=search.category,
        depth=search.depth,
        max_bytes=search.max_bytes,
        sort=search.sort,
        limit=search.limit,
        pair=campaign.pair,
        excluded=titles_in_use(workspace, campaign.pair),
    )


def _describe(row: Row, source: str) -> dict[str, object]:
    gap = row.gap
    return {
        "title": gap.title,
        "url": gap.pages[source].url,
        "size": gap.pages[source].size,
        "editions": gap.editions,
        "words": row.words,
        "coverage": row.coverage,
        "minutes": row.minutes,
        "training_value": row.training_value,
        "namesake_url": gap.namesake.url if gap.namesake else None,
    }
