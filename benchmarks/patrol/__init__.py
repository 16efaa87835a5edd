"""Judges published pages as a patroller would. See `__main__.py`."""
