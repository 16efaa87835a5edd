"""Sums of each volunteer's work on each article, and models that servers share."""

import re
from collections import defaultdict

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

_TAG = re.compile(r"</[a-zA-Z]\d{1,4}>|<[a-zA-Z]\d{1,4}/?>")
_CURRENT = """
SELECT pair, article, volunteer, text, seconds FROM post_edits AS edit
WHERE article != '' AND id NOT IN (SELECT post_edit FROM retractions) AND NOT EXISTS (
    SELECT 1 FROM post_edits AS later
    WHERE later.segment = edit.segment AND later.version > edit.version
        AND later.id NOT IN (SELECT post_edit FROM retractions)
)
"""


def upgrade() -> None:
    op.create_index("ix_post_edits_pair_article", "post_edits", ["pair", "article"])
    op.create_table(
        "model_versions",
        sa.Column("pair", sa.String(64), primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("record", sa.Text, nullable=False),
        sa.Column("files", sa.LargeBinary),
        sa.Column("in_service", sa.Boolean, nullable=False),
    )
    contributions = op.create_table(
        "contributions",
        sa.Column("pair", sa.String(64), primary_key=True),
        *(sa.Column(name, sa.Text, primary_key=True) for name in ("article", "volunteer")),
        *(sa.Column(name, sa.Integer, nullable=False) for name in ("segments", "words")),
        sa.Column("seconds", sa.Float, nullable=False),
    )
    sums: defaultdict[tuple[str, ...], list[float]] = defaultdict(lambda: [0, 0, 0.0])
    for *key, text, seconds in op.get_bind().exec_driver_sql(_CURRENT):
        for index, value in enumerate((1, len(_TAG.sub("", text).split()), seconds or 0)):
            sums[tuple(key)][index] += value
    names = contributions.c.keys()
    rows = [dict(zip(names, (*key, *values), strict=True)) for key, values in sums.items()]
    op.bulk_insert(contributions, rows)
