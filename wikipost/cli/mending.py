"""`wikipost dict`: mine changes to an engine, review them, and put them in service."""

from __future__ import annotations

import getpass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from wikipost.cli.console import note, progress
from wikipost.cli.options import PairOption
from wikipost.cli.paradigms import ask, converse, evaluate
from wikipost.cli.train import train
from wikipost.errors import WikipostError

if TYPE_CHECKING:
    from rbmt import Pair
    from wikipost.store.proposals import Item
    from wikipost.workspace import Workspace

app = typer.Typer(no_args_is_help=True, help="Turn post-edits into fixes to the engine itself.")

Number = Annotated[int, Argument(metavar="ID", min=1, max=2**31 - 1, help="As `list` shows it.")]
Numbers = Annotated[
    list[int], Argument(metavar="ID...", min=1, max=2**31 - 1, help="As `dict list` shows them.")
]
TwoFiles = tuple[Path, Path] | None


class StatusName(StrEnum):
    PROPOSED = "proposed"
    ACCEPTED = "accepted"
    REJECTED = "rejected"
    REFUSED = "refused"
    IN_SERVICE = "in-service"


@app.command()
def mine(
    pair: PairOption,
    tmx: Annotated[
        Path | None, Option(metavar="FILE", help="A translation memory, or any corpus.")
    ] = None,
    bitext: Annotated[TwoFiles, Option(metavar="SRC TGT", help="Line-parallel text.")] = None,
    terms: Annotated[Path | None, Option(metavar="FILE", help="A glossary.")] = None,
    messages: Annotated[
        TwoFiles, Option(metavar="SRC TGT", help="A program's .po, .mo or .json in each language.")
    ] = None,
    category: Annotated[
        str | None, Option(metavar="NAME", help="The interlanguage titles of a category.")
    ] = None,
    depth: Annotated[int, Option(min=0, metavar="N", help="Levels of subcategories.")] = 0,
    clusters: Annotated[
        Path | None, Option(metavar="FILE", help="Word clusters, for choosing by context.")
    ] = None,
    paradigms: Annotated[
        bool, Option("--paradigms", help="Also get ready for the questions about new words.")
    ] = False,
) -> None:
    """Propose changes from the stored post-edits, or from one other source."""
    from wikipost.dictionary import material
    from wikipost.dictionary.mining import mine_proposals
    from wikipost.dictionary.review import prepare_questions
    from wikipost.workspace import Workspace

    if sum(map(bool, (tmx, bitext, terms, messages, category))) > 1:
        raise WikipostError("give only one of --tmx, --bitext, --terms, --messages and --category")
    with Workspace.open() as workspace, progress() as report:
        languages = _resolve(workspace, pair)
        if tmx:
            found = material.from_tmx(tmx, languages)
        elif bitext:
            found = material.from_parallel(*bitext)
        elif terms:
            found = material.from_glossary(workspace, terms, languages)
        elif messages:
            found = material.from_localisation(workspace, languages, *messages)
        elif category:
            found = material.from_category(workspace, languages, category, depth, report)
        else:
            found = material.from_campaigns(workspace, languages)
        groups = material.read_clusters(clusters) if clusters else None
        count = mine_proposals(workspace, languages, found, report, groups)
        if paradigms:
            prepare_questions(workspace, languages, report)
    note(f"Review them on the server, or with `wikipost dict list --pair {languages}`.")
    print(f"Proposals from {found.origin}: {count}.")


@app.command("list")
def list_proposals(
    pair: PairOption,
    status: StatusName = StatusName.PROPOSED,
    limit: Annotated[int, Option(min=1, max=2**31 - 1, metavar="N", help="How many to show.")] = 30,
    examples: Annotated[int, Option(min=0, metavar="N", help="Sentences to show for each.")] = 1,
) -> None:
    """Show proposals, those that translators made most often first."""
    from wikipost.store.proposals import Status
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        languages = _resolve(workspace, pair)
        items = workspace.proposals.find(languages, Status(status), limit=limit)
        total = workspace.proposals.counts(languages)[Status(status)]
    for item in items:
        _show(item, examples)
    note(f"{len(items)} of {total} shown.")


@app.command()
def edit(
    number: Number, target: Annotated[str, Argument(help="As a dictionary lists it.")]
) -> None:
    """Give a proposal another translation."""
    from wikipost.dictionary.review import reword
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        _show(reword(workspace, number, target, getpass.getuser()))


@app.command()
def inflect(number: Number) -> None:
    """Answer questions about a proposal's new words, so that all their forms translate."""
    from wikipost.dictionary import review
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        item = workspace.proposals.get(number)
        for side, word in review.new_words(item).items():
            note(f"About “{word}”. The first time for a language, this may take half a minute.")
            _, answers = converse(review.interview(workspace, item, side))
            item = review.inflect(workspace, number, side, answers, getpass.getuser())
    _show(item)


@app.command()
def accept(numbers: Numbers) -> None:
    """Accept proposals, and apply them."""
    from wikipost.dictionary.review import decide
    from wikipost.store.proposals import Status
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        decide(workspace, numbers, Status.accepted, getpass.getuser())
        pairs = {workspace.proposals.get(number).pair for number in numbers}
    for pair in sorted(pairs):
        apply(pair)


@app.command()
def accept_proven(pair: PairOption) -> None:
    """Accept every open proposal that helped in replay, and apply them."""
    from wikipost.dictionary import review
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        count = review.accept_proven(workspace, _resolve(workspace, pair), getpass.getuser())
    print(f"Proven proposals: {count}.")
    if count:
        apply(pair)


@app.command()
def reject(numbers: Numbers) -> None:
    """Reject proposals. They are not proposed again."""
    from wikipost.dictionary.review import decide
    from wikipost.store.proposals import Status
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        decide(workspace, numbers, Status.rejected, getpass.getuser())


@app.command()
def apply(pair: PairOption) -> None:
    """Replay the accepted proposals, serve those that do no harm, and train the post-editor."""
    from wikipost.dictionary.service import apply_accepted
    from wikipost.store.proposals import Status
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace, progress() as report:
        judged = apply_accepted(workspace, _resolve(workspace, pair), report)
    for item in judged:
        _show(item)
    served = sum(item.status is Status.in_service for item in judged)
    if served:
        _retrain(pair)
    print(f"Put in service: {served}. Refused: {len(judged) - served}.")


@app.command()
def undo(numbers: Numbers) -> None:
    """Take changes out of service, and train the post-editor."""
    from wikipost.dictionary import service
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        pairs = service.undo(workspace, numbers, getpass.getuser())
    for pair in pairs:
        _retrain(str(pair))
    print(f"Taken out of service: {len(numbers)}.")


@app.command()
def rules(pair: PairOption) -> None:
    """Show the kinds of error, and the transfer rules most often blamed, as last mined."""
    from wikipost.dictionary.mining import last_blame
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        blame = last_blame(workspace, _resolve(workspace, pair))
    if blame is None:
        raise WikipostError(f"{pair} has not been mined: see `wikipost dict mine`")
    print(f"Corrections in {blame.segments} segments:")
    for error, count in blame.errors.items():
        print(f"{count:7}  {error}")
    print("\n Blamed  Applied  Rule")
    for each in blame.rules:
        rule = each.rule
        print(f"{each.blamed:7}  {each.applied:7}  {rule.file}, line {rule.line}: {rule.comment}")


@app.command()
def export(
    pair: PairOption, out: Annotated[Path, Option(metavar="DIR", help="A new or empty folder.")]
) -> None:
    """Write the changes in service as patches for Apertium, and as an OmegaT glossary."""
    from wikipost.dictionary import service
    from wikipost.files import new_folder
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace, new_folder(out) as folder:
        files = service.export(workspace, _resolve(workspace, pair))
        for name, content in files.items():
            (folder / name).write_bytes(content)
    print("\n".join(str(out / name) for name in files))


app.command()(ask)
app.command()(evaluate)


def _resolve(workspace: Workspace, written: str) -> Pair:
    from rbmt import Pair

    pair = workspace.resolve(Pair.parse(written))
    workspace.overlays.installed(pair)
    return pair


def _retrain(pair: str) -> None:
    from wikipost.workspace import Workspace

    with Workspace.open() as workspace:
        has_post_edits = bool(workspace.store.current(str(_resolve(workspace, pair))))
    if has_post_edits:
        train(pair)


def _show(item: Item, examples: int = 0) -> None:
    from wikipost.dictionary.review import new_words

    proposal, verdict = item.proposal, item.verdict
    context = f", beside {proposal.context}" if proposal.context else ""
    print(f"{item.id}. {proposal.source} -> {proposal.target}{context} ({proposal.type})")
    print(
        f"   {item.status}; made {proposal.support} times of {proposal.frequency}, "
        f"documents: {len(proposal.documents)}"
        + (f"; segments better: {verdict.better}, worse: {verdict.worse}" if verdict else "")
    )
    for fault, count in verdict.faults if verdict else ():
        print(f"   Harm: {fault}; segments: {count}")
    if new_words(item):
        print(f"   Only the forms seen will translate. For all: wikipost dict inflect {item.id}")
    for each in proposal.examples[:examples]:
        print(f"     source: {each.source}\n     MT:     {each.raw}\n     final:  {each.final}")
    for harm in verdict.worst if verdict and verdict.harms else ():
        print(f"     before: {harm.before}\n     after:  {harm.after}\n     final:  {harm.final}")
