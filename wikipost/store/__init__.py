"""The database: its tables and migrations, post-edits, and proposals for the engine."""
