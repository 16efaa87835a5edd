"""What a route can ask for: the server's resources, and checked parts of the request."""

from typing import Annotated

from fastapi import Depends, Path, Request
from pydantic import BaseModel, ConfigDict, StringConstraints

from wikipost.campaign.accounts import Accounts
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.learning.jobs import Jobs
from wikipost.limits import SEGMENT_CHARACTERS
from wikipost.web.throttle import Throttle
from wikipost.workspace import Workspace

Id = Annotated[int, Path(ge=1, lt=2**31)]
Line = Annotated[str, StringConstraints(strip_whitespace=True, max_length=2000)]
Text = Annotated[str, StringConstraints(max_length=SEGMENT_CHARACTERS)]


class Body(BaseModel):
    """A request's JSON, in which a misspelt field is an error."""

    # With any bound on its length, a string must be real Unicode, and so can be stored.
    model_config = ConfigDict(
        extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True, str_min_length=0
    )


# These only look something up, and being coroutines spares each a hop to a thread.
async def _workspace(request: Request) -> Workspace:
    workspace: Workspace = request.app.state.workspace
    return workspace


async def _jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    return jobs


async def _throttle(request: Request) -> Throttle:
    throttle: Throttle = request.app.state.throttle
    return throttle


TheThrottle = Annotated[Throttle, Depends(_throttle)]
TheWorkspace = Annotated[Workspace, Depends(_workspace)]
TheJobs = Annotated[Jobs, Depends(_jobs)]


async def _accounts(workspace: TheWorkspace) -> Accounts:
    return Accounts(workspace.database)


def _campaign(workspace: TheWorkspace, campaign: Id) -> Campaign:
    return get_campaign(workspace, campaign)


TheAccounts = Annotated[Accounts, Depends(_accounts)]
TheCampaign = Annotated[Campaign, Depends(_campaign)]
