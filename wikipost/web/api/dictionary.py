"""Routes for reviewing changes to the engine, and for putting them in service."""

import io
import zipfile
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import Field

from rbmt.paradigms import Answer, Reply
from wikipost.dictionary import review, service
from wikipost.dictionary.review import Side
from wikipost.dictionary.wording import TRAITS, word_question
from wikipost.learning.jobs import Job
from wikipost.store.proposals import Item, Order, Status
from wikipost.web.access import Coordinator, Member, Researcher, Volunteer
from wikipost.web.context import Body, Id, Line, TheCampaign, TheJobs, TheWorkspace
from wikipost.web.language import say

router = APIRouter(tags=["Dictionary"])


class Decision(Body):
    status: Literal["accepted", "rejected", "proposed"]


class Rewording(Body):
    target: Line = Field(min_length=1)


class Replied(Body):
    key: Line
    reply: Reply


class Answers(Body):
    """All the answers so far. To undo one, send the others."""

    side: Side
    answers: list[Replied] = Field(default=[], max_length=500)

    def given(self) -> list[Answer]:
        return [Answer(each.key, each.reply) for each in self.answers]


@dataclass(frozen=True)
class Asked:
    key: str
    text: str


@dataclass(frozen=True)
class CloudForm:
    key: str
    text: str
    weight: float


@dataclass(frozen=True)
class Guess:
    lemma: str
    traits: list[str]
    forms: list[str]
    key: str
    """Answer no to this to rule the guess out."""
    doubted: list[str]
    """The questions whose answers it takes to be mistakes."""


@dataclass(frozen=True)
class Questions:
    question: Asked | None
    """Null once `guess` is the result."""
    cloud: list[CloudForm]
    guess: Guess | None
    """Null if every pattern has been ruled out."""


@router.get("/campaigns/{campaign}/proposals")
def list_proposals(
    _: Member,
    campaign: TheCampaign,
    workspace: TheWorkspace,
    status: Status = Status.proposed,
    order: Order = "support",
    skip: Annotated[int, Query(ge=0, lt=2**31)] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> list[Item]:
    """The proposals for the campaign's pair, which every campaign for that pair shares."""
    return workspace.proposals.find(campaign.pair, status, order, skip=skip, limit=limit)


@router.post("/campaigns/{campaign}/proposals/mine", status_code=202)
def mine(_: Researcher, campaign: TheCampaign, workspace: TheWorkspace, jobs: TheJobs) -> None:
    """Mine the post-edits and link titles, in the background."""
    workspace.overlays.installed(campaign.pair)
    jobs.start(Job.mine, [campaign.pair])


@router.post("/campaigns/{campaign}/proposals/apply", status_code=202)
def apply(_: Coordinator, campaign: TheCampaign, jobs: TheJobs) -> None:
    """Replay the accepted proposals in the background, and serve those that do no harm."""
    jobs.start(Job.apply, [campaign.pair])


@router.get("/campaigns/{campaign}/patches.zip", response_class=Response)
def download_patches(_: Researcher, campaign: TheCampaign, workspace: TheWorkspace) -> Response:
    """The changes in service, as patches for Apertium and as an OmegaT glossary."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in service.export(workspace, campaign.pair).items():
            zipped.writestr(name, content)
    return Response(archive.getvalue(), media_type="application/zip")


@router.post("/proposals/{proposal}/decision", status_code=204)
def decide(me: Volunteer, proposal: Id, body: Decision, workspace: TheWorkspace) -> None:
    review.decide(workspace, [proposal], Status(body.status), me.name)


@router.put("/proposals/{proposal}/target")
def reword(me: Volunteer, proposal: Id, body: Rewording, workspace: TheWorkspace) -> Item:
    return review.reword(workspace, proposal, body.target, me.name)


@router.post("/proposals/{proposal}/questions")
def ask(
    _: Volunteer, proposal: Id, body: Answers, workspace: TheWorkspace, request: Request
) -> Questions:
    """What to ask next about one of the proposal's new words. Nothing is stored."""
    interview = review.interview(workspace, workspace.proposals.get(proposal), body.side)
    step = interview.step(body.given())

    def worded(key: str) -> str:
        return say(request, word_question(interview, key))

    guess = None
    if entry := step.entry:
        traits = [say(request, TRAITS[trait]) for trait in entry.traits]
        doubted = [worded(answer.key) for answer in step.doubted]
        guess = Guess(entry.lemma, traits, [*entry.common_forms], entry.confirmation.key, doubted)
    cloud = [
        CloudForm(w.question.key, w.question.text, w.weight) for w in interview.cloud(body.given())
    ]
    question = Asked(step.question.key, worded(step.question.key)) if step.question else None
    return Questions(question, cloud, guess)


@router.put("/proposals/{proposal}/paradigm")
def inflect(me: Volunteer, proposal: Id, body: Answers, workspace: TheWorkspace) -> Item:
    """Give the new word all the forms of the guess that these answers lead to."""
    return review.inflect(workspace, proposal, body.side, body.given(), me.name)


@router.post("/proposals/{proposal}/undo", status_code=204)
def undo(me: Coordinator, proposal: Id, workspace: TheWorkspace, jobs: TheJobs) -> None:
    """Take a change out of service, and train the post-editor again."""
    jobs.start(Job.train, service.undo(workspace, [proposal], me.name))
