"""Learns counts from each post-edit, and chooses a segment's edits by them."""
