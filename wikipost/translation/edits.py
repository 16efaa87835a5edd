"""Writes a post-editor's edits into a segment's suggestion, and moves the tags with them."""

from collections.abc import Sequence
from dataclasses import replace

from omegat_bridge import Link, TaggedText
from spe_training import Edit
from wikipost.translation.alignment import WORD, project
from wikipost.translation.rewriting import overlaps
from wikipost.translation.segments import Change, TranslatedSegment
from wikipost.translation.stand_ins import reads_as_word


def apply_edits(draft: TranslatedSegment, edits: Sequence[Edit]) -> TranslatedSegment:
    """The draft with the suggestion that these edits of its raw text make."""
    suggestion, changes = _edited(draft.raw, _clear_of_tags(draft.raw, edits))
    return replace(draft, suggestion=suggestion, changes=tuple(changes))


def suggest_with(draft: TranslatedSegment, edits: Sequence[Edit]) -> TranslatedSegment:
    """As `apply_edits`, for edits of `draft.start`. They give way to its repairs."""
    repairs = draft.repaired.changes if draft.repaired else ()
    free = [
        e for e in edits if not any(overlaps((e.start, e.end), (r.start, r.end)) for r in repairs)
    ]
    made = _clear_of_tags(draft.start, free)
    suggestion, changes = _edited(draft.start, made)
    for repair in repairs:
        shift = sum(len(e.replacement) - e.end + e.start for e in made if e.end <= repair.start)
        changes.append(replace(repair, start=repair.start + shift, end=repair.end + shift))
    in_order = sorted(changes, key=lambda change: change.start)
    return replace(draft, suggestion=suggestion, changes=tuple(in_order))


def _clear_of_tags(raw: TaggedText, edits: Sequence[Edit]) -> list[Edit]:
    # The post-editor does not see tags, so it takes the words on either side of one for neighbours.
    gaps = [tag.offset for tag in raw.tags if reads_as_word(tag, raw.text)]
    return [edit for edit in edits if not any(edit.start <= gap <= edit.end for gap in gaps)]


def _edited(raw: TaggedText, edits: Sequence[Edit]) -> tuple[TaggedText, list[Change]]:
    if not edits:
        return raw, []
    text, position = "", 0
    links: list[Link] = []
    changes = []

    def keep(end: int) -> str:
        shift = len(text) - position
        spans = (word.span() for word in WORD.finditer(raw.text, position, end))
        links.extend(((start, stop), (start + shift, stop + shift)) for start, stop in spans)
        return raw.text[position:end]

    for edit in edits:
        text += keep(edit.start) + edit.replacement
        position = edit.end
        changes.append(_change(edit, raw.text, len(text)))
    text += keep(len(raw.text))
    return project(raw, text, links), changes


def _change(edit: Edit, raw: str, end: int) -> Change:
    evidence = edit.evidence
    example = evidence.examples[0].post_edit if evidence.examples else ""
    start, before = end - len(edit.replacement), raw[edit.start : edit.end]
    return Change(start, end, before, evidence.made, evidence.chances, example)
