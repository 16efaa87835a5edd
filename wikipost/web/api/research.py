"""Routes for a campaign's figures, post-edits and models."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from fastapi import APIRouter, Response
from pydantic import Field

from wikipost.campaign.statistics import Statistics, campaign_statistics
from wikipost.learning.exchange import export, with_pseudonyms
from wikipost.learning.jobs import Job
from wikipost.models.versions import Version
from wikipost.store.post_edit import PostEdit
from wikipost.web.access import Coordinator, Researcher
from wikipost.web.context import Body, TheCampaign, TheJobs, TheWorkspace

router = APIRouter(prefix="/campaigns/{campaign}", tags=["Research"])


class Choice(Body):
    version: int = Field(ge=0)
    """0 is none."""


@dataclass(frozen=True)
class ModelVersions:
    in_service: int
    training: bool
    last_outcome: str
    versions: list[Version]
    held_back: bool = False
    """Whether raw MT is served for now, because suggestions were losing to it."""


@router.get("/statistics")
def get_statistics(_: Researcher, campaign: TheCampaign, workspace: TheWorkspace) -> Statistics:
    return campaign_statistics(workspace, campaign)


@router.get("/post-edits")
def list_post_edits(
    _: Researcher, campaign: TheCampaign, workspace: TheWorkspace
) -> list[PostEdit]:
    """The latest version of each post-edit, with pseudonyms in place of volunteers' names."""
    return with_pseudonyms(workspace.store.of_campaign(campaign.id))


@router.get("/corpus.zip", response_class=Response)
def download_corpus(
    _: Researcher,
    campaign: TheCampaign,
    workspace: TheWorkspace,
    to: Literal["jsonl", "tmx", "wmt"] = "jsonl",
) -> Response:
    """The post-edits as `wikipost corpus export` writes them: pseudonymous, with a data card."""
    name = f"{campaign.pair}-campaign-{campaign.id}"
    with TemporaryDirectory() as scratch:
        export(workspace, campaign.pair, Path(scratch, name), to, campaign.id)
        archive = Path(shutil.make_archive(str(Path(scratch, name)), "zip", scratch, name))
        headers = {"Content-Disposition": f'attachment; filename="{name}.zip"'}
        return Response(archive.read_bytes(), media_type="application/zip", headers=headers)


@router.get("/models")
def list_models(
    _: Researcher, campaign: TheCampaign, workspace: TheWorkspace, jobs: TheJobs
) -> ModelVersions:
    """The post-editors of the campaign's pair, which every campaign for that pair shares."""
    pair, models = campaign.pair, workspace.models
    training = jobs.is_under_way(Job.train, pair)
    return ModelVersions(
        models.chosen(pair),
        training,
        jobs.outcome(Job.train, pair),
        models.versions(pair),
        workspace.learners.current(pair).is_held_back,
    )


@router.post("/models/train", status_code=202)
def train(_: Researcher, campaign: TheCampaign, jobs: TheJobs) -> None:
    """Train in the background. The version that takes least editing then goes into service."""
    jobs.start(Job.train, [campaign.pair])


@router.put("/models/in-service", status_code=204)
def put_in_service(
    _: Coordinator, campaign: TheCampaign, body: Choice, workspace: TheWorkspace
) -> None:
    workspace.models.put_in_service(campaign.pair, body.version)
