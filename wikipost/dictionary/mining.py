"""Mines proposals for review, and finds the transfer rules that are most often at fault."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from rbmt import Pair
from rbmt.mending import (
    BlamedRule,
    ErrorClass,
    diagnose,
    learn_selection,
    mine,
    mine_terms,
    refine,
    replay,
)
from spe_training import Progress
from wikipost.dictionary.material import Material
from wikipost.dictionary.service import open_workbench
from wikipost.errors import WikipostError
from wikipost.records import read_record, write_record
from wikipost.store.proposals import Case
from wikipost.workspace import Workspace

FORMAT = 1
_RULES_KEPT = 20
# In a large corpus, a correction that was made only once is mostly chance.
_SEGMENTS_FOR_MORE_SUPPORT = 500


@dataclass(frozen=True)
class Blame:
    """What the corrections were put down to, when a pair was last mined."""

    segments: int
    errors: dict[ErrorClass, int]
    rules: tuple[BlamedRule, ...]


def mine_proposals(
    workspace: Workspace,
    pair: Pair,
    material: Material,
    progress: Progress,
    clusters: Mapping[str, str] | None = None,
) -> int:
    """Propose changes, each tried on the material, and return how many. None enters the engine."""
    with open_workbench(workspace, pair) as bench:
        if not material.segments and not material.terms:
            raise WikipostError(f"there is nothing to mine for {pair} in {material.origin}")
        progress("Analysing the segments", 0, 0)
        studies = bench.study(material.segments)
        progress("Looking for corrections that recur", 0, 0)
        found = mine_terms(bench, material.terms, studies)
        if material.is_bitext:
            support = 2 if len(studies) > _SEGMENTS_FOR_MORE_SUPPORT else 1
            found += mine(bench, studies) + refine(bench, studies, least_support=support)
            found += learn_selection(studies, clusters)
            diagnosis = diagnose(bench, studies)
            errors = Counter(correction.error for correction in diagnosis.corrections)
            blame = Blame(len(studies), dict(errors.most_common()), diagnosis.rules[:_RULES_KEPT])
            _blame_file(workspace, pair).parent.mkdir(parents=True, exist_ok=True)
            write_record(_blame_file(workspace, pair), blame, FORMAT)
        distinct = list({each.key: each for each in reversed(found)}.values())[::-1]
        progress("Trying each proposal", 0, 0)
        verdicts = replay(bench, [each.changes for each in distinct], studies)
    workspace.proposals.renew(pair, material.origin, map(Case, distinct, verdicts))
    return len(distinct)


def last_blame(workspace: Workspace, pair: Pair) -> Blame | None:
    path = _blame_file(workspace, pair)
    return read_record(path, Blame, FORMAT) if path.exists() else None


def _blame_file(workspace: Workspace, pair: Pair) -> Path:
    return workspace.overlays.folder(pair) / "blame.json"
