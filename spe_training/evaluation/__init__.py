"""Scores a post-editor against post-edits that it has not seen."""
