"""Marks the post-edits whose authors never saw the MT."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    column = sa.Column("simulated", sa.Boolean, nullable=False, server_default=sa.false())
    op.add_column("post_edits", column)
