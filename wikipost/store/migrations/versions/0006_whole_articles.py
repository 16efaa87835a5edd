"""What a volunteer does to an article beyond its sentences, and what others say of it."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("working_text", sa.Column("form", sa.Text))
    op.add_column("articles", sa.Column("approved_by", sa.Integer))
    op.add_column("articles", sa.Column("existing_url", sa.Text))
    op.create_table(
        "page_edits",
        _link("article", "articles.id", primary_key=True),
        sa.Column("kind", sa.String(16), primary_key=True),
        sa.Column("record", sa.Text, nullable=False),
        _user("author"),
    )
    op.create_table(
        "template_choices",
        sa.Column("id", sa.Integer, primary_key=True),
        _link("campaign", "campaigns.id", nullable=False),
        _link("article", "articles.id"),
        sa.Column("template", sa.Text, nullable=False),
        sa.Column("record", sa.Text, nullable=False),
        _user("author"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "comments",
        sa.Column("id", sa.Integer, primary_key=True),
        _link("article", "articles.id", nullable=False, index=True),
        sa.Column("segment", sa.Integer, nullable=False),
        _user("author"),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("written_at", sa.DateTime, nullable=False),
        sa.Column("resolved", sa.Boolean, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "proposed_articles",
        sa.Column("id", sa.Integer, primary_key=True),
        _link("campaign", "campaigns.id", nullable=False),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("source_url", sa.Text, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
        _user("author"),
        sa.Column("proposed_at", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )


def _link(name: str, target: str, **options: Any) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.ForeignKey(target, ondelete="CASCADE"), **options)


def _user(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.ForeignKey("users.id"), nullable=False)
