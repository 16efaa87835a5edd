"""Finds the prose in parsed wikitext, and builds the document of segments."""
