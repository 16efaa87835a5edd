"""A segment's text as a volunteer left it, and the table that holds it."""

import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from functools import lru_cache
from typing import Literal

import sqlalchemy as sa

from omegat_bridge import strip_tags
from wikipost.campaign.accounts import User
from wikipost.learning.saved_tmx import LEAVE_OUT
from wikipost.records import dump_record, parse_record
from wikipost.store.database import now
from wikipost.store.post_edit import PostEdit
from wikipost.store.schema import working_text
from wikipost.wikitext.assembly.content import Run

FORMAT = 1
NOBODY = 0
"""In place of a user's id: text that is set aside for nobody is the article's own."""
FIRST_ADDED = 2**20
"""The editor numbers the segments that a volunteer adds at random from here, up to the blocks."""

# Skimming one text goes at about 450 words a minute, and a post-editor has two to read.
_MOST_WORDS_A_SECOND = 8
_WORDS_AT_A_GLANCE = 4


@dataclass(frozen=True)
class Addition:
    after: int
    """The article's segment that it follows."""
    rank: float
    """Its place among those that follow that one."""
    kind: Literal["rest", "sentence", "paragraph"]
    """The `rest` was split from that segment. The others are the volunteer's own."""


@dataclass(frozen=True)
class SegmentForm:
    """What `text` cannot say of a segment."""

    content: tuple[Run, ...] | None = None
    """The text with all its formatting and references. If it is given, `text` is made from it."""
    state: Literal["", "left-out", "merged", "deleted"] = ""
    """A `merged` segment is translated in the one before. Only an added one can be `deleted`."""
    added: Addition | None = None
    repeats: bool = False
    """Whether it was confirmed along with another segment that has the same source."""


@dataclass(frozen=True)
class SavedSegment:
    """A segment's text as a volunteer left it. Only once confirmed is it a post-edit."""

    segment: int
    """Its number, from 1."""
    text: str
    confirmed: bool
    edited_at: datetime | None = None
    """Of two edits of a segment the later stands, whichever arrives first. None is now."""
    seconds: float = 0
    suggestion: str | None = None
    """What the volunteer was shown, if not the suggestion in the article's OmegaT project."""
    model: str | None = None
    form: SegmentForm = field(default_factory=SegmentForm)

    @property
    def counts(self) -> bool:
        """Whether its text goes on the page."""
        return self.confirmed and not self.form.state

    def tidied(self) -> "SavedSegment":
        """Normalised as the wiki will, not confirmed if blank, and not from the future."""
        text, form = unicodedata.normalize("NFC", self.text), self.form
        if form.content is not None:
            runs = (replace(r, text=unicodedata.normalize("NFC", r.text)) for r in form.content)
            form = replace(form, content=tuple(runs))
        elif text.strip() == LEAVE_OUT:
            text, form = "", replace(form, state="left-out")
        has_atom = any(run.is_atom for run in form.content or ())
        return replace(
            self,
            text=text,
            form=form,
            confirmed=self.confirmed and bool(text.strip() or has_atom),
            edited_at=min(self.edited_at or now(), now()),
        )

    def is_hasty(self) -> bool:
        """Whether it was confirmed faster than it can be read. No time at all means unmeasured."""
        words = len(strip_tags(self.text).split())
        is_timed = self.seconds > 0 and words > _WORDS_AT_A_GLANCE and not self.form.repeats
        return self.confirmed and is_timed and self.seconds < words / _MOST_WORDS_A_SECOND

    def recorded_in(self, edit: PostEdit, user: User) -> PostEdit:
        """`edit`, with what this says of who made it, when, and from what suggestion."""
        if self.suggestion is not None:
            edit = replace(edit, suggestion=self.suggestion, model=self.model or "")
        seconds = self.seconds or None
        return replace(edit, volunteer=user.name, edited_at=self.edited_at, seconds=seconds)


_PLAIN_FIELDS = [each.name for each in fields(SavedSegment) if each.name != "form"]


def read_text(
    connection: sa.Connection, number: int, set_aside_for: Collection[int] = (NOBODY,)
) -> dict[int, SavedSegment]:
    """The latest text of each segment, among what is set aside for any of these users."""
    query = working_text.select().order_by(working_text.c.edited_at)
    query = query.where(working_text.c.article == number, working_text.c.shelf.in_(set_aside_for))
    return {
        row.segment: SavedSegment(
            **{name: getattr(row, name) for name in _PLAIN_FIELDS}, form=_parse_form(row.form)
        )
        for row in connection.execute(query)
    }


def write_text(
    connection: sa.Connection, number: int, set_aside_for: int, user: User, saved: SavedSegment
) -> bool:
    """Write a segment's text. False if a later edit arrived first, or if it says nothing new."""
    key = {"article": number, "shelf": set_aside_for, "segment": saved.segment}
    row = connection.execute(working_text.select().filter_by(**key)).first()
    if row and row.edited_at > saved.edited_at:
        return False
    before = _parse_form(row.form if row else None)
    if row and _is_handed_back(saved, row.text, row.confirmed, before):
        times = {"edited_at": saved.edited_at, "seconds": max(saved.seconds, row.seconds)}
        connection.execute(working_text.update().filter_by(**key), times)
        was = replace(saved, seconds=row.seconds)
        return was.is_hasty() and saved.seconds > row.seconds
    connection.execute(working_text.delete().filter_by(**key))
    insert = working_text.insert().values(
        text=saved.text,
        confirmed=saved.confirmed,
        seconds=max(saved.seconds, row.seconds if row else 0),
        author=row.author if row and row.text == saved.text else user.id,
        edited_at=saved.edited_at,
        suggestion=saved.suggestion,
        model=saved.model,
        form=None if saved.form == SegmentForm() else dump_record(saved.form, FORMAT),
        **key,
    )
    connection.execute(insert)
    return True


def _is_handed_back(saved: SavedSegment, text: str, confirmed: bool, form: SegmentForm) -> bool:
    """OmegaT gets no formatting but the source's, and must not undo it by returning the text."""
    if saved.form == SegmentForm(state="left-out") and not saved.text:
        return bool(form.state)
    is_same = saved.form == form or (saved.form == SegmentForm() and not form.state)
    return is_same and saved.text == text and saved.confirmed and confirmed


@lru_cache(maxsize=8192)
def _parse_form(text: str | None) -> SegmentForm:
    return parse_record(text, "a saved segment", SegmentForm, FORMAT) if text else SegmentForm()
