"""Routes for post-editing: the same for an article as for sentences from the queue."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import AwareDatetime, Field

from rbmt import Pair
from wikipost.campaign.articles import get_article
from wikipost.editing import editor, queue, work
from wikipost.editing.editor import Aids, EditorView, SegmentSet
from wikipost.editing.saved import SavedSegment, SegmentForm
from wikipost.translation.suggestions import RatedSuggestion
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
    form: SegmentForm = SegmentForm()


class Saving(Body):
    segments: list[SegmentText] = Field(max_length=10_000)

    def saved(self) -> list[SavedSegment]:
        return [SavedSegment(**dict(segment)) for segment in self.segments]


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
    applied = work.save(workspace, article, me, body.saved())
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
    queue.save_sentences(workspace, campaign, me, body.saved())
    jobs.consider_training(campaign.pair)
    return Saved(applied=True)


def _article_segments(me: Volunteer, article: Id, workspace: TheWorkspace) -> SegmentSet:
    return editor.article_segments(workspace, article, me)


def _queue_segments(me: Volunteer, campaign: TheCampaign, workspace: TheWorkspace) -> SegmentSet:
    return queue.queue_segments(workspace, campaign, me)


def _add_reading_routes(name: str, path: str, open_segments: Callable[..., SegmentSet]) -> None:
    opened = Depends(open_segments)

    @router.get(f"{path}/segments", name=f"get_{name}_segments")
    def segments(
        segment_set: Annotated[SegmentSet, opened], workspace: TheWorkspace, request: Request
    ) -> EditorView:
        """The segments in reading order, with their suggestions and saved text."""
        return editor.editor_view(workspace, segment_set, partial(say, request))

    @router.get(f"{path}/segments/{{segment}}", name=f"get_{name}_aids")
    def aids(
        segment_set: Annotated[SegmentSet, opened], segment: Id, workspace: TheWorkspace
    ) -> Aids:
        """A segment's suggestion as of now, its matches in the shared memory, and its terms."""
        return editor.aids(workspace, segment_set, segment)

    @router.get(f"{path}/suggestions", name=f"get_{name}_suggestions")
    def suggestions(
        segment_set: Annotated[SegmentSet, opened],
        segment: Annotated[list[int], Query(max_length=100)],
        workspace: TheWorkspace,
    ) -> dict[int, RatedSuggestion]:
        """Some segments' suggestions as of now, with their confidence."""
        return editor.suggest(workspace, segment_set, list(map(segment_set.line, segment)))


_add_reading_routes("article", _ARTICLE, _article_segments)
_add_reading_routes("queue", _QUEUE, _queue_segments)
