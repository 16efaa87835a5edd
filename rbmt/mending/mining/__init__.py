"""Finds dictionary entries and rules in aligned text, after Aymerich and Camelo (2007)."""
