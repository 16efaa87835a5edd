"""A post-edit, and which of the store's rows count as current."""

import hashlib
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from functools import cache
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from omegat_bridge import TaggedText, strip_tags
from spe_training import Example
from wikipost.store.schema import post_edits, retractions
from wikipost.wikitext.links import visible_text

_WEIGHT_OF_AN_IMPORT = 0.2


@dataclass(frozen=True)
class PostEdit:
    """One segment's final text, and how it came to be. Texts hold tags as OmegaT shortcuts."""

    pair: str
    source: str
    text: str
    raw: str | None = None
    """None if the engine failed on the segment."""
    suggestion: str | None = None
    """None if it is not known what the volunteer was shown."""
    engine: str = ""
    model: str = ""
    article: str = ""
    """Empty for a memory that came without its project."""
    revision: int | None = None
    place: str = ""
    """Which occurrence of the source this translates. Empty for all of them."""
    volunteer: str = ""
    edited_at: datetime | None = None
    seconds: float | None = None
    """How long the volunteer spent on it, where the editor measured that."""
    simulated: bool = False
    """Whether it is from bitext, and so was written without sight of the raw MT."""
    imported: int | None = field(default=None, compare=False)
    """The number of the import that it came with."""

    @property
    def is_own(self) -> bool:
        """Whether it is the work of this server's volunteers."""
        return not (self.simulated or self.imported)


_FIELDS = itemgetter(*(post_edits.c.keys().index(each.name) for each in fields(PostEdit)))


def from_row(row: sa.Row[Any]) -> PostEdit:
    return PostEdit(*_FIELDS(row))


def stands(table: sa.FromClause) -> sa.ColumnElement[bool]:
    return ~sa.exists().where(retractions.c.post_edit == table.c.id)


@cache
def current_rows() -> sa.Select[Any]:
    later = post_edits.alias()
    superseded = sa.exists().where(
        later.c.segment == post_edits.c.segment,
        later.c.version > post_edits.c.version,
        stands(later),
    )
    return post_edits.select().where(stands(post_edits), ~superseded).order_by(post_edits.c.id)


@cache
def rows_with_source() -> sa.Select[Any]:
    wanted = post_edits.c.source_digest == sa.bindparam("digest")
    return current_rows().where(post_edits.c.pair == sa.bindparam("pair"), wanted)


def without_tags(tagged: str) -> str:
    return " ".join(strip_tags(tagged).split())


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def as_example(edit: PostEdit) -> Example | None:
    """A post-edit beside the raw MT, never the suggestion, and without tags."""
    if edit.raw is None:
        return None
    return Example(
        raw=TaggedText.parse(edit.raw).text,
        post_edit=visible_text(TaggedText.parse(edit.text)),
        source=TaggedText.parse(edit.source).text,
        weight=1 if edit.is_own else _WEIGHT_OF_AN_IMPORT,
    )


def with_current_raw(edit: PostEdit, regenerated: dict[str, str]) -> PostEdit:
    return replace(edit, raw=regenerated.get(edit.source, edit.raw))
