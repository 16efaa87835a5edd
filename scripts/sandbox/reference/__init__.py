"""Generates the manual's command and Python references. See `scripts/update-reference`."""
