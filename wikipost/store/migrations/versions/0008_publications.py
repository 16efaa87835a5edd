"""Pages that are handed to the wiki's own form, or still lack their link on Wikidata."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    article = sa.ForeignKey("articles.id", ondelete="CASCADE")
    op.create_table(
        "publications",
        sa.Column("article", sa.Integer, article, primary_key=True),
        sa.Column("user", sa.Integer, sa.ForeignKey("users.id"), nullable=False),
        sa.Column("stage", sa.String(16), nullable=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("title", "summary", "wikitext")),
        sa.Column("since", sa.DateTime, nullable=False),
        sa.Column("due_at", sa.DateTime),
    )
