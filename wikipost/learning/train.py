"""Trains a pair's post-editor on the collected post-edits, and serves the best version."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from math import ceil
from typing import TYPE_CHECKING

import spe_training
from rbmt import Pair
from spe_training import Example, Progress, silent
from spe_training.io import read_lines
from wikipost.errors import WikipostError
from wikipost.languages.spelling import find_dictionary
from wikipost.learning.contest import actions_with, is_held_out, judges, rivals, winner
from wikipost.learning.regeneration import regenerate
from wikipost.models.versions import Version
from wikipost.models.watching import is_losing
from wikipost.store.post_edit import as_example, with_current_raw
from wikipost.store.post_edits import Mark
from wikipost.workspace import Workspace

if TYPE_CHECKING:
    from spe_training import Evaluation, PostEditor

_VERSIONS_KEPT = 20
# Training takes longer as the data grows, and a few more post-edits then change less.
_LEAST_SHARE_OF_NEW_DATA = 0.02


@dataclass(frozen=True)
class Training:
    """The outcome of training. With too little data there is no version."""

    editor: PostEditor
    version: Version | None = None
    evaluation: Evaluation | None = None
    in_service: int = 0
    """The version that won. 0 is none."""


def train(workspace: Workspace, pair: Pair, progress: Progress | None = None) -> Training:
    """Train, once any other process that uses the database has finished doing so."""
    with _turn(workspace, progress or silent):
        return _train(workspace, workspace.resolve(pair), progress or silent)


def train_if_due(workspace: Workspace, pair: Pair, progress: Progress) -> Training | None:
    """As `train`, unless the training that it waited for has left too little that is new."""
    pair = workspace.resolve(pair)
    with _turn(workspace, progress):
        return _train(workspace, pair, progress) if is_due(workspace, pair) else None


@contextmanager
def _turn(workspace: Workspace, progress: Progress) -> Iterator[None]:
    if is_training(workspace):
        progress("Waiting for another training to end", 0, 0)
    with workspace.database.exclusive("training"):
        yield


def is_training(workspace: Workspace) -> bool:
    with workspace.database.exclusive("training", wait=False) as free:
        return not free


def is_due(workspace: Workspace, pair: Pair, tried: int = 0) -> bool:
    """Whether enough post-edits are newer than the last version, and than the id `tried`."""
    models, least = workspace.models, workspace.settings.retrain_after
    if not least or not workspace.store.has_new(str(pair), Mark(tried), least):
        return False
    kept = (each for each in reversed(models.versions(pair)) if models.is_kept(pair, each.number))
    if (last := next(kept, None)) is None:
        return True
    enough = max(least, ceil(_LEAST_SHARE_OF_NEW_DATA * last.post_edits))
    since = Mark(max(tried, last.last_post_edit))
    if workspace.store.has_new(str(pair), since, enough):
        return True
    return workspace.store.has_new(str(pair), since, least) and is_losing(
        workspace.store, models, pair
    )


def _train(workspace: Workspace, pair: Pair, progress: Progress) -> Training:
    """Train twice: a trial that is judged on held-out post-edits, and then a model on them all.

    A source's hash decides whether it is held out, so no version's trial has seen any of them.
    That lets two versions be compared fairly on old and new work alike.
    """
    if pair in workspace.pairs():
        most = workspace.settings.train_on_latest
        regenerate(workspace.store, str(pair), most, workspace.engine(pair), progress)
    before = workspace.store.mark()
    examples = collected_examples(workspace, pair)
    after = workspace.store.mark()
    if not examples:
        workspace.engine(pair)  # An unknown pair is the likelier cause, and has its own message.
        raise WikipostError(f"no post-edits have been collected for {pair}: see `wikipost collect`")
    campaign = workspace.settings.campaign(pair)
    spelling = find_dictionary(pair.target, campaign)
    usual_text = workspace.home / "monolingual" / f"{pair.target.code}.txt"
    text = campaign.monolingual or (usual_text if usual_text.is_file() else None)
    monolingual = read_lines(text) if text else []

    def fit(examples: list[Example]) -> PostEditor:
        return spe_training.train(
            examples, spelling=spelling, monolingual=monolingual, progress=progress
        )

    held_out = judges(examples)
    trial = fit([example for example in examples if not is_held_out(example.source)])
    models, is_idle = workspace.models, bool(trial.summary.idle_reason)
    # Even with nothing to learn, the version in service must show that it still beats raw MT.
    if not held_out or (is_idle and not models.chosen(pair)):
        return Training(trial)

    evaluation = spe_training.evaluate(trial, held_out)
    number = models.next_number(pair)
    entered = {} if is_idle else {number: actions_with(trial, held_out)}
    best = winner(rivals(models, pair, held_out) | entered)
    accepted = best == number
    model = fit(examples) if accepted else None
    version = Version(
        number=number,
        trained_at=datetime.now(UTC),
        post_edits=len(examples),
        held_out=len(held_out),
        raw_ter=evaluation.raw.ter,
        ter=evaluation.output.ter,
        accepted=accepted,
        last_post_edit=after.last,
        last_retraction=before.retracted,
        spared=evaluation.editing.spared,
    )
    models.add(pair, version, model, trial)
    models.put_in_service(pair, best)
    forget_retracted(workspace, pair)
    if not models.is_kept(pair, version.number):
        raise WikipostError("post-edits were retracted during training: train again")
    old = [each.number for each in models.versions(pair)[:-_VERSIONS_KEPT]]
    models.discard(pair, set(old) - {models.chosen(pair)})
    return Training(model or trial, version, evaluation, best)


def forget_retracted(workspace: Workspace, pair: Pair) -> None:
    """Delete every version that learned from a post-edit that has since been retracted."""
    tainted = [
        version.number
        for version in workspace.models.versions(pair)
        if workspace.store.retracted_since(
            str(pair), Mark(version.last_post_edit, version.last_retraction)
        )
    ]
    workspace.models.discard(pair, tainted)


def collected_examples(workspace: Workspace, pair: Pair) -> list[Example]:
    regenerated = workspace.store.regenerated(str(pair))
    latest = workspace.store.latest(str(pair), workspace.settings.train_on_latest)
    edits = (with_current_raw(edit, regenerated) for edit in latest)
    return list(filter(None, map(as_example, edits)))
