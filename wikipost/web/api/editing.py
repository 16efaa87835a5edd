"""Routes for post-editing, in the browser or in OmegaT."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import FileResponse
from pydantic import AwareDatetime, Field

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.campaign.spelling import find_dictionary, misspelt
from wikipost.campaign.team import desk, handover, work
from wikipost.campaign.team.articles import get_article
from wikipost.campaign.team.desk import Aids, Desk
from wikipost.campaign.team.handover import Upload
from wikipost.campaign.translate import open_translator
from wikipost.web.access import Member, MemberOrOwner, Volunteer
from wikipost.web.context import Body, Id, Line, Text, TheRetrainer, TheWorkspace
from wikipost.web.language import say

router = APIRouter(tags=["Editing"])

_FILE = {"schema": {"type": "string", "format": "binary"}}


class Source(Body):
    pair: Line
    source: Text
    """Like every segment's text, it holds tags as OmegaT writes them: `<g0>…</g0>`, `<x1/>`."""
    article: int | None = Field(default=None, ge=1, lt=2**31)
    """The article that it is from, whose own corrections then apply."""


class Words(Body):
    pair: Line
    words: list[Line] = Field(max_length=10_000)


class SegmentText(Body):
    segment: int = Field(ge=1)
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


@dataclass(frozen=True)
class Translation:
    raw: str
    suggestion: str
    model: str


@dataclass(frozen=True)
class Saved:
    applied: bool
    """False if the article has passed on. The work is then kept, apart from the article."""


@dataclass(frozen=True)
class Spelling:
    misspelt: list[str] | None
    """Null if the server has no dictionary for the language."""


async def _body(request: Request) -> bytes:
    return await request.body()


@router.post("/translate")
def suggest(_: MemberOrOwner, body: Source, workspace: TheWorkspace) -> Translation:
    """Translate a segment with the engine and the post-editor in service."""
    translator = open_translator(workspace, Pair.parse(body.pair))
    draft = translator.translate(TaggedText.parse(body.source))
    return Translation(str(draft.raw), str(draft.suggestion), translator.model)


@router.get("/plugin.jar", response_class=FileResponse)
def download_plugin(_: MemberOrOwner, workspace: TheWorkspace) -> FileResponse:
    """The OmegaT plugin."""
    from omegat_bridge.plugin import plugin_jar

    jar = plugin_jar(workspace.home / "cache")
    return FileResponse(jar, media_type="application/java-archive", filename="wikipost.jar")


@router.post("/spelling")
def check_spelling(_: Member, body: Words, workspace: TheWorkspace) -> Spelling:
    pair = Pair.parse(body.pair)
    dictionary = find_dictionary(pair.target, workspace.settings.campaign(pair))
    return Spelling(misspelt(dictionary, body.words) if dictionary else None)


@router.get("/articles/{article}/segments")
def open_segments(me: Volunteer, article: Id, workspace: TheWorkspace, request: Request) -> Desk:
    """An article's segments in reading order, with their suggestions and saved text."""
    return desk.open_desk(workspace, article, me, partial(say, request))


@router.get("/articles/{article}/segments/{segment}")
def get_aids(me: Volunteer, article: Id, segment: Id, workspace: TheWorkspace) -> Aids:
    """A segment's suggestion as of now, its matches in the shared memory, and its terms."""
    return desk.aids(workspace, article, me, segment)


@router.post("/articles/{article}/segments")
def save_segments(
    me: Volunteer, article: Id, body: Saving, workspace: TheWorkspace, retrainer: TheRetrainer
) -> Saved:
    """Save all of the segments, or none. Safe to repeat, and renews the claim."""
    applied = work.save(workspace, article, me, [work.Typed(**dict(s)) for s in body.segments])
    if any(segment.confirmed for segment in body.segments):
        retrainer.consider(Pair.parse(get_article(workspace, article).pair))
    return Saved(applied)


@router.get(
    "/articles/{article}/project.zip",
    response_class=Response,
    responses={200: {"content": {"application/zip": _FILE}}},
)
def download_project(me: Volunteer, article: Id, workspace: TheWorkspace) -> Response:
    """The OmegaT project, in the folder `wikipost-ID`, with what is confirmed so far."""
    headers = {"Content-Disposition": f'attachment; filename="wikipost-{article}.zip"'}
    project = handover.zip_project(workspace, article, me)
    return Response(project, media_type="application/zip", headers=headers)


@router.post(
    "/articles/{article}/upload",
    openapi_extra={"requestBody": {"content": {"application/octet-stream": _FILE}}},
)
def upload(
    me: Volunteer,
    article: Id,
    data: Annotated[bytes, Depends(_body)],
    workspace: TheWorkspace,
    retrainer: TheRetrainer,
) -> Upload:
    """Hand in a TMX or a zipped project, as the request's body."""
    taken = handover.upload(workspace, article, me, data)
    retrainer.consider(Pair.parse(get_article(workspace, article).pair))
    return taken
