"""Proposed changes to engines, and raw MT made again after one."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "regenerated",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("pair", sa.String(64), nullable=False, index=True),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("engine", "source", "raw")),
        sqlite_autoincrement=True,
    )
    texts = ("origin", "decided_by", "record", "type", "source")
    counts = ("support", "frequency", "documents", "gain")
    op.create_table(
        "proposals",
        sa.Column("id", sa.Integer, primary_key=True),
        *(sa.Column(name, sa.String(64), nullable=False) for name in ("pair", "key")),
        sa.Column("status", sa.String(16), nullable=False),
        sa.Column("decided_at", sa.DateTime),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts),
        *(sa.Column(name, sa.Integer, nullable=False) for name in counts),
        sa.UniqueConstraint("pair", "key", name="uq_proposals_pair_key"),
        sqlite_autoincrement=True,
    )
