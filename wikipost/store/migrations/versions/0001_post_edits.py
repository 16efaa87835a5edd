"""Create the table of post-edits."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "post_edits",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("pair", sa.String(64), nullable=False),
        sa.Column("segment", sa.String(64), nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("source_digest", sa.String(64), nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("raw", sa.Text),
        sa.Column("suggestion", sa.Text),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("engine", sa.Text, nullable=False),
        sa.Column("model", sa.Text, nullable=False),
        sa.Column("article", sa.Text, nullable=False),
        sa.Column("revision", sa.Integer),
        sa.Column("place", sa.Text, nullable=False),
        sa.Column("volunteer", sa.Text, nullable=False),
        sa.Column("edited_at", sa.DateTime),
        sa.Column("collected_at", sa.DateTime, nullable=False),
        sa.UniqueConstraint("segment", "version", name="uq_post_edits_segment_version"),
    )
    op.create_index("ix_post_edits_pair_source", "post_edits", ["pair", "source_digest"])
