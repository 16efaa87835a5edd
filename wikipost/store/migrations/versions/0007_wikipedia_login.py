"""Logging in with Wikipedia, the server's contact, and models in parts."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("users", sa.Column("key_lent_at", sa.DateTime))
    op.add_column(
        "keys", sa.Column("hidden", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.create_table(
        "wiki_accounts",
        sa.Column("user", sa.Integer, sa.ForeignKey("users.id"), primary_key=True),
        sa.Column("global_id", sa.String(64), nullable=False, unique=True),
        sa.Column("name", sa.Text, nullable=False),
    )
    owner = sa.ForeignKey("wiki_accounts.user", ondelete="CASCADE")
    op.create_table(
        "wiki_tokens",
        sa.Column("user", sa.Integer, owner, primary_key=True),
        sa.Column("sealed", sa.Text, nullable=False),
    )
    op.create_table(
        "login_attempts",
        sa.Column("digest", sa.String(64), primary_key=True),
        sa.Column("browser", sa.String(64), nullable=False),
        sa.Column("path", sa.Text, nullable=False),
        sa.Column("invitation", sa.String(64)),
        sa.Column("user", sa.Integer, sa.ForeignKey("users.id")),
        sa.Column("expires_at", sa.DateTime, nullable=False, index=True),
    )
    op.create_table(
        "server_settings",
        sa.Column("name", sa.String(64), primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
    op.create_table(
        "model_parts",
        sa.Column("pair", sa.String(64), primary_key=True),
        *(sa.Column(name, sa.Integer, primary_key=True) for name in ("number", "part")),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
