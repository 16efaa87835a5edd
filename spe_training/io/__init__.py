"""Reads text as people save it: in any usual encoding, compressed or zipped."""
