"""Analyses both sides of a bitext, and aligns the engine's words with the final ones."""
