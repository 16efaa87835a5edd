"""Local Apertium: its modes, its stream format, and the warm pipelines that run them."""
