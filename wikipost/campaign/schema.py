"""The store's tables. A change here needs a migration in `migrations/versions`."""

from sqlalchemy import Column, DateTime, Index, Integer, MetaData, String, Table, Text
from sqlalchemy.schema import UniqueConstraint

HEAD = "0001"
"""The latest migration. Knowing it spares each command the time that Alembic takes to load."""

metadata = MetaData()

post_edits = Table(
    "post_edits",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("pair", String(64), nullable=False),
    Column("segment", String(64), nullable=False),
    Column("version", Integer, nullable=False),
    Column("source_digest", String(64), nullable=False),
    Column("source", Text, nullable=False),
    Column("raw", Text),
    Column("suggestion", Text),
    Column("text", Text, nullable=False),
    Column("engine", Text, nullable=False),
    Column("model", Text, nullable=False),
    Column("article", Text, nullable=False),
    Column("revision", Integer),
    Column("place", Text, nullable=False),
    Column("volunteer", Text, nullable=False),
    Column("edited_at", DateTime),
    Column("collected_at", DateTime, nullable=False),
    UniqueConstraint("segment", "version", name="uq_post_edits_segment_version"),
    Index("ix_post_edits_pair_source", "pair", "source_digest"),
)
