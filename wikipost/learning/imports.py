"""Lists the corpora that were imported, and undoes an import."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from rbmt import Pair
from wikipost.errors import NotFound
from wikipost.learning.train import forget_retracted
from wikipost.store.post_edit import stands
from wikipost.store.recording import retract_post_edits
from wikipost.store.schema import post_edits
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Import:
    number: int
    pair: str
    imported_at: datetime
    segments: int


def list_imports(workspace: Workspace) -> list[Import]:
    """Those that have not been undone, oldest first."""
    of = post_edits.c
    query = sa.select(of.imported, of.pair, sa.func.min(of.collected_at), sa.func.count())
    query = query.where(of.imported.is_not(None), stands(post_edits)).group_by(of.imported, of.pair)
    return [Import(*row) for row in workspace.database.rows(query.order_by(of.imported))]


def next_import(workspace: Workspace) -> int:
    return (workspace.database.rows(sa.select(sa.func.max(post_edits.c.imported)))[0][0] or 0) + 1


def undo_import(workspace: Workspace, number: int) -> Import:
    """Retract its post-edits, and delete the versions of the model that learned from them."""
    for found in list_imports(workspace):
        if found.number == number:
            with workspace.database.transaction(write=True) as connection:
                retract_post_edits(connection, post_edits.c.imported == number)
            forget_retracted(workspace, Pair.parse(found.pair))
            return found
    raise NotFound(f"there is no import {number}: see `wikipost corpus imports`")
