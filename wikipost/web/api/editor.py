"""Routes for post-editing: the same for an article as for sentences from the queue."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import AwareDatetime, Field

from rbmt import Pair
from wikipost.campaign.articles import get_article
from wikipost.editing import editor as desk
from wikipost.editing import queue, work
from wikipost.editing.editor import Aids, Desk, Sheet
from wikipost.translation.suggestions import Offer
from wikipost.web.access import Volunteer
from wikipost.web.context import Body, Id, Line, Text, TheCampaign, TheJobs, TheWorkspace
from wikipost.web.language import say

_ARTICLE = "/articles/{article}"
_QUEUE = "/campaigns/{campaign}/queue"

router = APIRouter(tags=["Editing"])


class SegmentText(Body):
    segment: int = Field(ge=1, lt=2**31)
    text: Text
    confirmed: bool = True
    """Only confirmed text is published and learned from."""
    edited_at: AwareDatetime | None = None
    """By the server's clock. Of two edits the later stands, whichever arrives first."""
    seconds: float = Field(default=0, ge=0, le=86_400)
    """The time spent on the segment so far, in all."""
    suggestion: Text | None = None
    """What the volunteer was shown."""
    model: Line | None = None
    """The version that suggested it."""


class Saving(Body):
    segments: list[SegmentText] = Field(max_length=10_000)

    def typed(self) -> list[work.Typed]:
        return [work.Typed(**dict(segment)) for segment in self.segments]


@dataclass(frozen=True)
class Saved:
    applied: bool
    """False if the article has passed on. The work is then kept, apart from the article."""


@dataclass(frozen=True)
class Taken:
    sentences: int


@router.post(f"{_ARTICLE}/segments")
def save_article(
    me: Volunteer, article: Id, body: Saving, workspace: TheWorkspace, jobs: TheJobs
) -> Saved:
    """Save all of the segments, or none. Safe to repeat, and renews the claim."""
    applied = work.save(workspace, article, me, body.typed())
    if any(segment.confirmed for segment in body.segments):
        jobs.consider_training(Pair.parse(get_article(workspace, article).pair))
    return Saved(applied)


@router.post(_QUEUE)
def take_sentences(me: Volunteer, campaign: TheCampaign, workspace: TheWorkspace) -> Taken:
    """Take five minutes' worth of the sentences that teach most, in place of those in hand."""
    return Taken(queue.take_sentences(workspace, campaign, me))


@router.post(f"{_QUEUE}/segments")
def save_queue(
    me: Volunteer,
    campaign: TheCampaign,
    body: Saving,
    workspace: TheWorkspace,
    jobs: TheJobs,
) -> Saved:
    """Save sentences from the queue. They teach the post-editor, and enter no article."""
    queue.save_sentences(workspace, campaign, me, body.typed())
    jobs.consider_training(campaign.pair)
    return Saved(applied=True)


def _article_sheet(me: Volunteer, article: Id, workspace: TheWorkspace) -> Sheet:
    return desk.article_sheet(workspace, article, me)


def _queue_sheet(me: Volunteer, campaign: TheCampaign, workspace: TheWorkspace) -> Sheet:
    return queue.queue_sheet(workspace, campaign, me)


def _add_reading_routes(name: str, path: str, open_sheet: Callable[..., Sheet]) -> None:
    opened = Depends(open_sheet)

    @router.get(f"{path}/segments", name=f"get_{name}_segments")
    def segments(
        sheet: Annotated[Sheet, opened], workspace: TheWorkspace, request: Request
    ) -> Desk:
        """The segments in reading order, with their suggestions and saved text."""
        return desk.lay_out(workspace, sheet, partial(say, request))

    @router.get(f"{path}/segments/{{segment}}", name=f"get_{name}_aids")
    def aids(sheet: Annotated[Sheet, opened], segment: Id, workspace: TheWorkspace) -> Aids:
        """A segment's suggestion as of now, its matches in the shared memory, and its terms."""
        return desk.aids(workspace, sheet, segment)

    @router.get(f"{path}/suggestions", name=f"get_{name}_suggestions")
    def suggestions(
        sheet: Annotated[Sheet, opened],
        segment: Annotated[list[int], Query(max_length=100)],
        workspace: TheWorkspace,
    ) -> dict[int, Offer]:
        """Some segments' suggestions as of now, with their confidence."""
        return desk.suggest(workspace, sheet, list(map(sheet.line, segment)))


_add_reading_routes("article", _ARTICLE, _article_sheet)
_add_reading_routes("queue", _QUEUE, _queue_sheet)
