"""Wikipost: the application that joins wikis, engines, OmegaT and the post-editor."""
