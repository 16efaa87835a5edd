"""Routes for working in OmegaT: the plugin, and a project out and back."""

from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import FileResponse

from omegat_bridge.plugin import plugin_jar
from rbmt import Pair
from wikipost.campaign.articles import get_article
from wikipost.editing import omegat_projects
from wikipost.editing.omegat_projects import Upload
from wikipost.web.access import MemberOrOwner, Volunteer
from wikipost.web.context import Id, TheJobs, TheWorkspace

router = APIRouter(tags=["OmegaT"])

_FILE = {"schema": {"type": "string", "format": "binary"}}


async def _body(request: Request) -> bytes:
    return await request.body()


@router.get("/plugin.jar", response_class=FileResponse)
def download_plugin(_: MemberOrOwner, workspace: TheWorkspace) -> FileResponse:
    """The OmegaT plugin."""
    jar = plugin_jar(workspace.cache)
    return FileResponse(jar, media_type="application/java-archive", filename="wikipost.jar")


@router.get(
    "/articles/{article}/project.zip",
    response_class=Response,
    responses={200: {"content": {"application/zip": _FILE}}},
)
def download_project(me: Volunteer, article: Id, workspace: TheWorkspace) -> Response:
    """The OmegaT project, in the folder `wikipost-ID`, with what is confirmed so far."""
    headers = {"Content-Disposition": f'attachment; filename="wikipost-{article}.zip"'}
    project = omegat_projects.zip_project(workspace, article, me)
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
    jobs: TheJobs,
) -> Upload:
    """Hand in a TMX or a zipped project, as the request's body."""
    taken = omegat_projects.upload(workspace, article, me, data)
    jobs.consider_training(Pair.parse(get_article(workspace, article).pair))
    return taken
