"""Keeps the sums of each volunteer's current post-edits of each article."""

from typing import Any

import sqlalchemy as sa

from omegat_bridge import TaggedText
from wikipost.store.schema import contributions

_KEY = ("pair", "article", "volunteer")
_SUMS = ("segments", "words", "seconds")
_ADD = (
    contributions.update()
    .where(*(contributions.c[name] == sa.bindparam(f"its_{name}") for name in _KEY))
    .values({name: contributions.c[name] + sa.bindparam(f"its_{name}") for name in _SUMS})
)


def count(connection: sa.Connection, edit: Any, sign: int) -> None:
    """Count a post-edit, or its row, in (`sign` 1) or out (-1)."""
    if not edit.article:
        return
    amounts = (1, len(TaggedText.parse(edit.text).text.split()), edit.seconds or 0.0)
    values = {name: getattr(edit, name) for name in _KEY}
    values |= {name: sign * amount for name, amount in zip(_SUMS, amounts, strict=True)}
    if not connection.execute(_ADD, {f"its_{name}": v for name, v in values.items()}).rowcount:
        connection.execute(contributions.insert(), values)
