"""Puts a page together from a volunteer's work, which may leave out, join and add sentences."""
