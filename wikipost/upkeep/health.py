"""Says what is wrong with a running server, in words that anyone may be shown."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rbmt import Pair, RbmtError
from wikipost.campaign.campaigns import list_campaigns
from wikipost.errors import Unavailable, WikipostError
from wikipost.workspace import Workspace

LEAST_FREE_BYTES = 200 << 20


@dataclass(frozen=True)
class Health:
    status: Literal["ok", "degraded", "down"]
    """Degraded means that volunteers can still work. Down means that their saves are refused."""
    problems: list[str]


def check_health(workspace: Workspace) -> Health:
    try:
        pairs = {each.pair for each in list_campaigns(workspace)} | {
            *workspace.models.storage.pairs()
        }
        problems = [text for pair in sorted(pairs) for text in _problems(workspace, pair)]
    except Unavailable:
        return Health("down", ["The database cannot be read."])
    if (free := shutil.disk_usage(workspace.home).free) < LEAST_FREE_BYTES:
        problems.append(f"The disk is nearly full: {free >> 20} MB are free.")
    if workspace.database.write_fault:
        return Health(
            "down", [*problems, "The last write to the database failed. Is its disk full?"]
        )
    return Health("degraded" if problems else "ok", problems)


def _problems(workspace: Workspace, pair: Pair) -> Iterator[str]:
    if workspace.learners.current(pair).fault:
        yield f"The {pair} model is damaged, so raw MT is served."
    try:
        workspace.engine(pair).translate("1")
    except Unavailable:
        raise
    except (RbmtError, WikipostError):
        yield f"The {pair} engine does not answer."
