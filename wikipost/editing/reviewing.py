"""Shows a reviewer what a volunteer did to each segment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rapidfuzz.distance import Indel

from wikipost.campaign.accounts import User
from wikipost.editing.comments import Remark, list_comments
from wikipost.editing.manuscript import load_work
from wikipost.editing.saved import read_text
from wikipost.editing.units import units_of
from wikipost.publishing.work import fates
from wikipost.wikitext.links import visible_text
from wikipost.workspace import Workspace

Difference = list[tuple[Literal["same", "removed", "added"], str]]
_TOKEN = re.compile(r"\w+|.", re.S)


@dataclass(frozen=True)
class Reviewed:
    segment: int
    source: str
    """Empty for the volunteer's own sentence."""
    fate: str
    difference: Difference
    """From the suggestion that was shown to the text that is published."""
    is_hasty: bool = False
    comments: tuple[Remark, ...] = ()

    @property
    def is_changed(self) -> bool:
        return any(kind != "same" for kind, _ in self.difference)


@dataclass(frozen=True)
class Account:
    """All that was done to an article."""

    segments: list[Reviewed]
    wikitext: list[Difference]
    """The lines of wikitext that were edited."""


def account_of(workspace: Workspace, number: int, user: User) -> Account:
    work, remarks = load_work(workspace, number, user), list_comments(workspace, number, user)
    with workspace.database.transaction() as connection:
        saved = read_text(connection, number)
    decided, segments = fates(work, leaves_out=True), []
    for unit in units_of(work.prepared, saved):
        draft, whole, fate = unit.draft(work.prepared), unit.whole(), decided[unit.index].name
        changes: Difference = []
        if fate == "translated":
            text = visible_text(work.translations[unit.index])
            changes = difference(draft.suggestion.text if draft else "", text)
        segments.append(
            Reviewed(
                unit.number,
                unit.source(work.prepared).text,
                fate,
                changes,
                fate == "translated" and whole is not None and whole.is_hasty(),
                tuple(remark for remark in remarks if remark.segment == unit.number),
            )
        )
        for passage in work.added.get(unit.index, ()):
            segments.append(Reviewed(unit.number, "", "own", [("added", passage.text.text)]))
    edit = work.wikitext
    return Account(segments, list(_edited_lines(edit.base, edit.edited)) if edit else [])


def difference(before: str, after: str) -> Difference:
    """Word by word. A lone space between two changes joins them, which is easier to read."""
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    found: Difference = []
    removed = added = ""
    steps = Indel.opcodes(old, new)
    for at, step in enumerate(steps):
        was = "".join(old[step.src_start : step.src_end])
        if step.tag != "equal" or (was == " " and 0 < at < len(steps) - 1):
            removed, added = removed + was, added + "".join(new[step.dest_start : step.dest_end])
        else:
            found += [("removed", removed), ("added", added), ("same", was)]
            removed = added = ""
    found += [("removed", removed), ("added", added)]
    return [part for part in found if part[1]]


def _edited_lines(before: str, after: str) -> Iterator[Difference]:
    old, new = before.splitlines(keepends=True), after.splitlines(keepends=True)
    last = (0, 0)
    for block in Indel.opcodes(old, new).as_matching_blocks():
        if last != (block.a, block.b):
            yield difference("".join(old[last[0] : block.a]), "".join(new[last[1] : block.b]))
        last = (block.a + block.size, block.b + block.size)
