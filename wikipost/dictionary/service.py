"""Puts accepted changes into the engine, takes them out again, and exports them."""

from collections.abc import Sequence

from omegat_bridge import Term, format_glossary
from rbmt import Pair
from rbmt.mending import Workbench, export_patches, glossary_terms, replay
from spe_training import Progress
from wikipost.dictionary.material import post_edits
from wikipost.errors import Conflict
from wikipost.messages import Message
from wikipost.store.proposals import Item, Status
from wikipost.workspace import Workspace


def open_workbench(workspace: Workspace, pair: Pair) -> Workbench:
    return Workbench(workspace.overlays.installed(pair), workspace.proposals.in_service(pair))


def apply_accepted(workspace: Workspace, pair: Pair, progress: Progress) -> list[Item]:
    """Replay the accepted proposals over the stored post-edits, and serve those that do no harm."""
    accepted, judged = workspace.proposals.find(pair, Status.accepted), []
    if accepted:
        with open_workbench(workspace, pair) as bench:
            progress("Analysing the post-edits", 0, 0)
            studies = bench.study(post_edits(workspace, pair))
            progress("Replaying the changes", 0, 0)
            candidates = [item.proposal.changes for item in accepted]
            verdicts = replay(bench, candidates, studies, cumulative=True)
        judged = workspace.proposals.judge(zip(accepted, verdicts, strict=True))
    progress("Compiling the overlay", 0, 0)
    workspace.overlays.rebuild(pair)
    return judged


def undo(workspace: Workspace, numbers: Sequence[int], person: str) -> set[Pair]:
    """Take changes out of service. Returns the pairs whose engines have changed."""
    workspace.proposals.decide(numbers, Status.rejected, person, among=[Status.in_service])
    pairs = {Pair.parse(workspace.proposals.get(number).pair) for number in numbers}
    for pair in pairs:
        workspace.overlays.rebuild(pair)
    return pairs


def export(workspace: Workspace, pair: Pair) -> dict[str, bytes]:
    """The changes in service, as patches for the pair's developers and as an OmegaT glossary."""
    if not (changes := workspace.proposals.in_service(pair)):
        raise Conflict(Message("No change to the engine is in service."))
    files = export_patches(workspace.overlays.installed(pair), changes)
    if terms := [Term(*each) for each in glossary_terms(changes)]:
        files["glossary.utf8"] = format_glossary(terms)
    return files
