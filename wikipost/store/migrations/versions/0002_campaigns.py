"""Add accounts, campaigns, claims, editing time and retractions."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("post_edits", sa.Column("seconds", sa.Float))
    op.create_table(
        "retractions",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column(
            "post_edit", sa.Integer, sa.ForeignKey("post_edits.id"), nullable=False, unique=True
        ),
        sa.Column("retracted_at", sa.DateTime, nullable=False),
    )
    _accounts()
    _campaigns()


def _accounts() -> None:
    op.create_table(
        "users",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("folded_name", sa.Text, nullable=False, unique=True),
        sa.Column("role", sa.String(16), nullable=False),
        sa.Column("joined_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "keys",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("user", sa.Integer, sa.ForeignKey("users.id"), nullable=False),
        sa.Column("digest", sa.String(64), nullable=False, unique=True),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "sessions",
        sa.Column("digest", sa.String(64), primary_key=True),
        sa.Column("key", sa.Integer, sa.ForeignKey("keys.id", ondelete="CASCADE"), nullable=False),
        sa.Column("expires_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "invitations",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("digest", sa.String(64), nullable=False, unique=True),
        sa.Column("role", sa.String(16), nullable=False),
        sa.Column("uses_left", sa.Integer, nullable=False),
        sa.Column("expires_at", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )


def _campaigns() -> None:
    def article() -> sa.Column[int]:
        owner = sa.ForeignKey("articles.id", ondelete="CASCADE")
        return sa.Column("article", sa.Integer, owner, primary_key=True)

    op.create_table(
        "campaigns",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("pair", sa.String(64), nullable=False),
        sa.Column("rules", sa.Text, nullable=False),
    )
    op.create_table(
        "articles",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("campaign", sa.Integer, sa.ForeignKey("campaigns.id"), nullable=False),
        sa.Column("pair", sa.String(64), nullable=False),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("source_url", sa.Text, nullable=False),
        sa.Column("words", sa.Integer, nullable=False),
        sa.Column("coverage", sa.Float),
        sa.Column("minutes", sa.Float, nullable=False),
        sa.Column("state", sa.String(16), nullable=False),
        sa.Column("holder", sa.Integer, sa.ForeignKey("users.id")),
        sa.Column("claimed_until", sa.DateTime),
        sa.Column("comment", sa.Text, nullable=False),
        sa.Column("published_url", sa.Text, nullable=False),
        sa.Column("prepared", sa.Text),
        sa.UniqueConstraint("pair", "title", name="uq_articles_pair_title"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "claims",
        article(),
        sa.Column("user", sa.Integer, sa.ForeignKey("users.id"), primary_key=True),
    )
    op.create_table(
        "working_text",
        article(),
        sa.Column("shelf", sa.Integer, primary_key=True),
        sa.Column("segment", sa.Integer, primary_key=True),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("confirmed", sa.Boolean, nullable=False),
        sa.Column("seconds", sa.Float, nullable=False),
        sa.Column("suggestion", sa.Text),
        sa.Column("model", sa.Text),
        sa.Column("author", sa.Integer, sa.ForeignKey("users.id"), nullable=False),
        sa.Column("edited_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "sentences",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column(
            "article",
            sa.Integer,
            sa.ForeignKey("articles.id", ondelete="CASCADE"),
            nullable=False,
            index=True,
        ),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("raw", sa.Text, nullable=False),
        sa.Column("volunteer", sa.Integer, sa.ForeignKey("users.id"), index=True),
        sa.Column("offered_at", sa.DateTime),
        sa.Column("in_hand", sa.Boolean, nullable=False),
        sa.Column("text", sa.Text),
        sa.Column("confirmed", sa.Boolean, nullable=False),
        sa.Column("edited_at", sa.DateTime),
        sqlite_autoincrement=True,
    )
