"""The store's tables. A change here needs a migration in `migrations/versions`."""

from datetime import UTC, datetime

from sqlalchemy import (
    Boolean,
    Column,
    DateTime,
    Dialect,
    Float,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    String,
    Table,
    TypeDecorator,
    UniqueConstraint,
    false,
)
from sqlalchemy import Text as AnyText

HEAD = "0009"
"""The latest migration. Knowing it spares each command the time that Alembic takes to load."""


class Moment(TypeDecorator[datetime]):
    """A time that is stored in UTC, and comes back knowing so."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Text(TypeDecorator[str]):
    """PostgreSQL refuses the NUL character, and a save must not fail for the sake of one."""

    impl = AnyText
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value.replace("\0", "") if value and dialect.name == "postgresql" else value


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
    Column("edited_at", Moment),
    Column("collected_at", Moment, nullable=False),
    Column("seconds", Float),
    Column("simulated", Boolean, nullable=False, server_default=false()),
    Column("imported", Integer),
    UniqueConstraint("segment", "version", name="uq_post_edits_segment_version"),
    Index("ix_post_edits_pair_source", "pair", "source_digest"),
    Index("ix_post_edits_pair_article", "pair", "article"),
)

# Sums over the current post-edits, kept in step with them so that no page has to read them all.
contributions = Table(
    "contributions",
    metadata,
    Column("pair", String(64), primary_key=True),
    Column("article", Text, primary_key=True),
    Column("volunteer", Text, primary_key=True),
    Column("segments", Integer, nullable=False),
    Column("words", Integer, nullable=False),
    Column("seconds", Float, nullable=False),
)

retractions = Table(
    "retractions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("post_edit", ForeignKey("post_edits.id"), nullable=False, unique=True),
    Column("retracted_at", Moment, nullable=False),
)

users = Table(
    "users",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("name", Text, nullable=False),
    Column("folded_name", Text, nullable=False, unique=True),
    Column("role", String(16), nullable=False),
    Column("joined_at", Moment, nullable=False),
    # When a coordinator first made a key for them, since they last logged in with Wikipedia.
    Column("key_lent_at", Moment),
)

# Keys, sessions and invitations are stored as digests of their secrets. A `hidden` key was shown
# to nobody. It holds the sessions that began with an invitation, or with Wikipedia.
keys = Table(
    "keys",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("user", ForeignKey("users.id"), nullable=False),
    Column("digest", String(64), nullable=False, unique=True),
    Column("created_at", Moment, nullable=False),
    Column("hidden", Boolean, nullable=False, server_default=false()),
    sqlite_autoincrement=True,
)

sessions = Table(
    "sessions",
    metadata,
    Column("digest", String(64), primary_key=True),
    Column("key", ForeignKey("keys.id", ondelete="CASCADE"), nullable=False),
    Column("expires_at", Moment, nullable=False),
)

invitations = Table(
    "invitations",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("digest", String(64), nullable=False, unique=True),
    Column("role", String(16), nullable=False),
    Column("uses_left", Integer, nullable=False),
    Column("expires_at", Moment, nullable=False),
    sqlite_autoincrement=True,
)

wiki_accounts = Table(
    "wiki_accounts",
    metadata,
    Column("user", ForeignKey("users.id"), primary_key=True),
    Column("global_id", String(64), nullable=False, unique=True),
    Column("name", Text, nullable=False),
)

# Encrypted, with a key that is not in the database.
wiki_tokens = Table(
    "wiki_tokens",
    metadata,
    Column("user", ForeignKey("wiki_accounts.user", ondelete="CASCADE"), primary_key=True),
    Column("sealed", Text, nullable=False),
)

# Browsers that have gone to log in at Wikipedia, by the digests of their state and their cookie.
login_attempts = Table(
    "login_attempts",
    metadata,
    Column("digest", String(64), primary_key=True),
    Column("browser", String(64), nullable=False),
    Column("path", Text, nullable=False),
    Column("invitation", String(64)),
    Column("user", ForeignKey("users.id")),
    Column("expires_at", Moment, nullable=False, index=True),
)

# What is set in the browser for the whole server.
server_settings = Table(
    "server_settings",
    metadata,
    Column("name", String(64), primary_key=True),
    Column("value", Text, nullable=False),
)

campaigns = Table(
    "campaigns",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("pair", String(64), nullable=False),
    Column("rules", Text, nullable=False),
)

articles = Table(
    "articles",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("campaign", ForeignKey("campaigns.id"), nullable=False),
    Column("pair", String(64), nullable=False),
    Column("title", Text, nullable=False),
    Column("source_url", Text, nullable=False),
    Column("words", Integer, nullable=False),
    Column("coverage", Float),
    Column("minutes", Float, nullable=False),
    Column("state", String(16), nullable=False),
    Column("holder", ForeignKey("users.id")),
    Column("claimed_until", Moment),
    Column("comment", Text, nullable=False),
    Column("published_url", Text, nullable=False),
    Column("prepared", Text),
    Column("approved_by", Integer),
    Column("existing_url", Text),
    UniqueConstraint("pair", "title", name="uq_articles_pair_title"),
    sqlite_autoincrement=True,
)

# Everyone who has held an article, and so may still hand in work on it.
claims = Table(
    "claims",
    metadata,
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), primary_key=True),
    Column("user", ForeignKey("users.id"), primary_key=True),
)

# An article's text as it stands. Unlike post-edits it includes unconfirmed typing, and is updated.
# `shelf` is 0, or the id of a user whose work came after their claim had passed to another.
working_text = Table(
    "working_text",
    metadata,
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), primary_key=True),
    Column("shelf", Integer, primary_key=True),
    Column("segment", Integer, primary_key=True),
    Column("text", Text, nullable=False),
    Column("confirmed", Boolean, nullable=False),
    Column("seconds", Float, nullable=False),
    Column("suggestion", Text),
    Column("model", Text),
    Column("author", ForeignKey("users.id"), nullable=False),
    Column("edited_at", Moment, nullable=False),
    Column("form", Text),
)

# What was done to a page as a whole: one row for its categories, one for its wikitext, and so on.
page_edits = Table(
    "page_edits",
    metadata,
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), primary_key=True),
    Column("kind", String(16), primary_key=True),
    Column("record", Text, nullable=False),
    Column("author", ForeignKey("users.id"), nullable=False),
)

# A page on its way to the wiki, or on it.
publications = Table(
    "publications",
    metadata,
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), primary_key=True),
    Column("user", ForeignKey("users.id"), nullable=False),
    Column("stage", String(16), nullable=False),
    *(Column(name, Text, nullable=False) for name in ("title", "summary", "wikitext")),
    Column("since", Moment, nullable=False),
    Column("due_at", Moment),
)

# What becomes of a source template. A row with no `article` holds for the whole campaign.
template_choices = Table(
    "template_choices",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("campaign", ForeignKey("campaigns.id", ondelete="CASCADE"), nullable=False),
    Column("article", ForeignKey("articles.id", ondelete="CASCADE")),
    Column("template", Text, nullable=False),
    Column("record", Text, nullable=False),
    Column("author", ForeignKey("users.id"), nullable=False),
    sqlite_autoincrement=True,
)

comments = Table(
    "comments",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("segment", Integer, nullable=False),
    Column("author", ForeignKey("users.id"), nullable=False),
    Column("text", Text, nullable=False),
    Column("written_at", Moment, nullable=False),
    Column("resolved", Boolean, nullable=False),
    sqlite_autoincrement=True,
)

# Articles that volunteers ask for, until a coordinator adds them or turns them down.
proposed_articles = Table(
    "proposed_articles",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("campaign", ForeignKey("campaigns.id", ondelete="CASCADE"), nullable=False),
    Column("title", Text, nullable=False),
    Column("source_url", Text, nullable=False),
    Column("reason", Text, nullable=False),
    Column("author", ForeignKey("users.id"), nullable=False),
    Column("proposed_at", Moment, nullable=False),
    sqlite_autoincrement=True,
)

# The sentences that make sense alone, for the queue. `in_hand` marks a volunteer's latest batch.
sentences = Table(
    "sentences",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("article", ForeignKey("articles.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("source", Text, nullable=False),
    Column("raw", Text, nullable=False),
    Column("volunteer", ForeignKey("users.id"), index=True),
    Column("offered_at", Moment),
    Column("in_hand", Boolean, nullable=False, default=False),
    Column("text", Text),
    Column("confirmed", Boolean, nullable=False, default=False),
    Column("edited_at", Moment),
    sqlite_autoincrement=True,
)

# Raw MT from the engine as it is now, for the sources of post-edits that were made on another.
regenerated = Table(
    "regenerated",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("pair", String(64), nullable=False, index=True),
    Column("engine", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("raw", Text, nullable=False),
    sqlite_autoincrement=True,
)

# Changes to an engine. The columns after `record` repeat parts of it, to sort by.
proposals = Table(
    "proposals",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("pair", String(64), nullable=False),
    Column("key", String(64), nullable=False),
    Column("origin", Text, nullable=False),
    Column("status", String(16), nullable=False),
    Column("decided_by", Text, nullable=False),
    Column("decided_at", Moment),
    Column("record", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("source", Text, nullable=False),
    *(
        Column(name, Integer, nullable=False)
        for name in ("support", "frequency", "documents", "gain")
    ),
    UniqueConstraint("pair", "key", name="uq_proposals_pair_key"),
    sqlite_autoincrement=True,
)

# Models, where servers share the database and not a disk. `files` is the start of a zip, or null
# once deleted. The rest is in `model_parts`, as MariaDB takes only so much in one statement.
model_versions = Table(
    "model_versions",
    metadata,
    Column("pair", String(64), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("record", Text, nullable=False),
    Column("files", LargeBinary),
    Column("in_service", Boolean, nullable=False),
)

model_parts = Table(
    "model_parts",
    metadata,
    Column("pair", String(64), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("part", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
