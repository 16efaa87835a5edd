"""Which import a post-edit came with."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.add_column("post_edits", sa.Column("imported", sa.Integer))
