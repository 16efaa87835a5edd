"""Traces corrections back to entries and rules, after Font Llitjós and Carbonell (2006)."""
