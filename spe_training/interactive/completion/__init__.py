"""Goes on from a typed prefix, through the graph of a segment's possible edits."""
