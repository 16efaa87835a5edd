"""What a speaker does with a proposal: accept it, reject it, reword it, or say how it inflects."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Literal

from rbmt import Pair
from rbmt.mending import Workbench, complete, entry_of, retarget
from rbmt.paradigms import (
    Answer,
    Frequencies,
    Interview,
    Morphology,
    installed_monodix,
    read_monodix,
)
from spe_training import Progress
from spe_training.io import decode
from wikipost.errors import Conflict
from wikipost.messages import Message
from wikipost.store.proposals import Item, Status
from wikipost.workspace import Workspace

Side = Literal["source", "target"]


def decide(workspace: Workspace, numbers: Sequence[int], decision: Status, person: str) -> None:
    workspace.proposals.decide(numbers, decision, person, among=set(Status) - {Status.in_service})


def accept_proven(workspace: Workspace, pair: Pair, person: str) -> int:
    """Accept the open proposals that helped when they were mined, and return how many."""
    items = workspace.proposals.find(pair, Status.proposed)
    numbers = [item.id for item in items if item.verdict and item.verdict.helps]
    decide(workspace, numbers, Status.accepted, person)
    return len(numbers)


def can_be_reworded(item: Item) -> bool:
    return entry_of(item.proposal) is not None


def reword(workspace: Workspace, number: int, target: str, person: str) -> Item:
    item = workspace.proposals.get(number)
    with Workbench(workspace.overlays.installed(Pair.parse(item.pair))) as bench:
        return workspace.proposals.amend(item, retarget(bench, item.proposal, target), person)


def new_words(item: Item) -> dict[Side, str]:
    """A proposal's single words of which only the forms that were seen are known."""
    entry = entry_of(item.proposal)
    sides: list[Side] = ["source", "target"] if entry else []
    return {
        side: word.forms[0].surface
        for side in sides
        if (word := getattr(entry, side)).incomplete and " " not in word.lemma
    }


def interview(workspace: Workspace, item: Item, side: Side) -> Interview:
    """The questions about one of a proposal's new words."""
    if side not in (words := new_words(item)):
        raise Conflict(Message("That word's forms are known already."))
    examples, pair = item.proposal.examples, Pair.parse(item.pair)
    sentence = "" if not examples else examples[0].source if side == "source" else examples[0].final
    dix = getattr(workspace.settings.campaign(pair), f"{side}_dix")
    morphology = _morphology(pair, side, dix, workspace.settings.modes_dirs, workspace.cache)
    tags = getattr(entry_of(item.proposal), side).tags
    return Interview(morphology, words[side], sentence=sentence, tags=tags)


def inflect(
    workspace: Workspace, number: int, side: Side, answers: Sequence[Answer], person: str
) -> Item:
    """Give a new word the paradigm that a speaker's answers lead to."""
    item = workspace.proposals.get(number)
    if (entry := interview(workspace, item, side).step(answers).entry) is None:
        raise Conflict(Message("No pattern of the dictionary fits this word."))
    return workspace.proposals.amend(item, complete(item.proposal, side, entry), person)


def prepare_questions(workspace: Workspace, pair: Pair, progress: Progress) -> None:
    """Work out the paradigms that open proposals will need, so that no request has to."""
    items = workspace.proposals.find(pair, Status.proposed)
    for side in sorted({side for item in items for side in new_words(item)}):
        if not getattr(workspace.settings.campaign(pair), f"{side}_dix"):
            progress("Reading the installed dictionaries", 0, 0)
            installed_monodix(
                pair, side, modes_dirs=workspace.settings.modes_dirs, cache=workspace.cache
            )


@lru_cache(maxsize=4)
def _morphology(
    pair: Pair, side: Side, dix: Path | None, modes_dirs: tuple[Path, ...], cache: Path
) -> Morphology:
    if dix:
        monodix = read_monodix(dix, decode=decode)
    else:
        monodix = installed_monodix(pair, side, modes_dirs=modes_dirs, cache=cache)
    return Morphology.learn(monodix, Frequencies.for_language(getattr(pair, side)))
